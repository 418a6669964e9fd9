"""The figures for a board: what a tonne costs, the CO2, and the saving over a year."""

import math
from typing import NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.plan_totals import litres_of, opening_costs
from gpu_vansas.reports.cells import Rows, Units, amount, figure
from gpu_vansas.reports.periods import Days, span_of
from gpu_vansas.reports.remarks import compared
from gpu_vansas.reports.words import Words

DIESEL_CO2 = 2.70  # kg from a litre: 10.21 kg from a US gallon of 3.785 litres
DIESEL_SOURCE = "For diesel, from the US EPA's GHG Emission Factors Hub: 10.21 kg for each US gallon."
USUAL_DAYS, USUAL_WEEKS = 300, 50  # of work in a year
NO_LITRES = (
    "Litres are not known, since driving is priced by distance. "
    "Give --fuel-price, and each truck's fuel use in place of any cost per km."
)
OTHER_WORK = "Today's routes do not do the same work. Give --start a plan with the same farms, loads, trucks and hauls."


class Figure(NamedTuple):
    """One that is not known has no value, and its note says how to get it."""

    name: str
    value: float | None
    unit: str = ""
    note: str = ""
    decimals: int = 2
    is_headline: bool = False

    @property
    def text(self) -> str:
        return "" if self.value is None else figure(round(float(self.value), self.decimals) + 0.0, self.decimals)


class BoardFigures:
    def __init__(self, instance: Instance, plan: Plan, days: Days, say: Words) -> None:
        self._instance, self._plan, self._say = instance, plan, say
        self._money, horizon = say(Units.of(instance).money), instance.horizon
        self.span = say(f"for {span_of(horizon)}" if horizon else "for the day")
        self._planned_days = math.fsum(day.repeats for day in days)
        self._working_days, self._on_the_days = self._year()
        self._in_a_year = self._working_days / self._planned_days  # times that the plan is driven
        self._litres = litres_of(instance, days)
        self._factor = DIESEL_CO2 if instance.emission_factor is None else instance.emission_factor
        weight = math.fsum(day.repeats * _weight_of(day.plan) for day in days)
        self._tonnes = weight / 1000 if Units.of(instance).load == "kg" else None

    def groups(self) -> dict[str, list[Figure]]:
        say = self._say
        groups = {"For each tonne": self._per_tonne(), "Fuel and CO2": self._co2(), "Over a year": self._over_a_year()}
        return {say(title): [one._replace(name=say(one.name)) for one in own] for title, own in groups.items()}

    def rows(self) -> Rows:
        figures = (one for own in self.groups().values() for one in own)
        return [
            ["Item", "Amount", "Unit", "Basis"],
            *(
                [f.name, None if f.value is None else round(f.value, 6), f.unit or None, f.note or None]
                for f in figures
            ),
        ]

    def _year(self) -> tuple[float, str]:
        horizon, given, say = self._instance.horizon, self._instance.days_per_year, self._say
        if horizon and horizon.seasons:
            unused = f" {say('The setting days_per_year is not used.')}" if given else ""
            return self._planned_days, say("These are the days of the seasons.") + unused
        if given:
            return given, say("As the setting days_per_year says.")
        if horizon and span_of(horizon) == "the week":
            note = say("Assumed: {0} weeks like this one. Give your own with --days-per-year.", USUAL_WEEKS)
            return USUAL_WEEKS * horizon.length, note
        return USUAL_DAYS, say("Assumed. Give your own with --days-per-year.")

    def _per_tonne(self) -> list[Figure]:
        say, tonnes, plan = self._say, self._tonnes, self._plan
        lacking = "" if tonnes else say("The plan has no load.")
        if tonnes is None:
            lacking = say("Tonnes are not known. Give the quantities in kg, with --fuel-price or --cost-per-km.")
        charges = plan.costs.get("left", 0) + plan.costs.get("balance", 0)
        of_charges = say("This includes {0} of charges for farms left and for balance.", figure(float(charges), 2))
        counted = say("All that the centres take in, with their own farms' loads, and any deliveries.")

        def each(name: str, value: float | None, unit: str) -> Figure:
            share = value / tonnes if tonnes and value is not None else None
            return Figure(name, share, unit, lacking or (say(NO_LITRES) if value is None else ""), is_headline=True)

        return [
            each("Cost for each tonne", plan.cost, self._money),
            each("Fuel for each tonne", self._litres, say("L")),
            each("CO2 for each tonne", self._co2_of(self._litres), say("kg")),
            Figure("Cost of the plan", plan.cost, self._spanned(self._money), of_charges if charges else ""),
            Figure("Weight handled", tonnes, self._spanned(say("tonnes")), lacking if tonnes is None else counted),
        ]

    def _co2(self) -> list[Figure]:
        say, instance, litres = self._say, self._instance, self._litres
        source = say(DIESEL_SOURCE) + " " + say("Give your own with --emission-factor.")
        if instance.emission_factor is not None:
            source = instance.emission_source or say(
                "As the setting emission_factor says. Name its source with --emission-source."
            )
        estimate = say("Worked out from the distances and fuel rates, with any hauls to factories.")
        burnt = say("Only from the fuel that the trucks burn.")
        if litres is None:
            estimate = burnt = say(NO_LITRES)
        return [
            Figure("Fuel", litres, self._spanned(say("L")), estimate),
            Figure(
                "CO2 factor",
                self._factor,
                say("kg for each litre"),
                source,
                2 + (round(self._factor, 2) != self._factor),
            ),
            Figure("CO2", self._co2_of(litres), self._spanned(say("kg")), burnt),
        ]

    def _over_a_year(self) -> list[Figure]:
        say, plan, times, litres = self._say, self._plan, self._in_a_year, self._litres
        basis = "" if times == 1 else say("The plan's cost, {0} times.", amount(times))
        if opening := opening_costs(plan):
            taken = say("Opening costs of {0} are taken to be {1}, as in the search.", amount(opening), self.span)
            basis = f"{basis} {taken}".strip()
        co2 = None if litres is None else times * litres * self._factor / 1000
        return [
            *self._saving(),
            Figure(
                "Working days",
                self._working_days,
                say("days"),
                self._on_the_days,
                2 * bool(round(self._working_days, 6) % 1),
            ),
            Figure("Cost in a year", times * plan.cost, self._money, basis, 0),
            Figure("CO2 in a year", co2, say("tonnes"), say(NO_LITRES) if co2 is None else ""),
        ]

    def _saving(self) -> list[Figure]:
        say, plan, times, money = self._say, self._plan, self._in_a_year, self._money
        start = compared(plan, "start")
        if not start or "repaired_cost" in start:
            note = "Give today's routes to solve as --start, and report from its plan as JSON."
            if "start" in plan.run:
                note = OTHER_WORK
            return [Figure("Saving in a year", None, money, say(note), is_headline=True)]
        saving = start["cost"] - plan.cost
        notes = (
            [say("{0}% of the cost of today's routes.", f"{100 * saving / start['cost']:.1f}")] if start["cost"] else []
        )
        notes += [say("Over {0} working days.", amount(self._working_days))]
        notes += [say("This plan costs more than they do.")] if round(saving, 2) < 0 else []
        notes += [] if start.get("feasible") else [say("Today's routes break the rules.")]
        figures = [Figure("Saving in a year", times * saving, money, " ".join(notes), 0, is_headline=True)]
        totals = plan.run.get("start_totals")
        its = {n: v for n, v in totals.items() if isinstance(v, int | float)} if isinstance(totals, dict) else {}
        if "opening" in its and (in_opening := its["opening"] - opening_costs(plan)):
            figures.append(Figure("Saved in running costs", times * (saving - in_opening), money, "", 0))
            figures.append(Figure("Saved in opening costs", times * in_opening, money, "", 0))
        if "litres" in its and self._litres is not None:
            saved = times * (its["litres"] - self._litres)
            figures.append(Figure("Fuel saved in a year", saved, say("L"), "", 0, is_headline=True))
            figures.append(Figure("CO2 saved in a year", saved * self._factor / 1000, say("tonnes"), is_headline=True))
        return [*figures, Figure("Today's routes in a year", times * start["cost"], money, "", 0)]

    def _co2_of(self, litres: float | None) -> float | None:
        return None if litres is None else litres * self._factor

    def _spanned(self, unit: str) -> str:
        return f"{unit} {self.span}".strip()


def _weight_of(day: Plan) -> float:
    return math.fsum([*(centre.intake or 0 for centre in day.centres), *(trip.delivered for trip in day.trips)])
