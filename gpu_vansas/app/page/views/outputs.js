// The drivers' sheets to print, the report, and every other form of the plan.

import { download, openPlan, openReport, showSheets } from "../actions.js";
import { el } from "../dom.js";
import { state } from "../state.js";
import { say } from "../words.js";
import { button, card, hint, mainButton, row } from "./parts.js";
import { planFigures, planSelect } from "./totals.js";

export function outputsView() {
  const { plan } = state;
  return [
    el("div.summary", planFigures(plan), planSelect(plan, openPlan)),
    plan.broken_rules.length
      ? el("p.verdict.broken", say("A plan that breaks a rule cannot be printed. Mend it under Plan."))
      : el("div.split", sheetsCard(), el("div.stack", reportCard(), downloadsCard())),
  ];
}

function sheetsCard() {
  const frame = state.sheets && el("iframe", { src: state.sheets, title: say("Drivers' sheets") });
  return card(
    say("Drivers' sheets"),
    hint(
      state.plan.drivers
        ? say("Only the drivers whose day changes get a new sheet.")
        : say("Each driver gets a sheet with the stops in order and a map."),
    ),
    frame
      ? mainButton(say("Print the sheets"), () => frame.contentWindow.print())
      : mainButton(say("Show the sheets"), () => showSheets()),
    frame,
  );
}

const reportCard = () =>
  card(
    say("Reports"),
    row(
      button(say("Open the report"), () => openReport()),
      button(say("Open the page for the board"), () => openReport("#board")),
    ),
  );

function downloadsCard() {
  const { axes, date, has_periods: hasPeriods } = state.day.instance;
  const hasDegrees = axes.includes("lat");
  const forms = [
    ["xlsx", say("Excel workbook")],
    ["html", say("Report")],
    ["sheets", say("Sheets for phones")],
    ["csv", say("CSV tables")],
    ["png", say("Map as PNG")],
    ["svg", say("Map as SVG")],
    hasDegrees && ["gpx", say("GPX for navigation")],
    hasDegrees && ["geojson", "GeoJSON"],
    (date || hasPeriods) && ["ics", say("Calendars")],
    ["json", say("The plan as JSON")],
  ];
  return card(
    say("Download"),
    el(
      "div.tiles",
      forms.filter(Boolean).map(([form, name]) => button(name, () => download(form))),
    ),
  );
}
