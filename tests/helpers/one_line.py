"""Run a command line as it would be typed."""

import json
import shlex

from click.testing import CliRunner

from verify.cli import main


def run(line):
    return CliRunner().invoke(main, shlex.split(line))


def part_of(line):
    return json.loads(run(f"{line} --format json").stdout)["parts"][0]


def said(part):
    return "\n".join(message["text"] for message in part["messages"])
