"""What the tests share. They run on the installed package, whose commands lie beside the interpreter."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
COMMAND = Path(sys.executable).with_name("ugb")


@pytest.fixture
def command():
    """Runs `ugb` with `--json`, and gives the object."""

    def run(*arguments, input=""):
        line = [COMMAND, *map(str, arguments), "--json"]
        return json.loads(
            subprocess.run(line, input=input, capture_output=True, text=True, check=True).stdout
        )

    return run
