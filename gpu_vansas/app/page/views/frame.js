// What stands around every view: the day, the language, the tabs and any error.

import { beginTomorrow, openDay, openTab, setLanguage } from "../actions.js";
import { el } from "../dom.js";
import { state, update } from "../state.js";
import { say } from "../words.js";
import { button, mainButton, row, select } from "./parts.js";

export function header() {
  const { day, folder, plan, language } = state;
  const days = [...(day ? [] : [["", say("Earlier work…")]]), ...folder.days.map((name) => [name, name])];
  const [otherLanguage, itsName] = language === "en" ? ["th", "ไทย"] : ["en", "English"];
  return el(
    "header",
    el(
      "div.bar",
      el("h1", "gpu-vansas"),
      row(
        folder.days.length > 0 && select(days, day?.name ?? "", (name) => openDay(name), { ariaLabel: say("Day") }),
        day && button(say("New"), () => update({ day: null, plan: null })),
        day && button(say("Tomorrow"), () => beginTomorrow(), { disabled: !plan }),
        button(itsName, () => setLanguage(otherLanguage), { lang: otherLanguage }),
      ),
    ),
    day && tabs(),
  );
}

function tabs() {
  const tab = (name, text, isReady) =>
    button(text, () => openTab(name), {
      id: `tab-${name}`,
      disabled: !isReady,
      ariaCurrent: String(state.tab === name),
    });
  return el(
    "nav",
    tab("farms", say("Farms"), true),
    tab("plan", say("Plan"), state.day.instance),
    tab("outputs", say("Print and download"), state.plan),
    tab("replan", say("During the day"), state.plan && !state.day.instance.has_periods),
    tab("compare", say("Compare"), state.plan && state.plans.length > 1),
  );
}

export const footer = () =>
  el(
    "footer",
    el("p", say("Your work is saved as you go, in {}.", state.folder.path)),
    state.language !== "en" && el("p", say("This translation is model-made.")),
  );

export const errorNotice = () =>
  state.error &&
  el(
    "div.error",
    { role: "alert" },
    el("p", state.error.message),
    state.error.remedy && mainButton(...state.error.remedy),
    button(say("Close"), () => update({ error: null })),
  );
