"""The styles of an OpenDocument spreadsheet, as far as they change what a cell says."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from verify.read.workbooks.rich_text import PLAIN, Font, Position

_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_MOST_ANCESTORS = 20  # since a damaged file may put parents in a circle


class Styles:
    """The styles and the number formats of one file, by name."""

    def __init__(self) -> None:
        self._styles: dict[str | None, Element] = {}
        self._formats: dict[str | None, Element] = {}
        # Every cell asks for these two.
        self.font = cache(self._font)
        self.is_scaled = cache(self._is_scaled)

    def add(self, group: Element) -> None:
        """Add the styles and the number formats that an element holds."""
        for style in group:
            if style.tag == _STYLE + "style":
                self._styles[style.get(_STYLE + "name", "")] = style
            elif style.tag.startswith(_NUMBER):
                self._formats[style.get(_STYLE + "name", "")] = style

    def is_hidden(self, name: str | None) -> bool:
        """Return whether a sheet's style hides it."""
        for style in self._with_ancestors(name):
            for properties in style.iterfind(_STYLE + "table-properties"):
                for attribute, value in properties.items():
                    if attribute.endswith("}display") and value == "false":
                        return True
        return False

    def _font(self, name: str | None, enclosing: Font = PLAIN) -> Font:
        """Return a style's font. That of the enclosing text holds wherever the style is silent."""
        is_struck, position = enclosing
        for style in reversed(list(self._with_ancestors(name))):
            for properties in style.iterfind(_STYLE + "text-properties"):
                line_style = properties.get(_STYLE + "text-line-through-style")
                line_type = properties.get(_STYLE + "text-line-through-type")
                if line_style is not None or line_type is not None:
                    is_struck = "none" not in (line_style, line_type)
                offset = properties.get(_STYLE + "text-position")
                if offset:
                    position = _position(offset)
        return Font(is_struck, position)

    def _is_scaled(self, name: str | None) -> bool:
        """Return whether a cell style's number format divides any of its numbers."""
        number_format = self._number_format(name)
        if number_format is None:
            return False
        # A format maps some numbers, such as negative ones, to other formats.
        sections = [number_format]
        for mapping in number_format.iterfind(_STYLE + "map"):
            mapped_name = mapping.get(_STYLE + "apply-style-name")
            if mapped_name in self._formats:
                sections.append(self._formats[mapped_name])
        return any(
            float(piece.get(_NUMBER + "display-factor", 1)) != 1
            for section in sections
            for piece in section
        )

    def _number_format(self, name: str | None) -> Element | None:
        for style in self._with_ancestors(name):
            format_name = style.get(_STYLE + "data-style-name")
            if format_name:
                return self._formats.get(format_name)
        return None

    def _with_ancestors(self, name: str | None) -> Iterator[Element]:
        """Yield a style, then its parent, and so on."""
        for _ in range(_MOST_ANCESTORS):
            if name not in self._styles:
                return
            yield self._styles[name]
            name = self._styles[name].get(_STYLE + "parent-style-name")


def _position(offset: str) -> Position:
    """Read "super 58%", "sub", or a share of the font's height such as "-33% 58%"."""
    if re.match(r"-?0+(?:\.0*)?%", offset):
        return "level"
    return "lowered" if offset.startswith(("sub", "-")) else "raised"
