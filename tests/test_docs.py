"""Follows each page of the manual as a reader would. The contributor's guide explains the conventions."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

from gpu_vansas import fields
from gpu_vansas.cli import main
from tests.reference import reference
from tests.support import run_cli

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", ROOT / "instances/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"(?P<lead>[^\n]*)\n+```(?P<language>\w+)\n(?P<body>.*?)```", re.DOTALL)
COMMAND = re.compile(r"^(?:pip install \. && )?gpu-vansas (.*)", re.MULTILINE)
OF_OTHER_PROGRAMS = {
    "--set",
    "--help",
    "--strict",
    "--only",
    "--seeds",
    "--rival-seeds",
    "--instances",
    "--nworkers",
    "--nthreads",
}


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def examples(page):
    return [block for block in BLOCK.finditer(text_of(page)) if not block["lead"].startswith("<!-- not run: ")]


def runs_something(page):
    return any(block["language"] == "python" or COMMAND.search(block["body"]) for block in examples(page))


def printed_by(block):
    """A search gets few iterations, which end it before any time limit."""
    status = re.fullmatch(r"<!-- exit status (\d+) -->", block["lead"])
    printed = ""
    for command in COMMAND.findall(block["body"]):
        is_search = shlex.split(command)[0] in ("solve", "sweep")
        result = run_cli(f"{command} --iterations 5" if is_search else command)
        assert result.exit_code == (int(status[1]) if status else 0), f"{command}\n{result.output}"
        assert all(Path(name).exists() for name in re.findall(r"--(?:output|sheets|export) (\w\S*)", command))
        printed += result.output
    return printed


@pytest.mark.parametrize("page", [page for page in PAGES if runs_something(page)], ids=name_of)
def test_the_examples_do_what_the_page_says(page, here):
    printed, names = "", {}
    for block in examples(page):
        if block["language"] == "sh":
            printed = printed_by(block)
        elif block["language"] == "text":  # word by word, since a trip of equal cost may run the other way round
            assert set(block["body"].split()) - set(printed.split()) == set(), printed
        elif block["language"] == "python":
            exec(block["body"], names)
        elif file := re.search(r"`([\w.]+)`:$", block["lead"]):
            (here / file[1]).write_text(block["body"], encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_flag_that_a_page_names_exists(page):
    flags = {flag for command in main.commands.values() for option in command.params for flag in option.opts}
    assert set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text_of(page))) - flags - OF_OTHER_PROGRAMS == set()


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_source_file_that_a_page_names_exists(page):
    paths = re.findall(r"`((?:gpu_vansas|tests|benchmarks|kernels|cpu_fallback)/[\w/.]*)`", text_of(page))
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_field_that_the_guide_shows_is_the_real_one():
    shown = tomllib.loads(examples(ROOT / "docs/contributing/fields.md")[0]["body"])
    table = tomllib.loads(text_of(Path(fields.__file__).with_name("fields.toml")))
    assert shown["fleet"]["max_stops"] == table["fleet"]["max_stops"]


def test_the_reference_is_current():
    assert text_of(ROOT / "docs/reference.md") == reference()
