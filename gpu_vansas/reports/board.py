"""The report's page for the board: its figures, and an answer to "why not here?" for every place."""

import shlex
from collections import defaultdict
from typing import NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.why_not import evident_answers, no_answer
from gpu_vansas.reports import day_tables, period_remarks, tables
from gpu_vansas.reports.board_figures import BoardFigures, Figure
from gpu_vansas.reports.cells import Rows
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.periods import Days, days_of
from gpu_vansas.reports.site_answers import answers_of, named, on_cheaper_sites, sentences, why_not_rows
from gpu_vansas.reports.words import Words

MOST_LISTED, MOST_IN_A_CELL = 8, 2  # so that the page fits a sheet of paper


class Choice(NamedTuple):
    title: str
    answer: str  # empty where its group has one for all
    argument: str  # for the command, if a search could say more


class Board(NamedTuple):
    groups: dict[str, list[Figure]]
    centres: str
    findings: list[str]
    choices: dict[tuple[str, str], list[Choice]]  # by their group's title and answer
    cheapest: HtmlTable | None
    answered: int
    has_rough: bool


def board_tables(instance: Instance, plan: Plan, say: Words) -> dict[str, Rows]:
    listed = {"board": BoardFigures(instance, plan, days_of(instance, plan), say).rows()}
    answers = answers_of(instance, plan)
    return listed | ({"why_not": why_not_rows(instance, plan, answers, say)} if answers else {})


def board(instance: Instance, plan: Plan, days: Days, say: Words) -> Board:
    answers, evident = answers_of(instance, plan), evident_answers(instance, plan)
    choices, others = defaultdict(list), defaultdict(list)
    for place in instance.ids:
        title, answer = tables.titled(instance, place), evident.get(place) or answers.get(place)
        said = sentences(instance, plan, answer or no_answer("not searched"), say)
        argument = "-- " * place.startswith("-") + shlex.quote(place)
        if place in evident:
            group = "Cannot be centres" if evident[place]["cost"] is None else "Centres"
            others[say(group), said].append(Choice(title, "", ""))
        elif answer:
            is_settled = answer.get("method") == "search" or answer.get("reason") == "infeasible"
            choices[say("Sites with an answer"), ""].append(Choice(title, said, "" if is_settled else argument))
        else:
            choices[say("Sites not yet searched"), said].append(Choice(title, "", argument))
    priced = [(site, one) for site, one in answers.items() if one["cost"] is not None]
    listed = dict(priced[:MOST_LISTED])
    headings, *body = why_not_rows(instance, plan, listed, say, lambda places: named(instance, places, MOST_IN_A_CELL))
    rows = [["Site", *headings[2:]], *([tables.titled(instance, row[0]), *row[2:]] for row in body)]
    left = (period_remarks.on_missed_visits if instance.horizon else day_tables.on_farms_left)(instance, plan)
    return Board(
        groups=BoardFigures(instance, plan, days, say).groups(),
        centres=named(instance, [centre.id for centre in plan.centres], MOST_LISTED),
        findings=[*on_cheaper_sites(instance, plan, answers, say), *map(say.remark, left)],
        choices=dict(choices | others),
        cheapest=html_table(rows, say, 0) if listed else None,
        answered=len(priced),
        has_rough=any(one["method"] == "rough" for one in listed.values()),
    )
