const [FONT, READABLE] = [17, 13];

// Case and Latin accents do not matter. Thai marks do, since they tell words apart.
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase().trim();

// A farm's own id finds it alone, and anything else finds every place whose id or name holds it.
function placesLike(query, places) {
  const exact = places.filter((place) => place.id === query);
  return exact.length ? exact : places.filter((place) => place.title.includes(query));
}

// Links each route on a day's map to its row and its sheet, lets the map zoom and move, and finds and filters.
function linkDay(root) {
  const { prefix } = root.querySelector(".plan").dataset;
  const byId = (id) => document.getElementById(prefix + id);
  const all = (selector, within = root) => [...within.querySelectorAll(selector)];
  const map = byId("map");
  const view = map.viewBox.baseVal;
  const whole = [view.x, view.y, view.width, view.height];
  let dragged = false;

  function choose(trips) {
    for (const element of all("[data-trip]")) element.classList.toggle("chosen", trips.has(element.dataset.trip));
    map.classList.toggle("choosing", trips.size > 0);
  }

  function show(x, y, width, height) {
    map.setAttribute("viewBox", [x, y, width, height].join(" "));
    // Labels grow with the map until they are easy to read. From there on, there is room for more of them.
    const pixels = FONT * map.style.getPropertyValue("--size") * map.getScreenCTM().a;
    const shrink = width < whole[2] ? Math.min(1, READABLE / pixels) : 1;
    map.style.setProperty("--shrink", shrink);
    map.classList.toggle("zoomed", shrink < 0.6);
  }

  function frame(shapes) {
    if (!shapes.length) return show(...whole);
    const boxes = shapes.map((shape) => shape.getBBox());
    const [left, top] = ["x", "y"].map((axis) => Math.min(...boxes.map((box) => box[axis])));
    const right = Math.max(...boxes.map((box) => box.x + box.width));
    const bottom = Math.max(...boxes.map((box) => box.y + box.height));
    const share = Math.min(Math.max((1.5 * (right - left)) / whole[2], (1.5 * (bottom - top)) / whole[3], 0.06), 1);
    const [width, height] = [share * whole[2], share * whole[3]];
    share < 1 ? show((left + right - width) / 2, (top + bottom - height) / 2, width, height) : show(...whole);
  }

  function onPick(event) {
    if (dragged) return;
    const picked = event.target.closest("[data-trip]");
    const isNew = picked && (event.target.closest("a") || all("tr.chosen").length > 1 || !picked.classList.contains("chosen"));
    choose(new Set(isNew ? [picked.dataset.trip] : []));
    if (event.currentTarget === map) root.querySelector("tr.chosen")?.scrollIntoView({ block: "nearest" });
  }

  map.addEventListener("click", onPick);
  byId("routes").addEventListener("click", onPick);
  byId("routes").addEventListener("keydown", (event) => event.key === "Enter" && onPick(event));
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

  const places = all("[data-place]", map).map((mark) => ({
    index: mark.dataset.place,
    id: folded(mark.dataset.id),
    title: folded(mark.querySelector("title").textContent),
  }));
  const rows = all("tr[data-trip]");
  const sheets = root.querySelector(".sheets");

  function filter() {
    const [query, centre, vehicle] = [folded(byId("farm").value), byId("centre").value, byId("vehicle")?.value];
    const isOn = Boolean(query || centre || vehicle);
    const found = new Set(query ? placesLike(query, places).map((place) => place.index) : []);
    for (const place of all("[data-place]")) place.classList.toggle("found", found.has(place.dataset.place));
    for (const row of rows) {
      row.hidden = Boolean(
        (query && !row.querySelector(".found")) ||
        (centre && !row.dataset.centres.split(" ").includes(centre)) ||
        (vehicle && row.dataset.driver !== vehicle));
    }
    const shown = rows.filter((row) => !row.hidden);
    const drivers = new Set(shown.map((row) => `${prefix}driver-${row.dataset.driver}`));
    for (const sheet of sheets.children) sheet.hidden = !drivers.has(sheet.id);
    for (const lane of all(".timeline a")) lane.hidden = lane.nextElementSibling.hidden = !drivers.has(lane.hash.slice(1));
    for (const row of all(".routes tbody tr:not([data-trip])")) row.hidden = isOn;
    sheets.classList.toggle("many", drivers.size > sheets.dataset.most);
    root.classList.toggle("filtered", isOn && shown.length > 0);
    byId("found").textContent = !isOn ? "" : shown.length ? `${shown.length} / ${rows.length}` : byId("found").dataset.none;
    const trips = isOn ? shown.map((row) => row.dataset.trip) : [];
    choose(new Set(trips));
    const lines = trips.map((trip) => byId(`trip-${trip}`));
    const collecting = lines.filter((line) => !line.closest(".haul"));
    frame(collecting.length ? collecting : lines);
  }

  byId("finder").hidden = false;
  byId("finder").addEventListener("input", filter);
  byId("reset").addEventListener("click", () => { show(...whole); choose(new Set()); });
}

function linkCalendar(root) {
  const [finder, found] = [root.querySelector(".finder"), root.querySelector("output")];
  const farms = [...root.querySelectorAll("tr[data-id]")].map((row) => ({
    row,
    id: folded(row.dataset.id),
    title: folded(row.cells[0].firstChild.textContent),
  }));
  finder.hidden = false;
  finder.addEventListener("input", (event) => {
    const shown = new Set(placesLike(folded(event.target.value), farms));
    for (const farm of farms) farm.row.hidden = !shown.has(farm);
    found.textContent = shown.size ? "" : found.dataset.none;
  });
}

// The style shows the panel that the address leads into. A panel is linked when it is first shown.
function linkTabs(tabs) {
  const linked = new Set();
  function mark() {
    const first = document.querySelector(".panel");
    const panel = document.getElementById(location.hash.slice(1))?.closest(".panel") ?? first;
    for (const tab of tabs) {
      const isShown = tab.hash === `#${panel.id}`;
      tab.setAttribute("aria-selected", isShown);
      tab.tabIndex = isShown ? 0 : -1;
    }
    if (!linked.has(panel)) (panel === first ? linkCalendar : linkDay)(panel);
    linked.add(panel);
  }
  function open(tab) {
    tab.click();
    mark();
    tab.focus();
  }
  for (const [at, tab] of tabs.entries()) {
    const moves = { ArrowRight: (at + 1) % tabs.length, ArrowLeft: at - 1, Home: 0, End: -1, " ": at, Enter: at };
    tab.addEventListener("keydown", (event) => {
      if (!(event.key in moves) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      open(tabs.at(moves[event.key]));
    });
  }
  window.addEventListener("hashchange", mark);
  mark();
  window.addEventListener("afterprint", () => document.body.classList.remove("all-tabs"));
  document.getElementById("print-all").addEventListener("click", () => {
    document.body.classList.add("all-tabs");
    window.print();
  });
}

// A site with no answer of its own has that of its group.
function linkBoard() {
  const byId = (id) => document.getElementById(`board-${id}`);
  byId("finder").hidden = false;
  byId("site").addEventListener("input", (event) => {
    const [site] = event.target.selectedOptions;
    const answer = site.closest("[data-answer]")?.dataset.answer;
    byId("answer").hidden = !answer;
    byId("answer").textContent = answer ? `${site.textContent}: ${answer}` : "";
    byId("command").hidden = Boolean(answer) && !site.dataset.argument;
    byId("argument").textContent = site.dataset.argument ?? "";
  });
  document.getElementById("print-board").addEventListener("click", () => window.print());
}

linkBoard();
const tabs = [...document.querySelectorAll("[role=tab]")];
tabs.length ? linkTabs(tabs) : linkDay(document.body);
document.getElementById("print").addEventListener("click", () => window.print());
