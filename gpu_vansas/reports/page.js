// Links each route on the map to its row in the table, and lets the map zoom and move.
const map = document.getElementById("map");
const view = map.viewBox.baseVal;
const whole = [view.x, view.y, view.width, view.height];
let dragged = false;

function choose(trip) {
  for (const element of document.querySelectorAll("[data-trip]")) {
    element.classList.toggle("chosen", element.dataset.trip === trip);
  }
  map.classList.toggle("choosing", trip !== undefined);
}

function show(x, y, width, height) {
  map.setAttribute("viewBox", [x, y, width, height].join(" "));
  const zoom = whole[2] / width;
  map.style.setProperty("--shrink", zoom ** -0.65);
  map.classList.toggle("zoomed", zoom > 2.5);
}

function onPick(event) {
  if (dragged) return;
  const picked = event.target.closest("[data-trip]");
  choose(picked && !picked.classList.contains("chosen") ? picked.dataset.trip : undefined);
  if (event.currentTarget === map) document.querySelector("tr.chosen")?.scrollIntoView({ block: "nearest" });
}

const routes = document.getElementById("routes");
map.addEventListener("click", onPick);
routes.addEventListener("click", onPick);
routes.addEventListener("keydown", (event) => event.key === "Enter" && onPick(event));
document.addEventListener("pointerdown", () => (dragged = false));

map.addEventListener("wheel", (event) => {
  event.preventDefault();
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
  const factor = Math.min(event.deltaY > 0 ? 1.25 : 0.8, whole[2] / view.width);
  show(at.x - (at.x - view.x) * factor, at.y - (at.y - view.y) * factor, view.width * factor, view.height * factor);
}, { passive: false });

map.addEventListener("pointermove", (event) => {
  if (!event.buttons || !(event.movementX || event.movementY)) return;
  dragged = true;
  const scale = map.getScreenCTM().a;
  show(view.x - event.movementX / scale, view.y - event.movementY / scale, view.width, view.height);
});

document.getElementById("reset").addEventListener("click", () => { show(...whole); choose(undefined); });
document.getElementById("print").addEventListener("click", () => window.print());
