// Asking for a plan: afresh, or from the one that is shown, with its locks.

import { bringPlan, toggleLock } from "../actions.js";
import { el } from "../dom.js";
import { solve } from "../running.js";
import { state } from "../state.js";
import { say, titled } from "../words.js";
import { button, card, field, fileButton, hint, mainButton, removable, row, select } from "./parts.js";

export function seconds() {
  const size = state.places.size * (state.day.instance.has_periods ? 10 : 1);
  return state.form.seconds ?? (size <= 200 ? "10" : size <= 1000 ? "60" : "300");
}

export function timeField() {
  const options = [
    ["2", say("2 seconds")],
    ["10", say("10 seconds")],
    ["60", say("1 minute")],
    ["300", say("5 minutes")],
  ];
  return field(
    say("Search for"),
    select(options, seconds(), (value) => (state.form.seconds = value)),
  );
}

const afresh = () => solve({ seconds: seconds() });

export const firstCard = () => [
  card(
    say("Make a plan"),
    hint(say("It chooses the centres and the trips that cost least. You can stop it at any time, and keep its best.")),
    row(timeField(), mainButton(say("Plan now"), afresh)),
  ),
  !state.day.instance.has_periods &&
    card(
      say("Or begin with the routes that you drive now"),
      hint(
        say("Give a table with a column called route, such as 2 > 3 > 4 > 2. Plan again from it to see the saving."),
      ),
      fileButton(say("Choose a file of routes"), bringPlan),
    ),
];

export function againCard() {
  const { plan, form } = state;
  const isNewDay = plan.kind === "yesterday";
  const keep = () => form.keep ?? (isNewDay ? "trips" : "locks");
  const keeps = [
    ["locks", say("Only what is locked")],
    ["centres", say("The centres")],
    ["trips", say("The centres and the trips")],
  ];
  const names = { trips: (name) => say("Trip {}", name), farms: titled, centres: (id) => say("Centre {}", titled(id)) };
  const locks = Object.entries(plan.locks).flatMap(([kind, locked]) =>
    locked.map((name) => removable(`${say("Locked")}: ${names[kind](name)}`, () => toggleLock(kind, name))),
  );
  return card(
    isNewDay ? say("Plan today from yesterday's plan") : say("Plan the rest again"),
    locks.length > 0 && el("ul.chips", locks),
    row(
      field(
        say("Keep"),
        select(keeps, keep(), (value) => (form.keep = value)),
      ),
      timeField(),
    ),
    row(
      mainButton(isNewDay ? say("Plan today") : say("Plan again"), () =>
        solve({ seconds: seconds(), start: plan.name, keep: keep() }),
      ),
      button(say("Start afresh"), afresh),
    ),
  );
}
