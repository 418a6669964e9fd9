// The page's own words and figures, in the chosen language. Users' text never passes through here.

import { state } from "./state.js";
import { THAI } from "./thai.js";

export function say(english, ...values) {
  const phrase = (state.language === "th" && THAI[english]) || english;
  return phrase.replace(/\{\}/g, () => values.shift());
}

const FORMATS = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

export const figure = (value, digits = 0) => (value == null ? "–" : FORMATS[digits].format(value));
export const signed = (value, digits) => (value > 0 ? "+" : value < 0 ? "−" : "") + figure(Math.abs(value), digits);
export const money = (value) => `${figure(value, 2)} ${state.day.instance.currency}`;
export const weight = (value) => `${figure(value, value % 1 ? 1 : 0)} ${state.day.instance.load_unit}`;

export function clock(minutes) {
  const whole = Math.round(minutes);
  const [hour, minute] = [Math.floor(whole / 60) % 24, whole % 60].map((part) => String(part).padStart(2, "0"));
  return `${hour}:${minute}${whole >= 1440 ? "+1" : ""}`;
}

export const titled = (id) => `${id} ${state.places.get(id)?.name ?? ""}`.trim();
