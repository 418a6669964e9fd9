// A search under way. Only its figures and its map are drawn again, so the button that stops it stays put.

import { el, fill } from "../dom.js";
import { map } from "../map.js";
import { stop } from "../running.js";
import { changes, state } from "../state.js";
import { money, say, titled } from "../words.js";
import { card, command, figures, mainButton } from "./parts.js";

let refresh = () => {};
changes.addEventListener("progress", () => refresh());

export function progressView() {
  const { run } = state;
  const [status, bar, totals, picture] = [el("p", { role: "status" }), el("progress"), el("div"), el("div")];
  let drawn = null;
  const show = () => {
    const [words, share] = stageOf(run);
    status.textContent = words;
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
    fill(
      totals,
      !run.site &&
        figures([
          [say("Best cost so far"), el("span.cost", run.cost == null ? "–" : money(run.cost))],
          [say("Running on"), run.device ?? "–"],
        ]),
    );
    if (drawn !== run.outline) fill(picture, map((drawn = run.outline) ?? (run.site && state.plan)));
  };
  show();
  refresh = () => status.isConnected && show();
  return el(
    "div.split.running",
    picture,
    el(
      "div.stack",
      card(
        say("Planning…"),
        status,
        bar,
        totals,
        mainButton(say("Stop and keep the best"), () => stop()),
      ),
      command(run.command),
    ),
  );
}

function stageOf({ stage, done, parts, seconds = 0, limit, site }) {
  if (stage === "reading") return [say("Reading your files.")];
  if (stage === "compiling") {
    return [
      say("Preparing the solver for this computer: {} of {} parts. Later runs skip this.", done, parts),
      done / parts,
    ];
  }
  if (site) return [say("Searching for the best plan with a centre at {}.", titled(site)), seconds / limit];
  return [say("Searching: {} of {} seconds.", Math.min(Math.round(seconds), limit), limit), seconds / limit];
}
