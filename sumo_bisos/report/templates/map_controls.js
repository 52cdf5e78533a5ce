// The map's controls. Names from files are only ever set as text.
const [map, tip, controls] = ["map", "tip", "controls"].map(byId);
const PAPER_PX = { width: 900, height: 700 };
const DWELL_MS = 300; // a road that the pointer only crosses on its way to a control does not stay chosen
const PAN_PX = 80;

let view = viewOf(usedRoads, map.clientWidth, map.clientHeight);
let pointedRoad = null; // under the pointer, or the last one that was
let chosenRoad = null;
let isPinned = false; // by a click or a key, so that pointing at other roads does not replace it
let isPointing = false;

function currentChoice() {
  const option = controls.vehicle.value ? controls.vehicle.selectedOptions[0] : null;
  return {
    side: controls.side.value,
    measure: controls.measure.value,
    time: Number(controls.time.value),
    road: isPointing ? pointedRoad : chosenRoad ?? pointedRoad,
    routes: option && data.routes[option.value],
    vehicle: option && `Vehicle ${option.textContent}`,
    story: option?.dataset.story,
  };
}

function showLegend(choice) {
  const [top, isChange] = [topOf(choice), choice.side === "difference"];
  const shares = Array.from({ length: 21 }, (_, at) => (isChange ? at / 10 - 1 : at / 20));
  const colours = shares.map((share) => styleOf(shadeOf(share, 1), choice, view, false).colour);
  byId("ramp").style.background = `linear-gradient(to right, ${colours})`;
  byId("low").textContent = isChange ? changeText(-top, choice) : "0";
  byId("high").textContent = (isChange ? changeText : amountText)(top, choice);
  byId("unit").textContent = `· ${figureText(choice)}${data.measures.length ? ". Numbers mark the measures." : ""}`;
  byId("story").textContent = choice.story ?? "";
  byId("legend").hidden = Boolean(choice.routes);
  byId("route-legend").hidden = !choice.routes;
}

let isDue = false;
function redraw() {
  const choice = currentChoice();
  controls.period.value = periodText(choice.time);
  byId("clear").disabled = choice.road === null && !choice.routes;
  showLegend(choice);
  tip.hidden = choice.road === null;
  const lines = tip.hidden ? [] : roadText(choice.road, choice.time);
  if (lines.join("") !== tip.textContent) {
    tip.replaceChildren(...lines.map((text) => Object.assign(document.createElement("div"), { textContent: text })));
  }
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    const pen = penFor(map, view.width, view.height, devicePixelRatio);
    drawMap(pen, view, currentChoice());
    if (map.matches(":focus-visible")) drawCrosshair(pen, view.width / 2, view.height / 2);
  });
}

function drawCrosshair(pen, x, y) {
  stroke(pen, [[[x - 9, y], [x + 9, y]], [[x, y - 9], [x, y + 9]]], { colour: INK, width: 1 });
}

// Moving about

function pan(rightPx, downPx) {
  view = { ...view, x: view.x + rightPx * view.scale, y: view.y - downPx * view.scale };
  redraw();
}

function zoom(factor, x = view.width / 2, y = view.height / 2) {
  const scale = Math.min(Math.max(view.scale / factor, 0.05), 4 * viewOf(allRoads, view.width, view.height).scale);
  const shift = view.scale / scale - 1;
  view = { ...view, scale };
  pan(shift * (x - view.width / 2), shift * (y - view.height / 2));
}

function showRoads(roads, leastScale) {
  view = viewOf(roads, view.width, view.height, leastScale);
  redraw();
}

function placeOf({ clientX, clientY }) {
  const box = map.getBoundingClientRect();
  return [clientX - box.left, clientY - box.top];
}

// Choosing

function pin(road) {
  [chosenRoad, pointedRoad, isPinned, isPointing] = [road, null, road !== null, false];
  redraw();
}

function goTo(road) {
  pin(road);
  showRoads([road], viewOf(usedRoads, view.width, view.height).scale / 2.5);
}

function goByRank(step) {
  const ranked = roadsByRank(currentChoice());
  const at = chosenRoad === null ? Math.min(step, 0) : ranked.indexOf(chosenRoad) + step;
  if (ranked.length) goTo(ranked.at(at % ranked.length));
}

function clearChoice() {
  controls.vehicle.value = "";
  pin(null);
}

let dwelling;
function pointAt(road) {
  if (isPointing ? road === pointedRoad : road === null) return;
  clearTimeout(dwelling);
  isPointing = road !== null;
  if (isPointing) {
    pointedRoad = road;
    dwelling = setTimeout(() => (chosenRoad = isPinned ? chosenRoad : pointedRoad), DWELL_MS);
  }
  redraw();
}

// Events

let dragged = null; // where the mouse was last, while its button is down
let draggedPx = 0;
map.addEventListener("pointerdown", (event) => {
  draggedPx = 0;
  if (event.pointerType !== "mouse") return;
  dragged = placeOf(event);
  map.setPointerCapture(event.pointerId);
});
map.addEventListener("pointermove", (event) => {
  if (event.pointerType !== "mouse") return;
  const [x, y] = placeOf(event);
  if (!dragged) return pointAt(roadAt(x, y, view));
  draggedPx += Math.hypot(x - dragged[0], y - dragged[1]);
  pan(dragged[0] - x, dragged[1] - y);
  dragged = [x, y];
});
map.addEventListener("lostpointercapture", () => (dragged = null));
map.addEventListener("pointerleave", () => pointAt(null));
map.addEventListener("click", (event) => draggedPx < 5 && pin(roadAt(...placeOf(event), view)));

// The wheel alone and one finger scroll the page.
map.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / 300), ...placeOf(event));
}, { passive: false });

let fingers = null;
for (const name of ["touchstart", "touchmove", "touchend"]) {
  map.addEventListener(name, (event) => {
    const earlier = fingers;
    fingers = null;
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const [[ax, ay], [bx, by]] = [...event.touches].map(placeOf);
    fingers = { x: (ax + bx) / 2, y: (ay + by) / 2, apart: Math.hypot(ax - bx, ay - by) || 1 };
    if (!earlier) return;
    pan(earlier.x - fingers.x, earlier.y - fingers.y);
    zoom(fingers.apart / earlier.apart, fingers.x, fingers.y);
  }, { passive: false });
}

const KEYS = {
  arrowleft: () => pan(-PAN_PX, 0),
  arrowright: () => pan(PAN_PX, 0),
  arrowup: () => pan(0, -PAN_PX),
  arrowdown: () => pan(0, PAN_PX),
  "+": () => zoom(2),
  "=": () => zoom(2),
  "-": () => zoom(0.5),
  enter: () => pin(roadAt(view.width / 2, view.height / 2, view, Infinity)),
  n: () => goByRank(1),
  p: () => goByRank(-1),
  escape: clearChoice,
};
map.addEventListener("keydown", (event) => {
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
for (const name of ["focus", "blur"]) map.addEventListener(name, redraw);

controls.time.max = data.beginsS.length;
controls.addEventListener("input", (event) => {
  if (event.target === controls.vehicle) showRoads(currentChoice().routes?.flat() ?? usedRoads);
  redraw();
});
byId("zoom-in").addEventListener("click", () => zoom(2));
byId("zoom-out").addEventListener("click", () => zoom(0.5));
byId("zoom-all").addEventListener("click", () => showRoads(usedRoads));
byId("clear").addEventListener("click", clearChoice);

for (const button of document.querySelectorAll("button[data-road]")) {
  button.addEventListener("click", () => {
    [controls.vehicle.value, controls.time.value] = ["", 0];
    controls.side.value = data.sides.before && !button.closest("#worst") ? "difference" : "after";
    controls.measure.value = button.dataset.measure;
    goTo(data.ids.indexOf(button.dataset.road));
    map.focus({ preventScroll: true });
    map.scrollIntoView({ block: "center" });
  });
}

byId("save").addEventListener("click", () => {
  const [canvas, width] = [document.createElement("canvas"), Math.max(view.width, PAPER_PX.width)];
  const enlarged = width / view.width;
  drawPicture(canvas, { ...view, width, height: view.height * enlarged, scale: view.scale / enlarged }, currentChoice());
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "map.png" }).click();
});

const drawPrinted = () => drawPicture(byId("printed"), viewOf(allRoads, PAPER_PX.width, PAPER_PX.height), currentChoice());
addEventListener("beforeprint", drawPrinted);
drawPrinted();

new ResizeObserver(() => {
  if (!map.clientWidth) return;
  view = { ...view, width: map.clientWidth, height: map.clientHeight };
  redraw();
}).observe(map);
redraw();
byId("explorer").classList.add("is-ready");
