"""The line on which each part of a TOML or JSON file starts. The parsers do not say."""

import re

from verify.read.encoding import decode

_TOML_PART = re.compile(r"""[ \t]*\[\[[ \t]*["']?part["']?[ \t]*\]\]""")
_JSON_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[\[\]{},\n]')
_DEPTH_OF_THE_PARTS = 2  # in a list, in the outermost object


def toml_lines(content: bytes) -> list[int]:
    """Return the line of each [[part]]."""
    lines = decode(content).split("\n")
    return [number for number, line in enumerate(lines, 1) if _TOML_PART.match(line)]


def json_lines(content: bytes) -> list[int]:
    """Return the line of each entry of the list that the outermost object holds."""
    starts = []
    line = 1
    depth = 0
    is_entry_next = False
    for found in _JSON_TOKEN.finditer(decode(content)):
        token = found[0]
        if token == "\n":
            line += 1
            continue
        if is_entry_next:
            starts.append(line)
        if token in ("[", "{"):
            depth += 1
        elif token in ("]", "}"):
            depth -= 1
        is_entry_next = depth == _DEPTH_OF_THE_PARTS and token in ("[", ",")
    return starts
