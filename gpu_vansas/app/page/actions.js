// What a user can do. Each action asks the server, and then loads whatever that changed.

import { address, ask, checkFile, ofDay, ofPlan } from "./server.js";
import { state, tripOf, update } from "./state.js";

let queue = Promise.resolve();

/** Actions take turns, so that quick clicks apply in order. The page is drawn again after each. */
export function action(work) {
  return (...given) => {
    queue = queue.then(async () => {
      document.body.ariaBusy = "true";
      const error = await work(...given).then(
        () => null,
        (failure) => failure,
      );
      update({ error });
      document.body.ariaBusy = "false";
    });
    return queue;
  };
}

export async function loadDay(name, planName) {
  const isSame = name === state.day?.name;
  const day = await ask("GET", ["days", name]);
  const places = new Map(day.instance?.places.map((place) => [place.id, place]));
  Object.assign(state, { day, places, plan: null, other: null, folder: await ask("GET", ["folder"]) });
  if (!isSame) Object.assign(state, { chosen: {}, form: {} });
  if (!day.instance) state.tab = "farms";
  await loadPlan(planName);
}

/** The latest, unless there is one of that name. */
export async function loadPlan(name) {
  state.plans = await ask("GET", ofDay("plans"));
  const listed = state.plans.find((plan) => plan.name === name) ?? state.plans.at(-1);
  state.plan = listed && state.day.instance ? await ask("GET", ofDay("plans", listed.name)) : null;
  state.sheets = null;
  if (!state.plan?.periods.includes(state.period)) state.period = state.plan?.periods[0] ?? null;
  if (state.tab === "compare") await loadOther(state.other?.name);
}

async function loadOther(name) {
  const others = state.plans.map((plan) => plan.name).filter((one) => one !== state.plan?.name);
  const chosen = [name, state.plan?.start].find((one) => others.includes(one)) ?? others.at(-1);
  state.other = chosen ? await ask("GET", ofDay("plans", chosen)) : null;
}

const reload = () => loadDay(state.day.name, state.plan?.name);

async function begin(path, body) {
  const { day } = await ask("POST", path, body);
  state.tab = "farms";
  await loadDay(day);
}

export const openDay = action(loadDay);
export const openPlan = action(loadPlan);
export const compareWith = action(loadOther);
export const openExample = action((example) => begin(["days"], { example }));
export const beginTomorrow = action(() => begin(ofDay("tomorrow"), { plan: state.plan.name }));

export const openTab = action(async (tab) => {
  state.tab = tab;
  if (tab === "compare") await loadOther();
});

export const setLanguage = action(async (language) => {
  state.language = language;
  await ask("PUT", ["language"]);
  if (state.day) await reload();
});

export const addFiles = action(async (files) => {
  files.forEach(checkFile);
  if (!state.day) await begin(["days"], {});
  for (const file of files) await ask("PUT", ofDay("files", file.name), file);
  state.tab = "farms";
  await reload();
});

const changingInput = (request) => action((given) => request(given).then(reload));

export const MAY_LEAVE_FARMS = { option: "allow_unserved", value: true };

export const setFileAside = changingInput((name) => ask("DELETE", ofDay("files", name)));
export const giveAnswer = changingInput((answer) => ask("POST", ofDay("answers"), answer));
export const forgetAnswer = changingInput((answer) => ask("DELETE", ofDay("answers"), answer));
export const addUpdate = changingInput((row) => ask("POST", ofDay("updates"), row));
export const removeUpdate = changingInput((row) => ask("DELETE", ofDay("updates", row)));

/** Trips keep their colours, and the chosen farm stays chosen, so that the eye can follow an edit. */
const changingPlan = (request) =>
  action(async (given) => {
    const colours = new Map(state.plan?.trips.map((trip) => [trip.name, trip.colour]));
    await loadPlan((await request(given)).plan);
    for (const trip of state.plan.trips) trip.colour = colours.get(trip.name) ?? trip.colour;
    if (state.chosen.place) state.chosen.trip = tripOf(state.chosen.place)?.name;
  });

export const edit = changingPlan((change) => ask("POST", ofPlan("edits"), change));
export const undo = changingPlan(() => ask("POST", ofPlan("undo")));
export const takeCheaperPlan = changingPlan((site) => ask("POST", ofPlan("cheaper"), { site }));
export const bringPlan = changingPlan(async ([file]) => {
  checkFile(file);
  return ask("PUT", ofDay("routes", file.name), file);
});

export const isLocked = (kind, name) => Boolean(state.plan.locks[kind]?.includes(name));

export const toggleLock = action(async (kind, name) => {
  const others = (state.plan.locks[kind] ?? []).filter((one) => one !== name);
  const locks = { ...state.plan.locks, [kind]: isLocked(kind, name) ? others : [...others, name] };
  state.plan.locks = await ask("PUT", ofPlan("locks"), locks);
});

async function written(form) {
  const { path } = await ask("POST", ofPlan("outputs", form));
  return address(ofDay("outputs", ...path));
}

export const download = action(async (form) => {
  Object.assign(document.createElement("a"), { href: await written(form), download: "" }).click();
});

export const showSheets = action(async () => Object.assign(state, { tab: "outputs", sheets: await written("print") }));

/** The window opens at once, since a browser allows that only just after a click. */
export function openReport(anchor = "") {
  const report = window.open();
  return action(async () => {
    try {
      report.location = new URL((await written("html")) + anchor, location.href);
    } catch (error) {
      report?.close();
      throw error;
    }
  })();
}
