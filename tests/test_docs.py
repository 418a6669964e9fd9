import re
from pathlib import Path

import pytest

from tests.reference import reference
from tests.support import run_cli

ROOT = Path(__file__).parent.parent


def test_the_tutorials_commands_work(here):
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8"), re.DOTALL)
    for language, block in blocks:
        if language == "csv":
            (here / "today.csv").write_text(block)
        for command in re.findall(r"^gpu-vansas (.*)", block, re.MULTILINE):
            assert run_cli(command + " --iterations 5" * command.startswith(("solve", "sweep"))).exit_code == 0
    assert {"report.html", "plan.xlsx", "map.png", "sweep.png"} <= {file.name for file in here.iterdir()}
    assert (here / "day.html").read_text(encoding="utf-8").count("Day sheet: ") == 3
    assert len(list((here / "drivers").glob("vehicle-*"))) == 6


def test_the_python_examples_work(here):
    page, names = (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), {}
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(block, names)
    assert names["plan"].cost > 0


def test_the_reference_is_current():
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == reference()


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
