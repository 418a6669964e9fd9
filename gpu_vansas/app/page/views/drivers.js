// After replanning during the day: what to tell each driver whose day changes.

import { showSheets } from "../actions.js";
import { el } from "../dom.js";
import { state } from "../state.js";
import { say, titled } from "../words.js";
import { bullets, card, hint, mainButton } from "./parts.js";

export function driversCard() {
  const { drivers, breakdowns } = state.plan;
  if (!drivers) return null;
  const farms = (ids) => ids.map(titled).join(", ");
  const news = (driver) => [
    el("h3", driver.vehicle),
    bullets(
      [
        driver.added.length > 0 && say("Also calls at: {}", farms(driver.added)),
        driver.removed.length > 0 && say("No longer calls at: {}", farms(driver.removed)),
        driver.reweighed.length > 0 && say("Other loads at: {}", farms(driver.reweighed)),
        driver.is_reordered && say("The order of the stops changes."),
        driver.is_retimed && say("The times change."),
      ].filter(Boolean),
    ),
  ];
  return card(
    say("What changes for each driver"),
    breakdowns.map((sentence) => el("p", sentence)),
    drivers.length
      ? [drivers.map(news), mainButton(say("Show their new sheets"), () => showSheets())]
      : hint(say("Nothing changes for any driver.")),
  );
}
