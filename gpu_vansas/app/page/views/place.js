// The chosen place: moving its farm, opening or closing a centre there, and asking why there is none.

import { edit, isLocked, takeCheaperPlan, toggleLock } from "../actions.js";
import { el } from "../dom.js";
import { askWhyNot } from "../running.js";
import { state, tripOf } from "../state.js";
import { figure, money, say, signed, titled, weight } from "../words.js";
import { button, hint, menu, row, tick } from "./parts.js";
import { seconds } from "./solving.js";
import { canEdit, closable } from "./trip.js";

const MOST_TRIPS = 25; // that a farm is offered
const MOST_CENTRES = 5;

export function placeCard() {
  const place = state.places.get(state.chosen.place);
  if (!place) return null;
  const centre = state.plan.centres.find(({ id }) => id === place.id);
  return closable(titled(place.id), centre ? asCentre(place, centre) : [asFarm(place), asSite(place)]);
}

export const intake = ({ id, intake }) => {
  const { capacity } = state.places.get(id);
  return capacity === null ? weight(intake) : say("{} of {}", figure(intake), weight(capacity));
};

const lockCentre = (id, words) =>
  !state.plan.now && tick(words, isLocked("centres", id), () => toggleLock("centres", id));

const asCentre = ({ id }, centre) => [
  hint(say("This centre takes {}.", intake(centre))),
  row(
    canEdit() && button(say("Close this centre"), () => edit({ edit: "close_centre", centre: id })),
    lockCentre(id, say("Lock it open")),
  ),
];

function asFarm({ id, quantity, is_farm: isFarm }) {
  return (
    isFarm && [
      hint(
        say("This farm has {}.", weight(quantity)),
        canEdit() && ` ${say("You can also drag it on the map, onto a farm of another trip.")}`,
      ),
      canEdit() &&
        row(
          moveMenu(id),
          tripOf(id) &&
            tick(say("Lock it to its centre and truck"), isLocked("farms", id), () => toggleLock("farms", id)),
        ),
    ]
  );
}

function moveMenu(farm) {
  const [x, y] = state.places.get(farm).at;
  const distanceTo = (id) => Math.hypot(state.places.get(id).at[0] - x, state.places.get(id).at[1] - y);
  const nearestFirst = (list, ids) =>
    list
      .map((one) => [Math.min(...ids(one).map(distanceTo)), one])
      .sort(([a], [b]) => a - b)
      .map(([, one]) => one);
  const others = state.plan.trips.filter((trip) => trip.calls.every((call) => call.farm !== farm));
  const moves = [
    ...nearestFirst(others, (trip) => trip.calls.map((call) => call.farm))
      .slice(0, MOST_TRIPS)
      .map((trip) => [
        { edit: "move_farm", farm, trip: trip.name },
        say("Trip {}, with room for {}", trip.name, weight(Math.max(trip.capacity - trip.load, 0))),
      ]),
    ...nearestFirst(state.plan.centres, ({ id }) => [id])
      .slice(0, MOST_CENTRES)
      .map(({ id }) => [{ edit: "move_farm_alone", farm, centre: id }, say("A new trip to {}", titled(id))]),
  ];
  return menu(
    say("Move to another trip…"),
    moves.map(([, words], at) => [at, words]),
    (at) => edit(moves[at][0]),
  );
}

function asSite({ id, is_site: isSite }) {
  const { why_not: answers, broken_rules: broken, now } = state.plan;
  const answer = answers && Object.hasOwn(answers, id) && answers[id];
  return (
    isSite &&
    !now && [
      row(
        canEdit() && button(say("Open a centre here"), () => edit({ edit: "open_centre", site: id })),
        button(say("Why not here?"), () => askWhyNot({ site: id, seconds: seconds() }), {
          disabled: broken.length > 0,
        }),
        lockCentre(id, say("Never a centre here")),
      ),
      answer && el("p.finding", whyNotInWords(answer)),
      answer?.plan && button(say("Use that cheaper plan"), () => takeCheaperPlan(id)),
    ]
  );
}

function whyNotInWords({ cost, closes = [], proof }) {
  if (cost === null) return [say("No plan was found with a centre here."), proof && ` (${proof})`];
  const price = say(
    "The best plan found with a centre here costs {} ({}).",
    money(cost),
    signed(cost - state.plan.cost, 2),
  );
  return closes.length ? `${price} ${say("It closes: {}.", closes.map(titled).join(", "))}` : price;
}
