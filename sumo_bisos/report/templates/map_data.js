// The roads and their figures, as report/map.py packed them. Slice 0 is the whole run.
const byId = (id) => document.getElementById(id);
const packed = Uint8Array.from(atob(byId("explorer").dataset.map), (letter) => letter.charCodeAt(0));
const data = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).json();

function runningSum(values) {
  let sum = 0;
  return Float64Array.from(values, (value) => (sum += value));
}

const [xs, ys] = data.stepsDm.map((steps) => runningSum(steps).map((dm) => dm / 10));
const firstPoint = runningSum([0, ...data.pointCounts]);
const usedRoads = [...data.ids.keys()];
const allRoads = [...data.pointCounts.keys()];

// A difference is positive for more vehicles, and for time that is saved.
function values({ side, measure, time }) {
  if (side !== "difference") return data.sides[side][measure][time];
  const [before, after] = [data.sides.before[measure][time], data.sides.after[measure][time]];
  return after.map((value, road) => (measure === "flow" ? value - before[road] : before[road] - value));
}

// Before and after share one scale, and so do all slices, so that colours can be compared.
const tops = new Map();
function topOf({ side, measure, time }) {
  const sides = side === "difference" ? [side] : Object.keys(data.sides);
  const key = [sides, measure, time > 0].join();
  if (!tops.has(key)) {
    let top = measure === "flow" ? 1 : 60;
    for (const each of sides) {
      for (const slice of time ? data.beginsS.map((_, at) => at + 1) : [0]) {
        for (const value of values({ side: each, measure, time: slice })) top = Math.max(top, Math.abs(value));
      }
    }
    tops.set(key, top);
  }
  return tops.get(key);
}

function roadsByRank(choice) {
  const figures = values(choice);
  return [...usedRoads].sort((one, other) => Math.abs(figures[other]) - Math.abs(figures[one]));
}

// Words

const NBSP = "\u00a0";
const digits = (value, decimals = 0) => value.toLocaleString("en-US", { maximumFractionDigits: decimals });

function clock(seconds) {
  const minutes = Math.round(seconds / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function periodText(time) {
  return time ? `${clock(data.beginsS[time - 1])}\u2013${clock(data.beginsS[time - 1] + data.sliceS)}` : "Whole run";
}

function amountText(value, { measure, time }) {
  if (measure === "delay") return `${digits(value / 60, value < 6000 ? 1 : 0)}${NBSP}min`;
  return time ? `${digits((value * 3600) / data.sliceS)}${NBSP}vehicles an hour` : `${digits(value)}${NBSP}vehicle${value === 1 ? "" : "s"}`;
}

function changeText(value, choice) {
  const words = choice.measure === "flow" ? ["fewer", "more"] : ["lost", "saved"];
  return value ? `${amountText(Math.abs(value), choice)} ${words[Number(value > 0)]}` : "none";
}

function figureText({ side, measure }) {
  if (side === "difference") return measure === "flow" ? "Change in traffic" : "Change in the delay of all vehicles";
  return measure === "flow" ? "Traffic" : "Time lost by all vehicles";
}

function headingText(road) {
  const [from, to] = [firstPoint[road], firstPoint[road + 1] - 1];
  const eighths = Math.round((4 * Math.atan2(ys[to] - ys[from], xs[to] - xs[from])) / Math.PI);
  return ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"].at(eighths);
}

function roadText(road, time) {
  const [flow, delay] = ["flow", "delay"].map((measure) => ({ side: "difference", measure, time }));
  const name = data.names[road] ? `${data.names[road]} (${data.ids[road]})` : data.ids[road];
  const lines = [`${name}, heading ${headingText(road)}`];
  for (const [side, figures] of Object.entries(data.sides)) {
    const [came, stayed, lostS] = ["flow", "stayed", "delay"].map((each) => figures[each][time][road]);
    const each = `, each delayed ${digits(lostS / Math.max(came + stayed, 1))}${NBSP}s${time ? " in this period" : ""}`;
    const lost = lostS ? `${each}, ${amountText(lostS, delay)} in all` : "";
    lines.push(`${side === "before" ? "Before" : "After"}: ${amountText(came, flow)}${lost}`);
  }
  if (data.sides.before) {
    const changes = [flow, delay].filter((each) => values(each)[road]).map((each) => changeText(values(each)[road], each));
    lines.push(`Difference: ${changes.join(", ") || "none"}`);
  }
  return lines;
}
