// All that the page shows. The work itself is in the server's folder, and the address says which part is open.

export const state = {
  language: "en",
  tab: "farms",
  folder: null,
  day: null,
  places: new Map(), // of the day's instance, by id
  plans: [],
  plan: null,
  other: null, // the plan that it is compared with
  period: null,
  chosen: {}, // a place, a trip, or both
  run: null, // while a search is under way
  sheets: null, // the address of the page to print
  form: {}, // what has been typed and not yet sent
  error: null, // it may have a `remedy`, which is a button's text and action
};

export const changes = new EventTarget();

export function update(facts) {
  Object.assign(state, facts);
  changes.dispatchEvent(new Event("change"));
}

export const showError = (message) => update({ error: new Error(message) });

export const tripsShown = (plan) => plan.trips.filter((trip) => !trip.period || trip.period === state.period);

/** A farm's full loads have trips to themselves, so its own is the one with the most stops. */
export const tripOf = (farm) =>
  tripsShown(state.plan)
    .filter((trip) => trip.calls.some((call) => call.farm === farm))
    .sort((one, other) => other.calls.length - one.calls.length)[0];

export function keepInAddress() {
  const open = { day: state.day?.name, plan: state.plan?.name, tab: state.tab };
  const hash = `#${new URLSearchParams(Object.entries(open).filter(([, value]) => value))}`;
  if (hash !== location.hash) history.replaceState(null, "", hash);
}

export const fromAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
