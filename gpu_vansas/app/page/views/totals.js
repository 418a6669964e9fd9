// A plan's name and its main figures.

import { el } from "../dom.js";
import { state, tripsShown, update } from "../state.js";
import { figure, money, say, signed } from "../words.js";
import { figures, select } from "./parts.js";

export const sumOf = (trips, name) => trips.reduce((total, trip) => total + (trip[name] ?? 0), 0);

export function planTitle({ name, kind, start, now }) {
  const origins = {
    planned: start && say("from plan {}", start),
    edited: say("plan {} edited", start),
    replanned: say("replanned at {}", now),
    yesterday: say("yesterday's"),
    brought: say("from a file"),
  };
  return say("Plan {}", name) + (origins[kind] ? ` (${origins[kind]})` : "");
}

export function planSelect(plan, onChoose, plans = state.plans) {
  return select(
    plans.map((one) => [one.name, planTitle(one)]),
    plan.name,
    onChoose,
    { ariaLabel: say("Which plan") },
  );
}

export function periodSelect({ periods }) {
  const options = periods.map((period) => [period, period]);
  return (
    periods.length > 0 &&
    select(options, state.period, (period) => update({ period }), { id: "period", ariaLabel: say("Day shown") })
  );
}

export function planFigures(plan) {
  const start = state.plans.find((one) => one.name === plan.start);
  const change = start && plan.cost !== null && Math.round(100 * (plan.cost - start.cost)) / 100;
  const [trips, hasPeriods] = [tripsShown(plan), plan.periods.length > 0];
  return figures([
    [
      hasPeriods ? say("Cost of all days") : say("Cost"),
      el("span.cost", money(plan.cost)),
      Boolean(change) &&
        el(change > 0 ? "small.dearer" : "small.cheaper", say("{} on plan {}", signed(change, 2), start.name)),
    ],
    [say("Centres"), figure(plan.centres.length)],
    [hasPeriods ? say("Trips on this day") : say("Trips"), figure(trips.length)],
    [say("Distance"), `${figure(sumOf(trips, "distance"))} ${say("km")}`],
  ]);
}
