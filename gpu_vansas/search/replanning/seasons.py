"""The end of a run with seasons. Once the centres are fixed, each season is a problem of its own.

It is then searched as any instance is, so a season with no other rule gets the quicker annealer, or teams.
"""

import threading
from contextlib import suppress
from dataclasses import replace

from gpu_vansas.common.errors import InfeasibleError, NoPlanError
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of, one_season
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, in_period
from gpu_vansas.model.repair import centres_of
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.replanning.baselines import MakeRun, share_of
from gpu_vansas.search.replanning.outcome import unserved

SHORTEST_SEARCH = 0.02  # seconds


class SeasonsApart:
    def __init__(self, instance: Instance, settings: Settings, make: MakeRun) -> None:
        self._instance, self._settings, self._make = instance, settings, make
        horizon = horizon_of(instance)
        self._seasons = dict(zip(horizon.seasons, horizon.supplies[:: horizon.length], strict=True))
        busiest = one_season(instance, horizon.supplies[horizon.busiest])
        self.compile_seconds = make(busiest, share_of(settings, 1.0), is_inner=True).compile_seconds

    @staticmethod
    def applies(instance: Instance, settings: Settings) -> bool:
        return bool(instance.horizon and instance.horizon.seasons) and not settings.keeps_trips

    def improved(self, plan: Plan, stop: StoppingRule, seconds: float) -> Plan:
        """The run ends after so many seconds, if it has a limit. A longer season gets more of what is left."""
        days = sum(season.days for season in self._seasons)
        for season, supply in self._seasons.items():
            left, share = seconds - stop.elapsed(), season.days / days
            days -= season.days
            if stop.cancel.is_set() or (seconds and share * left < SHORTEST_SEARCH):
                continue
            terms = share_of(self._settings, policy.SEASONS_APART) | {"time_limit": share * left if seconds else None}
            alone = one_season(self._instance, supply).with_centres(centres_of(plan))
            with suppress(InfeasibleError, NoPlanError):
                other = self._with_season(plan, season.name, alone, terms, stop.cancel)
                plan = min(plan, other, key=lambda one: (unserved(self._instance, one), one.cost))
        return plan

    def _with_season(
        self, plan: Plan, season: str, alone: Instance, terms: dict[str, object], cancel: threading.Event
    ) -> Plan:
        if not any(trip.season == season for trip in plan.trips):
            return plan
        own = self._make(alone, terms, plan.on(season=season), is_inner=True).run(cancel)
        trips = [trip for trip in plan.trips if trip.season != season]
        trips += [in_period(replace(trip, name=None), Period(season, trip.day)) for trip in own.trips]
        hauls = [haul for haul in plan.hauls if haul.season != season]
        hauls += [in_period(haul, Period(season, haul.day)) for haul in own.hauls]
        order = {period: number for number, period in enumerate(horizon_of(self._instance).periods)}
        trips.sort(key=lambda trip: order[Period.of(trip)])
        return priced_again(self._instance, replace(plan, trips=tuple(trips), hauls=tuple(hauls)), {})
