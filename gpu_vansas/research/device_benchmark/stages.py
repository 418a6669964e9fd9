"""The stages in their order. This imports nothing heavy, so that `--help` can list them."""

from typing import NamedTuple

ALL_SECONDS = 470  # for a run of every stage


class Stage(NamedTuple):
    work: str  # a module of this package, and its function
    seconds: float  # after which it is killed
    needs_card: bool = True


STAGES = {
    "versions": Stage("checks.versions", 30, needs_card=False),
    "compile": Stage("checks.compile_all", 240, needs_card=False),
    "self-test": Stage("checks.passes_self_test", 40),
    "repeatability": Stage("checks.repeatability", 50),
    "rounds": Stage("rates.rounds", 40),
    "decoders": Stage("rates.decoders", 50),
    "solves": Stage("solves.solves", 130),
    "parity": Stage("checks.parity_tests", 120),
    "threads": Stage("rates.threads", 60, needs_card=False),
    "profile": Stage("tools.profile", 40),
    "sanitizer": Stage("tools.sanitize", 90),
}
