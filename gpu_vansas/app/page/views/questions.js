// The readers' faults. One with answers is a question, and one without points to the cell to mend.

import { giveAnswer } from "../actions.js";
import { el } from "../dom.js";
import { causeInWords } from "../sentences.js";
import { state } from "../state.js";
import { say } from "../words.js";
import { answerInWords, columnName, settingName } from "./names.js";
import { button, hint, menu, row } from "./parts.js";
import { settingForm } from "./settings.js";

const MOST_SHOWN = 20;
const MOST_BUTTONS = 4;

export function questions(faults) {
  // One answer, such as the decimal mark, may settle many cells. And many rows may have the same fault.
  const distinct = new Map();
  for (const fault of faults) {
    const key = JSON.stringify(fault.answers.length ? fault.answers : [fault.file, fault.sheet, causeOf(fault)]);
    if (distinct.has(key)) distinct.get(key).repeats += 1;
    else distinct.set(key, { ...fault, repeats: 0 });
  }
  return [
    el("h2", state.day.files.length ? say("Before we can plan") : say("Drop your workbook here")),
    [...distinct.values()].slice(0, MOST_SHOWN).map(question),
    distinct.size > MOST_SHOWN && hint(say("And {} more.", distinct.size - MOST_SHOWN)),
  ];
}

const causeOf = ({ message }) => message.replace(/^.*?, row \d+: /, "").replace(/; to leave it out, add .*/, ".");

function question(fault) {
  const { answers, message } = fault;
  const typed = answers.filter((answer) => answer.value === null);
  const picked = answers.filter((answer) => answer.value !== null);
  if (typed.some(({ option }) => option === "centre_capacity"))
    picked.push({ option: "centre_capacity", value: "inf" });
  // If the only answer is to leave something out, the user must also see how to have it used.
  const isMendable = answers.every(({ option }) => option === "ignore");
  return el(
    `section.card.${answers.length ? "question" : "fault"}`,
    el("h3", headline(answers)),
    !typed.length && fault.file && el("p.where", where(fault)),
    isMendable && el("p", causeInWords(causeOf(fault))),
    fault.row && excerpt(fault),
    fault.repeats > 0 && hint(say("The same goes for {} more row(s).", fault.repeats)),
    typed.map(({ option }) => settingForm(option)),
    picked.length > 0 && row(choices(picked)),
    isMendable
      ? hint(
          fault.file
            ? say("Mend it in your file, save the file, and drop it here again.")
            : say("Check your files and your answers."),
        )
      : el("details", el("summary.hint", say("Why we ask")), hint(message)),
  );
}

function headline(answers) {
  const [{ option, value } = {}] = answers;
  const chosen = answers.filter((one) => one.option === "columns").flatMap((one) => Object.entries(one.value));
  const [ours, headings] = chosen[0] ?? [];
  if (!option) return say("This needs mending");
  if (value === null) return say("We need to know: {}", settingName(option));
  if (ours?.includes(":")) return say("Which unit is “{}” in?", headings[0]);
  if (answers.at(-1).option === "ignore") return say("What shall we do with “{}”?", answers.at(-1).value);
  const wanted = [...new Set(chosen.map(([name]) => columnName(name)))];
  return ours ? say("Which column is this: {}?", wanted.join(", ")) : say("Please choose");
}

function choices(answers) {
  if (answers.length <= MOST_BUTTONS) return answers.map((one) => button(answerInWords(one), () => giveAnswer(one)));
  return menu(
    say("Choose…"),
    answers.map((one, at) => [at, answerInWords(one)]),
    (at) => giveAnswer(answers[at]),
  );
}

/** As a spreadsheet has them: A to Z, and then AA. */
const letters = (column) =>
  column ? letters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";

function where({ file, sheet, row, column }) {
  const table = sheet ? say("{}, sheet {}", file, sheet) : file;
  return !row ? table : column ? say("{}, cell {}", table, letters(column) + row) : say("{}, row {}", table, row);
}

function excerpt({ rows, row, column }) {
  if (!rows) return null;
  const columns = Array.from(
    { length: Math.max(...Object.values(rows).map((cells) => cells.length)) },
    (_, at) => at + 1,
  );
  const cell = (number, text, at) => el(Number(number) === row && at === column ? "td.wrong" : "td", text);
  return el(
    "div.table",
    el(
      "table.sheet",
      el(
        "tr",
        el("th"),
        columns.map((at) => el("th", letters(at))),
      ),
      Object.entries(rows).map(([number, cells]) =>
        el(
          "tr",
          el("th", number),
          columns.map((at) => cell(number, cells[at - 1], at)),
        ),
      ),
    ),
  );
}
