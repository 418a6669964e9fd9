"""The stages in their order. This imports nothing heavy, so that `--help` can list them."""

from typing import NamedTuple

ALL_SECONDS = 470  # for a run of every stage


class BenchmarkStage(NamedTuple):
    work: str  # a module of this package, and its function
    seconds: float  # after which it is killed
    needs_card: bool = True


STAGES = {
    "versions": BenchmarkStage("checks.versions", 30, needs_card=False),
    "compile": BenchmarkStage("checks.compile_all", 240, needs_card=False),
    "self-test": BenchmarkStage("checks.passes_self_test", 40),
    "repeatability": BenchmarkStage("checks.repeatability", 50),
    "rounds": BenchmarkStage("rates.rounds", 40),
    "decoders": BenchmarkStage("rates.decoders", 50),
    "solves": BenchmarkStage("solves.solves", 130),
    "parity": BenchmarkStage("checks.parity_tests", 120),
    "threads": BenchmarkStage("rates.threads", 60, needs_card=False),
    "profile": BenchmarkStage("tools.profile", 40),
    "sanitizer": BenchmarkStage("tools.sanitize", 90),
}
