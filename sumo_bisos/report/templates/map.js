// Fills the report's map from the data that report/map.py packed. Names from files are only ever set as text.
"use strict";
(async () => {
  const RAMPS = {
    flow: ["#c4dcef", "#3f94d1", "#08306b"],
    delay: ["#f7e3b0", "#ef8a2c", "#8f1113"],
    flowChange: ["#b36a00", "#e4e4e4", "#0b6fb8"],
    delayChange: ["#12805c", "#e4e4e4", "#c2410c"],
  };
  const SHADES = 12; // on each side of zero; all roads of one shade are drawn as one line
  const TOP_SHARE = 0.98; // one extreme road must not wash out the rest
  const REACH_PX = 14;
  const byId = (id) => document.getElementById(id);
  const [explorer, frame, tip, controls] = ["explorer", "map", "tip", "controls"].map(byId);
  const whole = (value) => Math.round(value).toLocaleString("en-US").replace("-", "\u2212");

  const bytes = Uint8Array.from(atob(explorer.dataset.map), (letter) => letter.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const runningSum = (values) => {
    let sum = 0;
    return Float64Array.from(values, (value) => (sum += value));
  };
  const [xs, ys] = data.stepsDm.map((steps) => runningSum(steps).map((dm) => dm / 10));
  const first = runningSum([0, ...data.pointCounts]);
  const used = [...data.ids.keys()];
  const all = [...data.pointCounts.keys()];
  for (const side of Object.values(data.sides)) {
    for (const slices of Object.values(side)) { // slice 0 becomes the whole run
      slices.unshift(used.map((road) => slices.reduce((sum, slice) => sum + slice[road], 0)));
    }
  }

  await Bokeh.embed.embed_item(data.plot, "map");
  const model = (name) => Bokeh.documents.at(-1).get_model_by_name(name);
  const { x_range: across, y_range: up } = model("plot");
  const metresPerPixel = () => (across.end - across.start) / frame.clientWidth;
  const picked = () => (controls.vehicle.value ? data.routes[controls.vehicle.value] : null);
  let thickness = 1;

  // Geometry

  // A point of a road, moved to the driver's right so that the two directions can be told apart.
  function beside(road, at, asideM) {
    const [back, on] = [Math.max(at - 1, first[road]), Math.min(at + 1, first[road + 1] - 1)];
    const [dx, dy] = [xs[on] - xs[back], ys[on] - ys[back]];
    const scale = asideM / (Math.hypot(dx, dy) || 1);
    return [xs[at] + dy * scale, ys[at] - dx * scale];
  }

  const asideM = () => Math.max(2.4 * thickness * metresPerPixel() - 1.6, 0);

  function line(roads, colour, width, aside, joined = false) {
    const shape = { xs: [], ys: [], colour, width };
    for (const road of roads) {
      for (let at = first[road]; at < first[road + 1]; at++) {
        const [x, y] = beside(road, at, aside);
        shape.xs.push(x);
        shape.ys.push(y);
      }
      if (!joined) {
        shape.xs.push(NaN);
        shape.ys.push(NaN);
      }
    }
    return shape;
  }

  function roadAt(x, y) {
    let [nearest, leastM] = [-1, REACH_PX * metresPerPixel()];
    const aside = asideM();
    for (const road of used) {
      for (let at = first[road] + 1; at < first[road + 1]; at++) {
        if (Math.abs(xs[at] - x) > Math.abs(xs[at] - xs[at - 1]) + leastM + aside) continue;
        const [[ax, ay], [bx, by]] = [beside(road, at - 1, aside), beside(road, at, aside)];
        const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
        const share = Math.min(Math.max(along, 0), 1);
        const distanceM = Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
        if (distanceM < leastM) [nearest, leastM] = [road, distanceM];
      }
    }
    return nearest;
  }

  function look(x, y, scale) {
    const [halfWidth, halfHeight] = [frame.clientWidth, frame.clientHeight].map((pixels) => (pixels * scale) / 2);
    across.setv({ start: x - halfWidth, end: x + halfWidth });
    up.setv({ start: y - halfHeight, end: y + halfHeight });
  }

  const zoomTo = (scale) => look((across.start + across.end) / 2, (up.start + up.end) / 2, scale);

  function showAllOf(roads) {
    const shape = line(roads.length ? roads : all, "", 0, 0, true);
    const [[left, right], [low, high]] = [shape.xs, shape.ys].map((values) =>
      [Math.min, Math.max].map((pick) => values.reduce((one, other) => pick(one, other))));
    const scale = Math.max((right - left) / frame.clientWidth, (high - low) / frame.clientHeight, 0.1);
    look((left + right) / 2, (low + high) / 2, 1.15 * scale);
  }

  // Figures

  function values(side, measure, time) {
    if (side !== "difference") return data.sides[side][measure][time];
    const before = values("before", measure, time);
    return values("after", measure, time).map((value, road) => value - before[road]);
  }

  // Before and after share one scale, and so do all slices, so that colours can be compared.
  const tops = new Map();
  function topOf(side, measure, time) {
    const sides = side === "difference" ? [side] : Object.keys(data.sides);
    const key = [sides, measure, time > 0].join();
    if (!tops.has(key)) {
      const most = new Float64Array(used.length);
      for (const each of sides) {
        for (const slice of time ? data.beginsS.map((_, at) => at + 1) : [0]) {
          values(each, measure, slice).forEach((value, road) => (most[road] = Math.max(most[road], Math.abs(value))));
        }
      }
      tops.set(key, Math.max(most.sort()[Math.floor(TOP_SHARE * used.length)] ?? 0, measure === "flow" ? 1 : 60));
    }
    return tops.get(key);
  }

  function blend(ramp, share) {
    const [from, to, part] = share < 0.5 ? [ramp[0], ramp[1], 2 * share] : [ramp[1], ramp[2], 2 * share - 1];
    const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
    return `rgb(${[1, 3, 5].map((at) => Math.round((1 - part) * channel(from, at) + part * channel(to, at)))})`;
  }

  function clock(seconds) {
    const minutes = Math.round(seconds / 60);
    return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
  }

  // Drawing

  function fill(layer, rows, columns = ["xs", "ys", "colour", "width"]) {
    model(layer).data = Object.fromEntries(columns.map((name) => [name, rows.map((row) => row[name])]));
  }

  function mark(points) {
    const rows = points.map(([road, at, text]) => {
      const [x, y] = beside(road, at, asideM());
      return { x, y, text };
    });
    fill("marks", rows, ["x", "y", "text"]);
  }

  function drawTraffic(side, measure, time) {
    const isChange = side === "difference";
    const [ramp, top] = [RAMPS[measure + (isChange ? "Change" : "")], topOf(side, measure, time)];
    const shades = new Map();
    values(side, measure, time).forEach((value, road) => {
      const shade = Math.sign(value) * Math.ceil(SHADES * Math.min(Math.abs(value) / top, 1));
      if (shade) (shades.get(shade) ?? shades.set(shade, []).get(shade)).push(road);
    });
    const faintFirst = [...shades].sort(([one], [other]) => Math.abs(one) - Math.abs(other));
    fill("traffic", faintFirst.map(([shade, roads]) => {
      const share = shade / SHADES;
      const colour = blend(ramp, isChange ? (share + 1) / 2 : share);
      return line(roads, colour, thickness * (1.4 + 3 * Math.abs(share)), asideM());
    }));
    const worst = measure === "delay" && side !== "before" ? data.bottlenecks : [];
    mark(worst.map((road, at) => [road, first[road + 1] - 1, String(at + 1)]));

    const end = whole(measure === "delay" ? top / 60 : time ? (top * 3600) / data.sliceS : top);
    const unit = measure === "delay" ? "minutes lost by all vehicles" : time ? "vehicles an hour" : "vehicles";
    byId("low").textContent = isChange ? `\u2212${end}` : "0";
    byId("high").textContent = `${isChange ? "+" : ""}${end} or more`;
    byId("unit").textContent = unit + (isChange ? ", after less before" : "")
      + (worst.length ? ". Numbers mark the worst bottlenecks." : "");
    byId("ramp").style.background = `linear-gradient(to right, ${ramp})`;
  }

  function drawRoutes(routes) {
    fill("traffic", []);
    fill("routes", [line(routes[0], "#e08a00", 8, asideM(), true), line(routes[1], "#0b6fb8", 3.5, asideM(), true)]);
    const route = routes.find((each) => each.length);
    mark(route ? [[route[0], first[route[0]], "A"], [route.at(-1), first[route.at(-1) + 1] - 1, "B"]] : []);
    byId("story").textContent = controls.vehicle.selectedOptions[0].dataset.story;
  }

  function draw() {
    const [time, routes] = [Number(controls.time.value), picked()];
    const beginS = data.beginsS[time - 1];
    controls.period.value = time ? `${clock(beginS)}\u2013${clock(beginS + data.sliceS)}` : "Whole run";
    [byId("legend").hidden, byId("route-legend").hidden] = [Boolean(routes), !routes];
    if (routes) return drawRoutes(routes);
    fill("routes", []);
    drawTraffic(controls.side.value, controls.measure.value, time);
  }

  let drawnScale = 0;
  function drawAtScale() {
    if (Math.abs(drawnScale / metresPerPixel() - 1) < 0.01) return;
    drawnScale = metresPerPixel();
    thickness = Math.min(Math.max(2 / Math.sqrt(drawnScale), 0.4), 1.3);
    fill("network", [line(all, "#c5ccd3", thickness, asideM())]);
    draw();
  }

  function describe(event) {
    const box = frame.getBoundingClientRect();
    const [left, top] = [event.clientX - box.left, event.clientY - box.top];
    const road = event.buttons ? -1 : roadAt(across.start + left * metresPerPixel(), up.end - top * metresPerPixel());
    tip.hidden = road < 0;
    if (tip.hidden) return;
    const time = Number(controls.time.value);
    const figures = ["before", "after"].filter((side) => side in data.sides).map((side) => {
      const [flow, delayS] = ["flow", "delay"].map((measure) => values(side, measure, time)[road]);
      const amount = time ? `${whole((flow * 3600) / data.sliceS)} vehicles an hour` : `${whole(flow)} vehicles`;
      const delay = flow ? `, each delayed ${whole(delayS / flow)} s` : delayS ? `, ${whole(delayS)} s lost in all` : "";
      return `${side === "before" ? "Before" : "After"}: ${amount}${delay}`;
    });
    const title = data.names[road] ? `${data.names[road]} (${data.ids[road]})` : data.ids[road];
    const rows = [title, ...figures].map((text) => Object.assign(document.createElement("div"), { textContent: text }));
    tip.replaceChildren(...rows);
    tip.style.left = `${Math.max(Math.min(left + 14, box.width - tip.offsetWidth), 0)}px`;
    tip.style.top = `${top > box.height / 2 ? top - 14 - tip.offsetHeight : top + 14}px`;
  }

  // Events

  let pending;
  across.change.connect(() => {
    tip.hidden = true;
    clearTimeout(pending);
    pending = setTimeout(drawAtScale, 100);
  });
  controls.time.max = data.beginsS.length;
  controls.addEventListener("input", (event) => {
    tip.hidden = true;
    if (event.target === controls.vehicle) showAllOf(picked()?.flat() ?? used);
    else controls.vehicle.value = "";
    draw();
  });
  frame.addEventListener("pointermove", describe);
  frame.addEventListener("click", describe);
  frame.addEventListener("pointerleave", (event) => (tip.hidden ||= event.pointerType === "mouse"));
  byId("zoom-in").addEventListener("click", () => zoomTo(metresPerPixel() / 2));
  byId("zoom-out").addEventListener("click", () => zoomTo(metresPerPixel() * 2));
  byId("zoom-all").addEventListener("click", () => showAllOf(used));
  showAllOf(used);
  drawAtScale();
  new ResizeObserver(() => frame.clientWidth && zoomTo(metresPerPixel())).observe(frame);
  explorer.classList.add("is-ready");
})();
