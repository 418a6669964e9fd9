// Starting a search, and following it to its end. A page that is opened meanwhile follows it too.

import { action, loadDay } from "./actions.js";
import { ask, ofDay, ofPlan } from "./server.js";
import { changes, state, update } from "./state.js";
import { say } from "./words.js";

const ENDS = ["done", "failed", "stopped"];
const PAUSE = 300; // ms

export const solve = action(async (asked) => follow(await ask("POST", ofDay("plans"), asked)));
export const askWhyNot = action(async (asked) => follow(await ask("POST", ofPlan("why-not"), asked)));
export const stop = action(() => ask("DELETE", ["run"]));

export function follow(run) {
  if (!run.stage || ENDS.includes(run.stage)) return;
  Object.assign(state, { run: { ...run, askedFrom: state.tab }, tab: "plan" });
  scrollTo(0, 0);
  poll().then(finish, (error) => update({ run: null, error: error.message }));
}

async function poll() {
  while (!ENDS.includes(state.run.stage)) {
    await new Promise((wake) => setTimeout(wake, PAUSE));
    Object.assign(state.run, await ask("GET", ["run"], undefined, { drawn_at: state.run.drawn_at }));
    changes.dispatchEvent(new Event("progress"));
  }
}

const finish = action(async () => {
  const { stage, day, plan, site, error, askedFrom } = state.run;
  state.run = null;
  if (stage !== "done") state.tab = askedFrom;
  if (stage === "failed") throw new Error(`${say("No plan was made.")}\n${error}`);
  if (stage === "stopped") throw new Error(say("It was stopped before it had a plan."));
  if (!site) state.chosen = {};
  state.form = { seconds: state.form.seconds }; // what was collected by then must not be sent again later
  if (day === state.day?.name) await loadDay(day, plan);
});
