"""What a release read still opens, and what was written against it still works.

Each folder here is named for a release, and holds its bundled cases, designs that it saved, and
`interface.json`: its names and its answers, recorded by running it. None of them is ever edited.
"""

import inspect
import json
from pathlib import Path

import pytest
import typer
from pytest import approx

import finfin
from finfin.cli.app import build
from finfin.readers import values
from finfin.vocabulary.hints import input_named
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.results import result_named

FOLDER = Path(__file__).parent / "0.1.0"
RELEASED = json.loads((FOLDER / "interface.json").read_text("utf-8"))


def corrected(inputs):
    """Whether the changelog lists this kind of case as one to run again."""
    return "source_area" in inputs or inputs.get("flow") in ("natural", "ducted")


def assert_holds(now, then, compare, path=""):
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{path}.{key} is gone"
            assert_holds(now[key], value, compare, f"{path}.{key}")
    elif isinstance(then, list):
        for index, value in enumerate(then):
            assert_holds(now[index], value, compare, f"{path}.{index}")
    elif compare and not path.endswith("estimated_error"):
        assert now == (approx(then, rel=1e-7) if isinstance(then, float) else then), path


@pytest.mark.parametrize("name", RELEASED["files"])
def test_a_released_file_opens_whole_with_its_keys_and_columns(cli, name):
    then = RELEASED["files"][name]
    results = cli(f"solve {FOLDER / name} --format json").results
    for now, was in zip(results, then["json"], strict=True):
        typed = {key: value for key, value in was["inputs"].items() if key != "tip" or "designs" in name}
        assert_holds(now["inputs"], typed, compare=True)
        assert_holds(now, was | {"warnings": []}, compare=not corrected(was["inputs"]))
    columns = then["csv"].split(",")
    assert cli(f"solve {FOLDER / name} --format csv").out.splitlines()[0].split(",")[: len(columns)] == columns


@pytest.mark.parametrize("command", RELEASED["studies"])
def test_the_other_commands_keep_their_keys(cli, command):
    printed = cli(command.replace("cases/", f"{FOLDER}/cases/") + " --format json").out
    assert_holds(json.loads(printed), RELEASED["studies"][command], compare=False)


def test_check_keeps_its_effects_in_order():
    codes = [effect["code"] for effect in finfin.check(FOLDER / "cases" / "fan-sink.yaml")["effects"]]
    assert codes[: len(RELEASED["effects"])] == RELEASED["effects"]


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_every_flag_remains(command):
    parameters = typer.main.get_command(build([command])).commands[command].params
    wanted = RELEASED["flags"][command] + RELEASED["input_flags"] * ("--strict" in RELEASED["flags"][command])
    assert set(wanted) <= {flag for each in parameters for flag in each.opts + each.secondary_opts}


def test_every_spelling_keeps_its_meaning():
    for name, synonyms in RELEASED["inputs"].items():
        assert {input_named(each) for each in (name, *synonyms)} == {name}
    for key, words in RELEASED["words"].items():
        for word in words:
            assert {values.other(each, INPUTS[key]) for each in word} == {word[0]}
    assert {spelling: result_named(spelling) for spelling in RELEASED["results"]} == RELEASED["results"]


def test_the_python_names_remain():
    assert set(RELEASED["names"]) <= set(finfin.__all__)
    for name, parameters in RELEASED["functions"].items():
        now = [[each.name, each.kind.name] for each in inspect.signature(getattr(finfin, name)).parameters.values()]
        assert [each for each in now if each in parameters] == parameters
    assert set(RELEASED["result_attributes"]) <= set(dir(finfin.solve(FOLDER / "cases" / "steel-fin.yaml")))
