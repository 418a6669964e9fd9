// Replanning during the day: the time, the trucks, what has been collected, and what has changed at the farms.

import { el } from "../dom.js";
import { solve } from "../running.js";
import { showError, state, update } from "../state.js";
import { clock, say, titled } from "../words.js";
import { card, field, hint, input, mainButton, row, select, tick } from "./parts.js";
import { leavingTick } from "./settings.js";
import { seconds, timeField } from "./solving.js";
import { planTitle } from "./totals.js";
import { updatesCard } from "./updates.js";

export function replanView() {
  if (!state.day.instance.has_clock || !state.plan.trips.some((trip) => trip.vehicle)) {
    const advice = say(
      "To replan during the day, the plan needs trucks and times. Under Farms, set the number of trucks and the working hours, and plan again.",
    );
    return el("div.split.even", card(say("During the day"), hint(advice)), updatesCard());
  }
  state.form.now ??= new Date().toTimeString().slice(0, 5);
  state.form.trucks ??= new Map();
  return [
    el(
      "div.summary",
      el(
        "p",
        say(
          "What has happened so far stays as it is. The rest of the day is planned again, from: {}.",
          planTitle(state.plan),
        ),
      ),
      row(
        field(say("The time now"), input("now", { type: "time" })),
        timeField(),
        mainButton(say("Replan the rest of the day"), replan),
      ),
    ),
    el("div.split.even", el("div.stack", trucksCard(), collectedCard()), el("div.stack", updatesCard())),
  ];
}

const vehicles = () =>
  [...new Set(state.plan.trips.map((trip) => trip.vehicle))]
    .filter((name) => !state.plan.broken_down.includes(name))
    .sort();

async function replan() {
  const { now, trucks, collected } = state.form;
  if (!now) return showError(say("Give the time now."));
  const those = (fate) => vehicles().filter((name) => trucks.get(name) === fate);
  return solve({
    seconds: seconds(),
    start: state.plan.name,
    now,
    broken_down: those("broken_down"),
    load_lost: those("load_lost"),
    collected: collected && Object.fromEntries(collected),
  });
}

function trucksCard() {
  const { trucks } = state.form;
  const fates = [
    ["", say("Running")],
    ["broken_down", say("Broken down: fetch its load")],
    ["load_lost", say("Broken down: its load is lost")],
  ];
  const truck = (name) =>
    field(
      name,
      select(fates, trucks.get(name) ?? "", (fate) => trucks.set(name, fate)),
    );
  const { broken_down: earlier } = state.plan;
  return card(
    say("Trucks"),
    el("div.tiles.wide", vehicles().map(truck)),
    earlier.length > 0 && hint(say("Already broken down: {}", earlier.join(", "))),
    leavingTick(),
  );
}

function collectedCard() {
  const { form, plan } = state;
  const latestFirst = plan.trips
    .flatMap((trip) => trip.calls)
    .filter((call) => !call.from_vehicle)
    .sort((a, b) => b.begin - a.begin);
  const calls = [...new Map(latestFirst.map((call) => [call.farm, call])).values()].sort((a, b) => a.begin - b.begin);
  const toggleList = () => {
    const due = calls.filter((call) => clock(call.begin) <= form.now);
    update({ form: { ...form, collected: form.collected ? null : new Map(due.map((call) => [call.farm, null])) } });
  };
  return card(
    say("Collected so far"),
    tick(say("Just what the plan says by now"), !form.collected, toggleList),
    form.collected && el("div.scroll", { id: "collected" }, calls.map(collectedRow)),
  );
}

function collectedRow({ farm, load, begin }) {
  const { collected } = state.form;
  const kg = el("input.short", {
    type: "number",
    min: 0,
    step: "any",
    ariaLabel: say("Weighed at {}", farm),
    placeholder: load,
    value: collected.get(farm) ?? "",
    disabled: !collected.has(farm),
    oninput: () => collected.set(farm, kg.value ? Number(kg.value) : null),
  });
  const toggle = () => {
    if (!collected.delete(farm)) collected.set(farm, kg.value ? Number(kg.value) : null);
    kg.disabled = !collected.has(farm);
  };
  return el("div.bar", tick(`${clock(begin)} ${titled(farm)}`, collected.has(farm), toggle), kg);
}
