// The part of a map that is in view, and the taps and drags on it. Maps side by side share one, and so move together.

import { svg } from "./dom.js";

const REACH = 22; // px, within which a tap means a place
const TINY = 1 / 16; // of the view, below which a trip's stops would hide each other
const TREMOR = 5; // px, within which a drag is only a tap

export class Viewport {
  #pictures = [];
  #revealed = null;
  #sizes = new ResizeObserver(() => this.#show());

  constructor(bounds) {
    this.bounds = this.box = bounds;
  }

  attach(picture, gestures) {
    this.#pictures.push(picture);
    this.#sizes.observe(picture);
    picture.setAttribute("viewBox", this.box.join(" "));
    picture.onpointerdown = (event) => this.#press(picture, event, gestures);
    picture.onwheel = (event) => {
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.25 : 0.8, pointOf(picture, event));
    };
  }

  zoom(factor, around) {
    const [x, y, width, height] = this.box;
    const [fixedX, fixedY] = around ?? [x + width / 2, y + height / 2];
    if (width * factor < this.bounds[2] / 500 || width * factor > this.bounds[2] * 4) return;
    this.#show([fixedX + (x - fixedX) * factor, fixedY + (y - fixedY) * factor, width * factor, height * factor]);
  }

  reset() {
    this.#show(this.bounds);
  }

  /** Goes to a newly chosen trip, if it is out of view or too small to read. */
  reveal(name, points) {
    if (name === this.#revealed) return;
    this.#revealed = name;
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const [x, y, width, height] = this.box;
    const size = Math.max(right - left, bottom - top, this.bounds[2] / 100);
    const isInView = left >= x && right <= x + width && top >= y && bottom <= y + height;
    if (isInView && size > TINY * width) return;
    const side = 3 * size;
    this.box = side > this.bounds[2] ? this.bounds : [(left + right - side) / 2, (top + bottom - side) / 2, side, side];
  }

  #show(box = this.box) {
    this.box = box;
    for (const gone of this.#pictures.filter((picture) => !picture.isConnected)) this.#sizes.unobserve(gone);
    this.#pictures = this.#pictures.filter((picture) => picture.isConnected);
    for (const picture of this.#pictures) {
      picture.setAttribute("viewBox", box.join(" "));
      picture.style.setProperty("--pixel", pixelOf(picture));
    }
  }

  #press(picture, first, { points, onPick, onDrag, draggable }) {
    const placeAt = (event) => nearest(points, pointOf(picture, event), REACH * pixelOf(picture));
    const held = pointOf(picture, first);
    const band = draggable && placeAt(first) === draggable && picture.appendChild(svg("path", { class: "band" }));
    let hasMoved = false;
    picture.setPointerCapture(first.pointerId);
    picture.onpointermove = (event) => {
      hasMoved ||= Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) > TREMOR;
      const [[x, y], [left, top, ...size]] = [pointOf(picture, event), this.box];
      if (band) band.setAttribute("d", `M${held} ${x},${y}`);
      else if (hasMoved) this.#show([left + held[0] - x, top + held[1] - y, ...size]);
    };
    picture.onpointerup = picture.onpointercancel = (event) => {
      picture.onpointermove = picture.onpointerup = picture.onpointercancel = null;
      if (band) band.remove();
      if (event.type === "pointercancel") return;
      if (!hasMoved) onPick?.(placeAt(event));
      else if (band) onDrag(placeAt(event));
    };
  }
}

const pixelOf = (picture) => 1 / picture.getScreenCTM().a;

function pointOf(picture, event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  return [x, y];
}

function nearest(points, [x, y], reach) {
  let found;
  for (const [id, [placeX, placeY]] of points) {
    const distance = Math.hypot(placeX - x, placeY - y);
    if (distance < reach) [found, reach] = [id, distance];
  }
  return found;
}
