import re
from pathlib import Path

from gpu_vansas import app

PAGE = Path(app.__file__).with_name("page")
SCRIPTS = "\n".join(script.read_text(encoding="utf-8") for script in PAGE.rglob("*.js"))


def test_every_phrase_has_its_thai_with_the_same_blanks():
    thai = dict(re.findall(r'^  "(.+)":\s+"(.+)",$', (PAGE / "thai.js").read_text(encoding="utf-8"), re.MULTILINE))
    assert set(re.findall(r'\bsay\(\s*"([^"]+)"', SCRIPTS)) == set(thai)
    assert [english for english in thai if english.count("{}") != thai[english].count("{}")] == []


def test_the_page_never_parses_text_as_markup_or_code():
    assert not re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write|srcdoc|\beval\(", SCRIPTS)
