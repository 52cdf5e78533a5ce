// Draws the map on any canvas: the page's, a saved picture, or the printed one.
// A view has its middle `x` and `y` in metres, the `scale` in metres a pixel, a `width` and a `height`.
const RAMPS = {
  flow: ["#c4dcef", "#3f94d1", "#08306b"],
  delay: ["#f7e3b0", "#ef8a2c", "#8f1113"],
  flowChange: ["#d97a00", "#e4e4e4", "#08519c"],
  delayChange: ["#e0561a", "#e4e4e4", "#00603f"],
};
const [INK, ROUTE_BEFORE, ROUTE_AFTER] = ["#1c2733", "#e08a00", "#0b6fb8"];
const SHADES = 60; // on each side of zero; all roads of one shade are drawn as one line
const REACH_PX = 14;
const LEGEND_PX = 96;

const thickness = (view) => Math.min(Math.max(2 / Math.sqrt(view.scale), 0.4), 1.3);
const rampOf = ({ side, measure }) => RAMPS[measure + (side === "difference" ? "Change" : "")];

// A road's points in pixels, moved to the driver's right so that the two directions can be told apart.
function pointsOf(road, view) {
  const [first, last] = [firstPoint[road], firstPoint[road + 1] - 1];
  const asidePx = Math.max(2.6 * thickness(view) - 1.6 / view.scale, 0);
  return Array.from({ length: last - first + 1 }, (_, number) => {
    const at = first + number;
    const [back, on] = [Math.max(at - 1, first), Math.min(at + 1, last)];
    const [dx, dy] = [xs[on] - xs[back], ys[on] - ys[back]];
    const aside = asidePx / (Math.hypot(dx, dy) || 1);
    return [
      view.width / 2 + (xs[at] - view.x) / view.scale + dy * aside,
      view.height / 2 - (ys[at] - view.y) / view.scale + dx * aside,
    ];
  });
}

function viewOf(roads, width, height, leastScale = 0.1) {
  const box = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
  for (const road of roads.length ? roads : allRoads) {
    for (let at = firstPoint[road]; at < firstPoint[road + 1]; at++) {
      [box.left, box.right] = [Math.min(box.left, xs[at]), Math.max(box.right, xs[at])];
      [box.low, box.high] = [Math.min(box.low, ys[at]), Math.max(box.high, ys[at])];
    }
  }
  const scale = 1.12 * Math.max((box.right - box.left) / width, (box.high - box.low) / height, leastScale);
  return { x: (box.left + box.right) / 2, y: (box.low + box.high) / 2, scale, width, height };
}

function roadAt(x, y, view, reachPx = REACH_PX) {
  let nearest = null;
  for (const road of usedRoads) {
    const points = pointsOf(road, view);
    for (let at = 1; at < points.length; at++) {
      const [[ax, ay], [bx, by]] = [points[at - 1], points[at]];
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
      const share = Math.min(Math.max(along, 0), 1);
      const distancePx = Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
      if (distancePx < reachPx) [nearest, reachPx] = [road, distancePx];
    }
  }
  return nearest;
}

function blend(ramp, share) {
  const [from, to, part] = share < 0.5 ? [ramp[0], ramp[1], 2 * share] : [ramp[1], ramp[2], 2 * share - 1];
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
  return `rgb(${[1, 3, 5].map((at) => Math.round((1 - part) * channel(from, at) + part * channel(to, at)))})`;
}

// Shades go by the root, so that the largest figure has a shade of its own and the small ones still show.
const shadeOf = (value, top) => Math.sign(value) * Math.ceil(SHADES * Math.sqrt(Math.abs(value) / top));

// On paper, dashes tell a fall from a rise, since both may come out as the same grey.
function styleOf(shade, choice, view, isPaper) {
  const share = shade / SHADES;
  return {
    colour: blend(rampOf(choice), choice.side === "difference" ? (share + 1) / 2 : share),
    width: thickness(view) * (1 + 4 * Math.abs(share)),
    dashes: isPaper && shade < 0 ? [5, 3] : [],
  };
}

function stroke(pen, lines, { colour, width, dashes = [] }) {
  pen.beginPath();
  for (const points of lines) points.forEach(([x, y], at) => (at ? pen.lineTo(x, y) : pen.moveTo(x, y)));
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round", lineCap: dashes.length ? "butt" : "round" });
  pen.setLineDash(dashes);
  pen.stroke();
}

function write(pen, text, x, y, { colour = INK, align = "left", weight = 400 } = {}) {
  Object.assign(pen, { fillStyle: colour, textAlign: align, textBaseline: "middle", font: `${weight} 13px system-ui, sans-serif` });
  pen.fillText(text, x, y);
}

function drawBadge(pen, [x, y], text) {
  stroke(pen, [[[x, y], [x + 0.01, y]]], { colour: "#fff", width: 23 });
  stroke(pen, [[[x, y], [x + 0.01, y]]], { colour: INK, width: 20 });
  write(pen, text, x, y + 0.5, { colour: "#fff", align: "center", weight: 700 });
}

function drawArrow(pen, points) {
  const [[ax, ay], [x, y]] = points.slice(-2);
  const angle = Math.atan2(y - ay, x - ax);
  const [left, right] = [-0.5, 0.5].map((turn) => [x - 15 * Math.cos(angle + turn), y - 15 * Math.sin(angle + turn)]);
  stroke(pen, [[left, [x, y], right]], { colour: "#fff", width: 6 });
  stroke(pen, [[left, [x, y], right]], { colour: INK, width: 3 });
}

function drawTraffic(pen, view, choice, isPaper) {
  const [top, figures, byShade] = [topOf(choice), values(choice), new Map()];
  figures.forEach((value, road) => {
    const shade = shadeOf(value, top);
    if (!byShade.has(shade)) byShade.set(shade, []);
    if (shade) byShade.get(shade).push(pointsOf(road, view));
  });
  const faintFirst = [...byShade].sort(([one], [other]) => Math.abs(one) - Math.abs(other));
  for (const [shade, lines] of faintFirst) stroke(pen, lines, styleOf(shade, choice, view, isPaper));
}

function drawRoutes(pen, view, { side, routes }) {
  const [before, after] = routes.map((route) => route.flatMap((road) => pointsOf(road, view)));
  if (side !== "after") stroke(pen, [before], { colour: ROUTE_BEFORE, width: 8 });
  if (side !== "before") stroke(pen, [after], { colour: ROUTE_AFTER, width: 3.5 });
  const points = after.length ? after : before;
  if (!points.length) return;
  drawBadge(pen, points[0], "A");
  drawBadge(pen, points.at(-1), "B");
}

function drawScaleBar(pen, view) {
  const power = 10 ** Math.floor(Math.log10(140 * view.scale));
  const lengthM = [5, 2, 1].map((factor) => factor * power).find((each) => each / view.scale <= 140);
  const [left, right, y] = [14, 14 + lengthM / view.scale, view.height - 14];
  stroke(pen, [[[left, y - 5], [left, y], [right, y], [right, y - 5]]], { colour: INK, width: 1.5 });
  write(pen, lengthM < 1000 ? `${digits(lengthM, 1)} m` : `${digits(lengthM / 1000)} km`, right + 7, y - 2);
}

function drawMap(pen, view, choice, isPaper = false) {
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, view.width, view.height);
  stroke(pen, allRoads.map((road) => pointsOf(road, view)), { colour: "#c5ccd3", width: thickness(view) });
  if (choice.routes) drawRoutes(pen, view, choice);
  else drawTraffic(pen, view, choice, isPaper);
  if (choice.road !== null) {
    const [points, shade] = [pointsOf(choice.road, view), shadeOf(values(choice)[choice.road], topOf(choice))];
    const style = styleOf(shade, choice, view, false);
    stroke(pen, [points], { colour: INK, width: style.width + 5 });
    stroke(pen, [points], style);
    drawArrow(pen, points);
  }
  data.measures.forEach((id, at) => drawBadge(pen, pointsOf(data.ids.indexOf(id), view).at(-1), String(at + 1)));
  drawScaleBar(pen, view);
}

function legendEntries(view, choice) {
  if (choice.routes) {
    return [["Route before", { colour: ROUTE_BEFORE, width: 8 }], ["Route after", { colour: ROUTE_AFTER, width: 3.5 }]];
  }
  const [top, isChange] = [topOf(choice), choice.side === "difference"];
  return (isChange ? [-1, -0.25, 0.25, 1] : [0.1, 0.25, 0.5, 1]).map((share) => [
    (isChange ? changeText : amountText)(share * top, choice),
    styleOf(shadeOf(share, 1), choice, view, true),
  ]);
}

function penFor(canvas, width, height, density) {
  [canvas.width, canvas.height] = [width, height].map((pixels) => Math.round(pixels * density));
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  return pen;
}

// The map with its title and legend, fit for paper.
function drawPicture(canvas, view, choice) {
  const pen = penFor(canvas, view.width, view.height + LEGEND_PX, 2);
  drawMap(pen, view, choice, true);
  pen.fillStyle = "#fff";
  pen.fillRect(0, view.height, view.width, LEGEND_PX);
  const title = choice.routes ? choice.vehicle : `${figureText(choice)}, ${periodText(choice.time).toLowerCase()}`;
  const sides = data.titles[choice.side] ?? `${data.titles.after} against ${data.titles.before}`;
  write(pen, title, 14, view.height + 16, { weight: 700 });
  write(pen, sides + (data.measures.length ? ". Numbers mark the measures." : ""), 14, view.height + 36);
  let x = 14;
  for (const [text, style] of legendEntries(view, choice)) {
    stroke(pen, [[[x, view.height + 68], [x + 29, view.height + 68]]], style);
    write(pen, text, x + 37, view.height + 68);
    x += 56 + pen.measureText(text).width;
  }
}
