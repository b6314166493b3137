"""The examples in the docstrings, in docs/python.md and in the notebook, and the installed commands."""

import doctest
import inspect
import re
import subprocess
import sys

import nbclient
import nbformat
import pytest
import ugb
from conftest import COMMAND, PROJECT

pytestmark = pytest.mark.filterwarnings("ignore:this is a pure key")


def count_examples(text, name):
    """Runs the examples, which must print what is shown."""
    test = doctest.DocTestParser().get_doctest(text, {"ugb": ugb}, name, name, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert failed == 0
    return tried


def test_every_public_name_has_a_docstring_whose_examples_run():
    values = [ugb, *(getattr(ugb, name) for name in ugb.__all__)]
    for kind in filter(inspect.isclass, list(values)):
        names = [name for base in kind.__mro__ if base.__module__.startswith("ugb") for name in vars(base)]
        values.extend(getattr(kind, name) for name in names if not name.startswith("_"))
    assert all(value.__doc__ for value in values)
    assert sum(count_examples(value.__doc__, str(value)) for value in values) > 40


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (PROJECT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    assert count_examples("\n".join(blocks), "python.md") > 20


def test_the_notebook_runs_and_shows_pictures():
    notebook = nbformat.read(PROJECT / "examples/graph-to-attack.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, kernel_name="python3").execute()
    shown = [
        kind
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for kind in output.get("data", {})
    ]
    assert shown.count("image/svg+xml") >= 3 and "text/latex" in shown and "text/html" in shown


def test_the_commands_are_installed():
    version = re.search(r'^version = "(.*)"', (PROJECT / "Cargo.toml").read_text("utf-8"), re.MULTILINE)[1]
    assert ugb.__version__ == version
    for words, name in [
        ([COMMAND], "ugb"),
        ([sys.executable, "-m", "ugb"], "ugb"),
        ([COMMAND.with_name("age-plugin-ugb")], "age-plugin-ugb"),
    ]:
        assert subprocess.check_output([*words, "--version"], text=True) == f"{name} {version}\n"
    assert subprocess.run([COMMAND, "gb"], input=b"Q[x]{y}", capture_output=True).returncode == 1
    assert subprocess.run([COMMAND, "nothing"], capture_output=True).returncode == 2


def test_the_installed_command_makes_stand_ins_that_work(tmp_path):
    for index, words in enumerate([[COMMAND], [sys.executable, "-m", "ugb"]]):
        subprocess.run([*words, "stand-in", tmp_path / str(index)], capture_output=True, check=True)
        answer = subprocess.check_output([tmp_path / str(index) / "gfan", "_buchberger"], input=b"Q[x]{2*x}")
        assert answer == b"Q[x]\n{\nx}\n"
