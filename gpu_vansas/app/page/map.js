// A map of the day's places, with a plan's trips if there is one.

import { el, svg } from "./dom.js";
import { state } from "./state.js";
import { Viewport } from "./viewport.js";
import { say, titled } from "./words.js";

const SIDE = 1000; // of the map, in its own units
const MOST_LABELS = 100;
const viewports = new WeakMap(); // by instance, so that drawing again keeps the zoom

/** `onPick` gets the id of the place that is tapped, or nothing. `onDrag` gets the one that the chosen is dropped on. */
export function map(plan, { chosen = {}, onPick, onDrag } = {}) {
  const { instance } = state.day;
  const { project, bounds } = projection(instance.places);
  const line = (points) => `M${points.map(project).join(" ")}`;
  const isShown = (route) => route.period === (plan.periods.includes(state.period) ? state.period : route.period);
  const trips = plan?.trips.filter(isShown) ?? [];
  const picked = trips.find((trip) => trip.name === chosen.trip);
  const centres = new Set(plan?.centres.map((centre) => centre.id));
  const dots = (ids) => ids.filter((id) => state.places.has(id)).map((id) => `M${project(state.places.get(id).at)}h0`);
  const idsWhere = (test) => instance.places.filter(test).map((place) => place.id);

  const marker = (id, kind, label) =>
    svg(
      "g",
      { transform: `translate(${project(state.places.get(id).at)})` },
      svg(
        "g",
        { class: `marker ${kind}` },
        kind === "centre" && svg("rect", { x: -7, y: -7, width: 14, height: 14, rx: 2 }),
        kind === "stop" && svg("circle", { r: 10, fill: picked.colour }),
        kind === "chosen" && svg("circle", { r: 14 }),
        label && svg("text", { y: { stop: 4, farm: -8, centre: -12, chosen: 29 }[kind] }, label),
      ),
    );

  const picture = svg(
    "svg",
    { role: "img", "aria-label": say("Map"), class: instance.places.length > 600 ? "dense" : "" },
    instance.roads.map((lines, rank) => svg("path", { class: `road rank-${rank}`, d: lines.map(line).join("") })),
    plan?.hauls.filter(isShown).map((haul) => svg("path", { class: "haul", d: line(haul.line) })),
    svg("path", { class: "dots", d: dots(idsWhere((place) => place.is_farm)).join("") }),
    svg("path", { class: "dots sites", d: dots(idsWhere((place) => !place.is_farm)).join("") }),
    trips.map((trip) =>
      svg(
        "g",
        { class: `trip ${picked ? (trip === picked ? "picked" : "faint") : ""}`, stroke: trip.colour },
        svg("path", { d: line(trip.line) }),
        svg("path", { class: "dots", d: dots(trip.calls.map((call) => call.farm)).join("") }),
      ),
    ),
    instance.places.length <= MOST_LABELS && idsWhere(({ id }) => !centres.has(id)).map((id) => marker(id, "farm", id)),
    [...centres].map((id) => marker(id, "centre", centres.size <= MOST_LABELS / 3 && id)),
    picked?.calls.map((call, at) => marker(call.farm, "stop", String(at + 1))),
    state.places.has(chosen.place) && marker(chosen.place, "chosen", titled(chosen.place)),
  );

  if (!viewports.has(instance)) viewports.set(instance, new Viewport(bounds));
  const viewport = viewports.get(instance);
  if (picked) viewport.reveal(picked.name, picked.line.map(project));
  const points = instance.places.map((place) => [place.id, project(place.at)]);
  viewport.attach(picture, { points, onPick, onDrag, draggable: onDrag && chosen.place });
  const tool = (text, ariaLabel, onclick) => el("button", { ariaLabel, title: ariaLabel, onclick }, text);
  return el(
    "figure.map",
    picture,
    el(
      "div.tools",
      tool("+", say("Zoom in"), () => viewport.zoom(0.6)),
      tool("−", say("Zoom out"), () => viewport.zoom(1 / 0.6)),
      tool("□", say("Whole map"), () => viewport.reset()),
    ),
    el("figcaption", instance.caption),
  );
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
