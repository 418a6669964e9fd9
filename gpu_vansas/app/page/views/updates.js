// Farms that are heavier, cancelled or new. The server keeps them in farm_updates.csv, beside the day's files.

import { addUpdate, removeUpdate } from "../actions.js";
import { el } from "../dom.js";
import { showError, state } from "../state.js";
import { say, titled, weight } from "../words.js";
import { columnName } from "./names.js";
import { button, card, field, form, hint, input, placeInput, removable, select } from "./parts.js";

const FIGURE = { type: "number", step: "any", required: true, className: "short" };

export function updatesCard() {
  return card(
    say("Changes at the farms"),
    el(
      "ul.chips",
      state.day.updates.map((row, at) => removable(inWords(row), () => removeUpdate(at))),
    ),
    el("h3", say("A farm has another quantity, or cancels")),
    changeForm(),
    el("h3", say("A new farm")),
    state.day.instance.axes.length
      ? newFarmForm()
      : hint(say("Add it to your table of farms and to your table of distances.")),
  );
}

function inWords({ id, product, quantity_kg: kg }) {
  return `${titled(id)}: ${Number(kg) ? weight(Number(kg)) : say("cancelled")} ${product ?? ""}`.trim();
}

function changeForm() {
  const typed = state.form;
  const send = (facts) => {
    const id = typed.farm?.trim() ?? "";
    if (state.places.get(id)?.is_farm) addUpdate({ id, ...facts });
    else showError(say("There is no farm called {}.", id));
  };
  return form(
    () => send({ quantity_kg: Number(typed.kg), ...product("product") }),
    field(
      say("Farm"),
      placeInput("farm", (place) => place.is_farm, { required: true, className: "short" }),
    ),
    productField("product"),
    field(say("Quantity now"), input("kg", { ...FIGURE, min: 0 })),
    el("button", say("Change")),
    button(say("It cancels"), () => send({ quantity_kg: 0 })),
  );
}

function newFarmForm() {
  const [typed, { axes }] = [state.form, state.day.instance];
  const send = () => {
    const [id, position] = [typed.newId.trim(), axes.map((axis) => [axis, Number(typed[axis])])];
    if (state.places.has(id)) return showError(say("There is already a farm called {}.", id));
    const facts = { id, name: typed.newName ?? "", quantity_kg: Number(typed.newKg) };
    return addUpdate({ ...facts, ...Object.fromEntries(position), ...product("newProduct") });
  };
  return form(
    send,
    field(say("Id"), input("newId", { required: true, className: "short" })),
    field(say("Name"), input("newName")),
    axes.map((axis) => field(columnName(axis), input(axis, FIGURE))),
    productField("newProduct"),
    field(say("Quantity"), input("newKg", { ...FIGURE, min: 0 })),
    el("button", say("Add")),
  );
}

function product(name) {
  const [first] = state.day.instance.products;
  return first ? { product: state.form[name] ?? first } : {};
}

function productField(name) {
  const options = state.day.instance.products.map((one) => [one, one]);
  return (
    options.length > 0 &&
    field(
      say("Product"),
      select(options, state.form[name], (one) => (state.form[name] = one)),
    )
  );
}
