// Starting a search, and following it to its end. A page that is opened meanwhile follows it too.

import { action, giveAnswer, loadDay, MAY_LEAVE_FARMS } from "./actions.js";
import { ask, ofDay, ofPlan } from "./server.js";
import { changes, state, update } from "./state.js";
import { say } from "./words.js";

const ENDS = ["done", "failed", "stopped"];
const PAUSE = 300; // ms

export const solve = action(async (asked) => follow(await ask("POST", ofDay("plans"), asked), asked));
export const askWhyNot = action(async (asked) => follow(await ask("POST", ofPlan("why-not"), asked)));
export const stop = action(() => ask("DELETE", ["run"]));

export function follow(run, asked) {
  if (!run.stage || ENDS.includes(run.stage)) return;
  Object.assign(state, { run: { ...run, asked, askedFrom: state.tab }, tab: "plan" });
  scrollTo(0, 0);
  poll().then(finish, (error) => update({ run: null, error }));
}

async function poll() {
  while (!ENDS.includes(state.run.stage)) {
    await new Promise((wake) => setTimeout(wake, PAUSE));
    Object.assign(state.run, await ask("GET", ["run"], undefined, { drawn_at: state.run.drawn_at }));
    changes.dispatchEvent(new Event("progress"));
  }
}

/** Where the solver would advise a flag, the page offers a button. */
function failure(said, asked) {
  const [cause, advice] = said.split(/\. (?:Ease that, allow more time, or add )?(--allow-unserved)/);
  if (!(advice && asked)) return new Error(`${say("No plan was made.")}\n${said}`);
  const leaveFarms = () => giveAnswer(MAY_LEAVE_FARMS).then(() => solve(asked));
  return Object.assign(new Error(`${say("No plan was found that serves every farm.")}\n${cause}.`), {
    remedy: [say("Serve as many as fit"), leaveFarms],
  });
}

const finish = action(async () => {
  const { stage, day, plan, site, error, asked, askedFrom } = state.run;
  state.run = null;
  if (stage !== "done") state.tab = askedFrom;
  if (stage === "failed") throw failure(error, asked);
  if (stage === "stopped") throw new Error(say("It was stopped before it had a plan."));
  if (!site) state.chosen = {};
  state.form = { seconds: state.form.seconds }; // what was collected by then must not be sent again later
  if (day === state.day?.name) await loadDay(day, plan);
});
