// The plan's trips and centres as lists to choose from, and the box that finds a place.

import { isLocked } from "../actions.js";
import { el } from "../dom.js";
import { showError, state, tripsShown, update } from "../state.js";
import { figure, say, titled, weight } from "../words.js";
import { card, field, form, placeInput } from "./parts.js";
import { intake } from "./place.js";
import { choose } from "./trip.js";

export function finder() {
  const find = () => {
    const typed = state.form.find.trim().toLowerCase();
    const { places } = state.day.instance;
    const found =
      places.find(({ id }) => id.toLowerCase() === typed) ??
      places.find(({ name }) => name.toLowerCase().includes(typed));
    if (found) choose(found.id);
    else showError(say("There is no farm called {}.", state.form.find));
  };
  return form(
    find,
    field(
      say("Find a farm or site"),
      placeInput("find", () => true, { required: true }),
    ),
    el("button", say("Find")),
  );
}

function item(chosen, isCurrent, share, ...children) {
  const onclick = () => {
    update({ chosen });
    document.querySelector(".card.chosen").scrollIntoView({ block: "nearest" });
  };
  const gauge = share !== null && el(share > 1 ? "progress.over" : "progress", { value: Math.min(share, 1) });
  return el("button.item", { onclick, ariaCurrent: String(isCurrent) }, children, gauge);
}

const lockMark = (kind, name) => isLocked(kind, name) && el("span.badge", say("Locked"));

export function tripsCard() {
  const tripItem = (trip) => {
    const line = item(
      { trip: trip.name },
      trip.name === state.chosen.trip,
      trip.capacity && trip.load / trip.capacity,
      el("span", el("b", say("Trip {}", trip.name)), " ", trip.vehicle, lockMark("trips", trip.name)),
      el("span.hint", `${trip.centre} · ${say("{} stop(s)", figure(trip.calls.length))} · ${weight(trip.load)}`),
    );
    line.style.borderLeftColor = trip.colour;
    return line;
  };
  return card(say("Trips"), el("div.scroll", { id: "trips" }, tripsShown(state.plan).map(tripItem)));
}

export function centresCard() {
  const centreItem = (centre) => {
    const { capacity } = state.places.get(centre.id);
    const hasPeriods = state.plan.periods.length > 0;
    return item(
      { place: centre.id },
      centre.id === state.chosen.place,
      capacity && !hasPeriods ? centre.intake / capacity : null,
      el("span", el("b", titled(centre.id)), lockMark("centres", centre.id)),
      !hasPeriods && el("span.hint", intake(centre)),
    );
  };
  return card(say("Centres"), el("div.scroll", { id: "centres" }, state.plan.centres.map(centreItem)));
}
