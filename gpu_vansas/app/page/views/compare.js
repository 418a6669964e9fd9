// Two plans side by side.

import { compareWith, openPlan } from "../actions.js";
import { el } from "../dom.js";
import { map } from "../map.js";
import { state, tripsShown } from "../state.js";
import { figure, say, signed, titled } from "../words.js";
import { card, hint, table } from "./parts.js";
import { periodSelect, planSelect, planTitle, sumOf } from "./totals.js";

const MOST_FARMS = 200;

export function compareView() {
  const { other, plan, plans } = state;
  if (!other) return hint(say("Make a second plan to compare this one with."));
  const but = (one) => plans.filter(({ name }) => name !== one.name);
  return [
    periodSelect(plan),
    el(
      "div.pair",
      el("div.stack", planSelect(other, compareWith, but(plan)), map(other)),
      el("div.stack", planSelect(plan, openPlan, but(other)), map(plan)),
    ),
    el("div.split.even", totalsCard(other, plan), movesCard(other, plan)),
  ];
}

function totalsCard(...plans) {
  const line = (name, digits, of) => {
    const [before, after] = plans.map(of);
    return [name, figure(before, digits), figure(after, digits), signed(after - before, digits)];
  };
  const total = (name) => (plan) => sumOf(tripsShown(plan), name);
  return card(
    say("Totals"),
    table(
      ["", ...plans.map(planTitle), say("Difference")],
      [
        line(say("Cost"), 2, (plan) => plan.stated_cost),
        line(say("Centres"), 0, (plan) => plan.centres.length),
        line(say("Trips"), 0, (plan) => tripsShown(plan).length),
        line(`${say("Distance")} (${say("km")})`, 1, total("distance")),
        line(say("Litres"), 1, total("litres")),
        line(say("Broken rules"), 0, (plan) => plan.broken_rules.length),
      ],
    ),
  );
}

/** Trips of unrelated plans share no names, so only a farm's centre and vehicle are compared. */
function movesCard(...plans) {
  const [before, after] = plans.map((plan) => {
    const served = (trip) =>
      trip.calls.map((call) => [call.farm, [trip.centre, trip.vehicle].filter(Boolean).join(", ")]);
    return new Map([...tripsShown(plan).flatMap(served), ...plan.centres.map(({ id }) => [id, say("Is a centre")])]);
  });
  const moved = [...state.places.keys()].filter((id) => before.get(id) !== after.get(id));
  const rows = moved.slice(0, MOST_FARMS).map((id) => [titled(id), before.get(id) ?? "–", after.get(id) ?? "–"]);
  return card(
    say("Places with another centre or truck: {}", figure(moved.length)),
    moved.length > 0 && el("div.scroll", table([say("Farm"), ...plans.map(planTitle)], rows)),
    moved.length > MOST_FARMS && hint(say("And {} more.", figure(moved.length - MOST_FARMS))),
  );
}
