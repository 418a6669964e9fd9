// A plan on its map, with all that can be done to it.

import { edit, openPlan, openTab, undo } from "../actions.js";
import { el } from "../dom.js";
import { map } from "../map.js";
import { ruleInWords } from "../sentences.js";
import { state, tripOf, update } from "../state.js";
import { say, titled, weight } from "../words.js";
import { driversCard } from "./drivers.js";
import { centresCard, finder, tripsCard } from "./lists.js";
import { bullets, button, card, command, folded, hint, row } from "./parts.js";
import { placeCard } from "./place.js";
import { progressView } from "./progress.js";
import { againCard, firstCard } from "./solving.js";
import { periodSelect, planFigures, planSelect } from "./totals.js";
import { canEdit, choose, tripCard } from "./trip.js";

const MOST_RULES = 30;

export function planView() {
  const { plan, run, chosen } = state;
  if (run?.day === state.day.name) return progressView();
  if (!plan) return el("div.split", map(null), el("div.stack", firstCard()));
  const onDrag = (target) => {
    const trip = tripOf(target)?.name;
    if (trip && trip !== chosen.trip) edit({ edit: "move_farm", farm: chosen.place, trip });
  };
  const chosenCards = [placeCard(), tripCard()].filter(Boolean);
  return [
    el(
      "div.summary",
      planFigures(plan),
      row(
        planSelect(plan, openPlan),
        periodSelect(plan),
        canEdit() && button(say("Undo"), () => undo(), { id: "undo", disabled: !plan.can_undo }),
        button(say("Next: print"), () => openTab("outputs"), { disabled: plan.broken_rules.length > 0 }),
      ),
    ),
    verdict(plan),
    el(
      "div.split",
      el(
        "div.stack.sticky",
        map(plan, { chosen, onPick: choose, onDrag: canEdit() && tripOf(chosen.place) && onDrag }),
      ),
      el(
        "div.stack",
        plan.kind === "yesterday" && againCard(),
        driversCard(),
        chosenCards.length ? chosenCards : helpCard(),
        plan.kind !== "yesterday" && !plan.now && againCard(),
        tripsCard(),
        centresCard(),
        plan.findings.length > 0 && folded("findings", say("Notes"), bullets(plan.findings)),
        command(plan.command),
      ),
    ),
  ];
}

function verdict({ broken_rules: broken, left, weights_left: weights, kind }) {
  if (kind === "yesterday") return el("p.verdict", say("This is yesterday's plan. Plan today from it."));
  if (!broken.length && !left.length)
    return el("p.verdict.kept", { role: "status" }, say("This plan keeps every rule."));
  const withWeight = (farm) => titled(farm) + (weights[farm] > 0 ? ` (${weight(weights[farm])})` : "");
  if (!broken.length)
    return el("p.verdict", { role: "status" }, say("Not collected: {}.", left.map(withWeight).join(", ")));
  const shown = ({ facts }) =>
    update({ chosen: { place: facts.farm ?? facts.centre ?? facts.place, trip: facts.trip } });
  return el(
    "div.verdict.broken",
    { role: "status" },
    el("b", say("This plan breaks {} rule(s). Mend it by hand, or plan again.", broken.length)),
    el(
      "ul.scroll",
      { id: "rules" },
      broken.slice(0, MOST_RULES).map((rule) =>
        el(
          "li",
          button(ruleInWords(rule), () => shown(rule), { className: "link" }),
        ),
      ),
    ),
  );
}

const helpCard = () =>
  card(
    null,
    hint(
      canEdit()
        ? say("Tap a farm, a centre or a trip to change it or lock it.")
        : say("Tap a farm, a centre or a trip to look at it."),
    ),
    finder(),
  );
