// The chosen trip: its stops in order, its centre and its lock.

import { edit, isLocked, toggleLock } from "../actions.js";
import { el } from "../dom.js";
import { state, tripOf, tripsShown, update } from "../state.js";
import { clock, figure, money, say, titled, weight } from "../words.js";
import { button, hint, menu, row, tick } from "./parts.js";

export const canEdit = () => !state.plan.periods.length && !state.plan.now;

export const choose = (place) => update({ chosen: { place, trip: tripOf(place)?.name } });

export const closable = (title, ...children) =>
  el(
    "section.card.chosen",
    el(
      "div.bar",
      el("h2", title),
      button("×", () => choose(), { ariaLabel: say("Close"), className: "quiet" }),
    ),
    children,
  );

export function tripCard() {
  const trip = tripsShown(state.plan).find((one) => one.name === state.chosen.trip);
  if (!trip) return null;
  const facts = [
    [trip.vehicle ?? trip.truck, trip.driver].filter(Boolean).join(", "),
    trip.leave !== null && `${clock(trip.leave)}–${clock(trip.unload)}`,
    say("{} of {}", figure(trip.load), weight(trip.capacity)),
    `${figure(trip.distance, 1)} ${say("km")}`,
    money(trip.cost),
  ];
  const centres = state.plan.centres.filter(({ id }) => id !== trip.centre).map(({ id }) => [id, titled(id)]);
  return closable(
    say("Trip {} to {}", trip.name, titled(trip.centre)),
    hint(facts.filter(Boolean).join(" · ")),
    el(
      "ol.stops",
      trip.calls.map((call, at) => stopRow(trip, call, at)),
    ),
    canEdit() &&
      row(
        tick(say("Lock this trip"), isLocked("trips", trip.name), () => toggleLock("trips", trip.name)),
        centres.length > 0 &&
          menu(say("Send to another centre…"), centres, (centre) =>
            edit({ edit: "move_trip", trip: trip.name, centre }),
          ),
      ),
  );
}

function stopRow(trip, call, at) {
  const shift = (arrow, ariaLabel, to) => {
    const farms = trip.calls
      .map((one) => one.farm)
      .toSpliced(at, 1)
      .toSpliced(to, 0, call.farm);
    const properties = { id: `${arrow}${call.farm}`, ariaLabel, title: ariaLabel, disabled: !trip.calls[to] };
    return button(arrow, () => edit({ edit: "reorder", trip: trip.name, farms }), properties);
  };
  return el(
    "li",
    { ariaCurrent: String(call.farm === state.chosen.place) },
    button(titled(call.farm), () => update({ chosen: { place: call.farm, trip: trip.name } }), { className: "link" }),
    call.status === "done" && el("span.badge", say("Done")),
    call.from_vehicle && el("span.badge", say("Load of {}", call.from_vehicle)),
    el("span.hint", call.begin !== null && `${clock(call.begin)} · `, weight(call.load)),
    canEdit() && [
      shift("↑", say("Call earlier at {}", call.farm), at - 1),
      shift("↓", say("Call later at {}", call.farm), at + 1),
    ],
  );
}
