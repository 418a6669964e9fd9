// The beginning: the user's own files, or an example.

import { addFiles, openExample } from "../actions.js";
import { el } from "../dom.js";
import { state } from "../state.js";
import { say } from "../words.js";
import { fileButton, hint } from "./parts.js";

const examples = () => ({
  "latex-and-lump": [say("A co-operative's day"), say("40 farms with latex and cup lump, four trucks and their hours")],
  "thai-95": [say("Where to put the centres"), say("95 farms in southern Thailand")],
  "north-bayreuth": [say("Real roads"), say("68 villages on a road map")],
  "thai-factory": [say("On to the factory"), say("50 farms and two factories")],
  "rubber-year": [say("A whole year"), say("60 farms, six days a week, in three seasons")],
});

export function welcomeView() {
  const example = (name) => {
    const [title, about] = examples()[name];
    return el("button.card.example", { onclick: () => openExample(name) }, el("b", title), el("span.hint", about));
  };
  return el(
    "div.welcome",
    el(
      "section.drop",
      el("h2", say("Drop your workbook here")),
      hint(say("It needs a row for each farm, with its position and quantity. CSV files and a road map work too.")),
      fileButton(say("Choose files"), addFiles, true),
      hint(say("Nothing leaves this computer.")),
    ),
    el("h2", say("Or open an example")),
    el("div.tiles", state.folder.examples.map(example)),
    hint(say("The examples' quantities are generated.")),
  );
}
