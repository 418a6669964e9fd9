// Draws the page whenever its state changes, and opens what was open last.

import { action, addFiles, loadDay, undo } from "./actions.js";
import { el, refill } from "./dom.js";
import { follow } from "./running.js";
import { ask } from "./server.js";
import { changes, fromAddress, keepInAddress, state } from "./state.js";
import { compareView } from "./views/compare.js";
import { farmsView } from "./views/farms.js";
import { errorNotice, footer, header } from "./views/frame.js";
import { outputsView } from "./views/outputs.js";
import { planView } from "./views/plan.js";
import { replanView } from "./views/replan.js";
import { welcomeView } from "./views/welcome.js";

const VIEWS = { farms: farmsView, plan: planView, replan: replanView, compare: compareView, outputs: outputsView };

let lastView = null;

function draw() {
  if (!state.folder) return refill(document.body, errorNotice());
  if (!state.plan && state.tab !== "plan") state.tab = "farms";
  const view = state.day ? VIEWS[state.tab] : welcomeView;
  document.documentElement.lang = state.language;
  refill(document.body, header(), el("main", view()), footer(), errorNotice());
  keepInAddress();
  if (view !== lastView) scrollTo(0, 0);
  lastView = view;
}

const start = action(async () => {
  const open = fromAddress();
  const [folder, run] = [await ask("GET", ["folder"]), await ask("GET", ["run"])];
  const language = folder.language ?? (navigator.language.startsWith("th") ? "th" : "en");
  Object.assign(state, { folder, language, tab: open.tab in VIEWS ? open.tab : "plan" });
  follow(run);
  const day = state.run?.day ?? (folder.days.includes(open.day) ? open.day : folder.days[0]);
  if (day) await loadDay(day, open.plan);
});

changes.addEventListener("change", draw);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  if (event.dataTransfer.files.length) addFiles([...event.dataTransfer.files]);
});
addEventListener("keydown", (event) => {
  const isUndo = event.code === "KeyZ" && (event.ctrlKey || event.metaKey) && !event.target.matches("input");
  if (isUndo && state.tab === "plan" && state.plan?.can_undo) undo();
});
start();
