// A map of the day's places, with a plan's trips if there is one.

import { el, svg } from "./dom.js";
import { state } from "./state.js";
import { Viewport } from "./viewport.js";
import { say, titled } from "./words.js";

const SIDE = 1000; // of the map, in its own units
const MOST_LABELS = 100;
const MOST_LARGE_DOTS = 600;
const LABEL_HEIGHTS = { stop: 4, farm: -8, centre: -12, chosen: 29 };
const viewports = new WeakMap(); // by instance, so that drawing again keeps the zoom

/** `onPick` gets the id of a place that is tapped. `onDrag` gets that of the one that the chosen is dropped on. */
export function map(plan, { chosen = {}, onPick, onDrag } = {}) {
  const { instance } = state.day;
  const { project, bounds } = projection(instance.places);
  const points = new Map(instance.places.map((place) => [place.id, project(place.at)]));
  const period = plan?.periods.includes(state.period) ? state.period : (plan?.periods[0] ?? null);
  const [trips, hauls] = [plan?.trips, plan?.hauls].map((routes = []) => routes.filter((one) => one.period === period));
  const picked = trips.find((trip) => trip.name === chosen.trip);
  const picture = svg(
    "svg",
    { role: "img", "aria-label": say("Map"), class: points.size > MOST_LARGE_DOTS ? "dense" : "" },
    linesAndDots(project, points, trips, hauls, picked),
    markers(points, plan?.centres ?? [], picked, chosen.place),
  );
  if (!viewports.has(instance)) viewports.set(instance, new Viewport(bounds));
  const viewport = viewports.get(instance);
  if (picked) viewport.reveal(picked.name, picked.line.map(project));
  viewport.attach(picture, { points, onPick, onDrag, draggable: onDrag && chosen.place });
  return el("figure.map", picture, tools(viewport), el("figcaption", instance.caption));
}

function projection(places) {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place.at[axis]));
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = SIDE / (Math.max(right - left, top - bottom) || 1);
  const project = ([x, y]) => [x - left, top - y].map((length) => Math.round(length * scale * 100) / 100);
  const [width, height] = project([right, bottom]);
  const margin = SIDE / 16;
  return { project, bounds: [-margin, -margin, width + 2 * margin, height + 2 * margin] };
}

/** A dot is a line of no length, so that thousands make one element. */
function linesAndDots(project, points, trips, hauls, picked) {
  const { places, roads } = state.day.instance;
  const lines = (kind, list) =>
    svg("path", { class: kind, d: list.map((line) => `M${line.map(project).join(" ")}`).join("") });
  const dots = (kind, ids) =>
    svg("path", { class: `dots ${kind}`, d: ids.map((id) => `M${points.get(id)}h0`).join("") });
  const idsOf = (areFarms) => places.filter((place) => place.is_farm === areFarms).map((place) => place.id);
  const drawn = (trip) => {
    const emphasis = picked ? (trip === picked ? "picked" : "faint") : "";
    const farms = trip.calls.map((call) => call.farm);
    return svg("g", { class: `trip ${emphasis}`, stroke: trip.colour }, lines("", [trip.line]), dots("", farms));
  };
  return [
    roads.map((list, rank) => lines(`road rank-${rank}`, list)),
    hauls.map((haul) => lines("haul", [haul.line])),
    dots("farms", idsOf(true)),
    dots("sites", idsOf(false)),
    trips.filter((trip) => trip !== picked).map(drawn),
    picked && drawn(picked),
  ];
}

function markers(points, centres, picked, chosen) {
  const marker = (id, kind, label, shape) => {
    const text = label && svg("text", { y: LABEL_HEIGHTS[kind] }, label);
    return svg("g", { transform: `translate(${points.get(id)})` }, svg("g", { class: `marker ${kind}` }, shape, text));
  };
  const square = () => svg("rect", { x: -7, y: -7, width: 14, height: 14, rx: 2 });
  const stops = picked?.calls.map((call) => call.farm) ?? [];
  const marked = new Set([...centres.map(({ id }) => id), ...stops]);
  return [
    points.size <= MOST_LABELS && [...points.keys()].map((id) => !marked.has(id) && marker(id, "farm", id)),
    centres.map(({ id }) => marker(id, "centre", centres.length <= MOST_LABELS / 3 && id, square())),
    stops.map((id, at) => marker(id, "stop", String(at + 1), svg("circle", { r: 10, fill: picked.colour }))),
    points.has(chosen) && marker(chosen, "chosen", titled(chosen), svg("circle", { r: 14 })),
  ];
}

function tools(viewport) {
  const tool = (text, ariaLabel, onclick) => el("button", { ariaLabel, title: ariaLabel, onclick }, text);
  return el(
    "div.tools",
    tool("+", say("Zoom in"), () => viewport.zoom(0.6)),
    tool("−", say("Zoom out"), () => viewport.zoom(1 / 0.6)),
    tool("□", say("Whole map"), () => viewport.reset()),
  );
}
