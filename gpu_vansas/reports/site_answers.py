"""The answers to "why not here?", as sentences and as a table."""

import math
from collections.abc import Callable, Iterable

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.why_not import (
    Answer,
    answer_from,
    closed_sites,
    evident_answers,
    is_cheaper,
    rough_plans,
    stored_answers,
)
from gpu_vansas.reports import tables
from gpu_vansas.reports.cells import Count, Money, Rows, Units, figure, heading
from gpu_vansas.reports.words import Words

MOST_NAMED = 8
REASONS = {
    "never": "It can never be a centre: the input does not allow one there.",
    "own load": "It can never be a centre: it could not take in its own farm's load.",
    "infeasible": "It can never be a centre under these rules: no plan that opens it can exist.",
    "not found": "The search found no plan that opens it and keeps the rules. More time may help.",
    "serves less": "The best plan found that opens it leaves more uncollected, so the costs cannot be compared.",
}
UNSEARCHED = "No plan that opens it has been searched for yet."


def answers_of(instance: Instance, plan: Plan) -> dict[str, Answer]:
    """For closed sites, the cheapest first. One that has not been searched gets a rough answer if that is quick."""
    opened, stored = {centre.id for centre in plan.centres}, stored_answers(instance, plan).items()
    answers = {site: one for site, one in stored if site not in opened and one.get("reason") != "not searched"}
    rough = rough_plans(instance, plan, [site for site in closed_sites(instance, plan) if site not in answers])
    answers |= {site: answer_from(plan, other, site, "rough") for site, other in rough.items()}
    return dict(sorted(answers.items(), key=lambda pair: math.inf if pair[1]["cost"] is None else pair[1]["cost"]))


def sentences(instance: Instance, plan: Plan, answer: Answer, say: Words) -> str:
    if answer["cost"] is None:
        return f"{say(REASONS.get(answer['reason'], UNSEARCHED))} {answer.get('proof', '')}".strip()
    if answer["method"] == "open":
        return say("It is a centre in this plan.")
    more, is_rough = round(answer["cost"] - plan.cost, 2), answer["method"] == "rough"
    cost, gap = _money(instance, answer["cost"], say), _money(instance, abs(more), say)
    gap += f" ({100 * abs(more) / plan.cost:.1f}%)" if plan.cost else ""
    lines = [
        say(
            "A rough plan that opens it costs {0}." if is_rough else "The best plan found that opens it costs {0}.",
            cost,
        )
    ]
    if more:
        lines.append(
            say("That is {0} more than this plan." if more > 0 else "That is {0} cheaper than this plan.", gap)
        )
    else:
        lines.append(say("That is the same as this plan."))
    closes, opens = named(instance, answer["closes"]), named(instance, answer["opens"])
    lines.append(say("Centres that would close: {0}.", closes) if closes else say("No centre would close."))
    lines += [say("Others that would open: {0}.", opens)] if opens else []
    lines += [] if answer["farms"] else [say("No other farm would deliver to it.")]
    lines += [say("A search may well find a cheaper one.")] if is_rough else []
    return " ".join(lines)


def on_cheaper_sites(instance: Instance, plan: Plan, answers: dict[str, Answer], say: Words) -> list[str]:
    if not (cheaper := {site: one["cost"] for site, one in answers.items() if is_cheaper(one, plan)}):
        return []
    site = min(cheaper, key=cheaper.__getitem__)
    saving = _money(instance, plan.cost - cheaper[site], say)
    return [say("This plan is not the cheapest: one that opens {0} costs {1} less.", named(instance, [site]), saving)]


def why_not_rows(
    instance: Instance,
    plan: Plan,
    answers: dict[str, Answer],
    say: Words,
    listed: Callable[[list[str]], str] = ", ".join,
) -> Rows:
    money = Units.of(instance).money
    rows: Rows = [["Site", "Name", heading("Cost", money), heading("Above this plan", money), "Farms"]]
    rows[0] += ["Would close", "Would also open", "Answer"]
    for site, one in answers.items():
        if one["cost"] is None:
            cells: list[object] = [*[None] * 5, sentences(instance, plan, one, say)]
        else:
            cells = [Money(one["cost"]), Money(round(one["cost"] - plan.cost, 6)), Count(one["farms"])]
            cells += [listed(list(map(str, one[name]))) or None for name in ("closes", "opens")]
            cells.append(say("rough" if one["method"] == "rough" else "searched"))
        rows.append([site, tables.name_of(instance, site), *cells])
    return rows


def answer_text(instance: Instance, plan: Plan, sites: Iterable[str]) -> list[str]:
    """For the terminal, from a plan that has just been given its answers."""
    say, answers = Words("en"), stored_answers(instance, plan) | evident_answers(instance, plan)
    listed = sorted(sites, key=lambda site: math.inf if answers[site]["cost"] is None else answers[site]["cost"])
    lines = [f"{tables.titled(instance, site)}: {sentences(instance, plan, answers[site], say)}" for site in listed]
    return [
        *lines,
        f"This plan costs {_money(instance, plan.cost, say)}.",
        *on_cheaper_sites(instance, plan, answers, say),
    ]


def _money(instance: Instance, value: float, say: Words) -> str:
    return f"{figure(float(value), 2)} {say(Units.of(instance).money)}".strip()


def named(instance: Instance, places: Iterable[object], most: int = MOST_NAMED) -> str:
    """Any more are counted in a way that needs no translation."""
    titles = [tables.titled(instance, place) for place in map(str, places) if place in instance.index]
    return ", ".join(titles[:most]) + (f" (+{len(titles) - most})" if len(titles) > most else "")
