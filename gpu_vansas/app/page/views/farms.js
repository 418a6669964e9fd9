// The day's input: its files, what was understood of them, and the farms on a map.

import { addFiles, giveAnswer, openTab, setFileAside } from "../actions.js";
import { el } from "../dom.js";
import { map } from "../map.js";
import { state, update } from "../state.js";
import { figure, say, weight } from "../words.js";
import { columnName, unitName } from "./names.js";
import { bullets, card, figures, fileButton, hint, mainButton, menu, removable, table } from "./parts.js";
import { questions } from "./questions.js";
import { answersCard, settingsCard } from "./settings.js";

const USUAL_COLUMNS = ["id", "name", "lat", "lon", "quantity", "product", "phone", "note", "window", "max_truck"];

export function farmsView() {
  const { instance, faults } = state.day;
  const onPick = (place) => update({ chosen: { place } });
  return [
    instance && summary(instance),
    el(
      "div.split",
      el("div.stack", instance ? map(null, { chosen: state.chosen, onPick }) : questions(faults)),
      el("div.stack", filesCard(), understoodCard(), answersCard(), settingsCard()),
    ),
  ];
}

function summary({ places, date }) {
  return el(
    "div.summary",
    figures([
      [say("Farms"), figure(places.filter((place) => place.is_farm).length)],
      [say("To collect"), weight(places.reduce((total, place) => total + place.quantity, 0))],
      [say("Possible centres"), figure(places.filter((place) => place.is_site).length)],
      date && [say("Date"), date],
    ]),
    mainButton(say("Next: plan"), () => openTab("plan")),
  );
}

function filesCard() {
  const areYesterdays = state.day.copied.length > 0 && state.day.files.every((file) => state.day.copied.includes(file));
  return card(
    say("Files"),
    areYesterdays &&
      hint(
        say("These came from yesterday, with your answers. If the quantities have changed, drop in the new workbook."),
      ),
    el(
      "ul.chips",
      state.day.files.map((name) => removable(name, () => setFileAside(name))),
    ),
    fileButton(say("Add or replace files"), addFiles, true),
  );
}

function meaningMenu(heading) {
  const meanings = USUAL_COLUMNS.map((ours) => [ours, columnName(ours)]);
  return menu(say("Not used"), meanings, (ours) => giveAnswer({ option: "columns", value: { [ours]: [heading] } }));
}

function understoodCard() {
  const { tables, instance } = state.day;
  const described = ({ file, sheet, columns, unused }) => [
    el("h3", sheet ? say("{}, sheet {}", file, sheet) : file),
    table(
      [say("Your heading"), say("Read as")],
      [
        ...columns.map(([ours, heading, unit]) => [heading, columnName(ours) + (unit ? ` (${unitName(unit)})` : "")]),
        ...unused.map((heading) => [heading, meaningMenu(heading)]),
      ],
    ),
  ];
  return (
    tables.length > 0 &&
    card(
      say("What was understood"),
      el("div.scroll", { id: "understood" }, tables.map(described)),
      bullets(instance?.notes ?? []),
    )
  );
}
