// The small pieces that every view uses.

import { el } from "../dom.js";
import { state } from "../state.js";
import { say } from "../words.js";

export const button = (text, onclick, properties) => el("button", { type: "button", onclick, ...properties }, text);
export const mainButton = (text, onclick, properties) => button(text, onclick, { className: "main", ...properties });
export const card = (title, ...children) => el("section.card", title && el("h2", title), children);
export const hint = (...children) => el("p.hint", children);
export const row = (...children) => el("div.row", children);
export const field = (name, control) => el("label.field", el("span", name), control);
export const folded = (id, title, ...children) => el("details.card", { id }, el("summary", title), children);
export const bullets = (lines) =>
  lines.length > 0 &&
  el(
    "ul.lines",
    lines.map((line) => el("li", line)),
  );

/** `options` are pairs of a value and its words. */
export function select(options, value, onChoose, properties) {
  const choices = options.map(([one, text]) => el("option", { value: one, selected: one === value }, text));
  return el("select", { onchange: (event) => onChoose(event.target.value), ...properties }, choices);
}

/** A list that does something as soon as one of its options is chosen. */
export const menu = (title, options, onChoose) =>
  select([["", title], ...options], "", (value) => value && onChoose(value), { ariaLabel: title });

/** What is typed stays in `state.form`, and so outlasts the next drawing. */
export function input(name, properties) {
  const oninput = (event) => (state.form[name] = event.target.value);
  return el("input", { id: `input-${name}`, value: state.form[name] ?? "", oninput, ...properties });
}

export function form(onSubmit, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    onSubmit();
  };
  return el("form.row", { onsubmit }, children);
}

export function tick(text, checked, onToggle) {
  return el("label.tick", el("input", { type: "checkbox", checked, onchange: onToggle }), text);
}

export function fileButton(text, onFiles, multiple = false) {
  const accept = Object.keys(state.folder.largest_files).join();
  const onchange = (event) => event.target.files.length && onFiles([...event.target.files]);
  return el("label.button", text, el("input.unseen", { type: "file", accept, multiple, onchange }));
}

export const removable = (text, onRemove) =>
  el("li", el("span", text), button("×", onRemove, { ariaLabel: say("Remove {}", text), className: "quiet" }));

export function table(headings, rows) {
  const cells = (tag, texts) =>
    el(
      "tr",
      texts.map((text) => el(tag, text)),
    );
  return el(
    "div.table",
    el(
      "table",
      el("thead", cells("th", headings)),
      el(
        "tbody",
        rows.map((one) => cells("td", one)),
      ),
    ),
  );
}

/** Each figure is a name, a value, and perhaps a remark. */
export const figures = (list) =>
  el(
    "dl.figures",
    list.filter(Boolean).map(([name, ...value]) => el("div", el("dt", name), el("dd", value))),
  );

export const command = (line) =>
  line &&
  folded(
    "command",
    say("The command that repeats this run"),
    el("pre", line),
    hint(say("Run it in the folder {}.", state.folder.path)),
  );

/** A box that offers the ids and names of the day's places as you type. */
export function placeInput(name, test, properties) {
  const box = input(name, { autocomplete: "off", ...properties });
  const offers = el("datalist", { id: `places-${name}` });
  const offer = () => {
    const typed = box.value.toLowerCase();
    const fitting = state.day.instance.places.filter(
      (one) => test(one) && `${one.id} ${one.name}`.toLowerCase().includes(typed),
    );
    offers.replaceChildren(...fitting.slice(0, 30).map((one) => el("option", { value: one.id }, one.name)));
  };
  box.setAttribute("list", offers.id);
  for (const event of ["focus", "input"]) box.addEventListener(event, offer);
  return [box, offers];
}
