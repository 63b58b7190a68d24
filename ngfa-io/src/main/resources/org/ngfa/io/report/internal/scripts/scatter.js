// Samples as points. All such charts of a page read one table: the samples' names, and variables that are either
// numbers or, where they have levels, indices into those.
let sampleTable;
const samples = () => (sampleTable ??= JSON.parse(document.getElementById("samples").textContent));

const MOST_LEVELS = 20;
const MANY_POINTS = 1000;

/** Numbers by size, and "batch2" before "batch10". */
const inNaturalOrder = (a, b) => a - b || a.localeCompare(b, "en", { numeric: true });

/** The groups of a variable, with the rarest merged when there are too many, and each sample's group. */
function groupsOf(variable) {
  const counts = d3.rollup(variable.values.filter((level) => level !== null), (all) => all.length, (level) => level);
  const kept = d3.sort(counts.keys(), (level) => -counts.get(level)).slice(0, MOST_LEVELS);
  kept.sort((a, b) => inNaturalOrder(variable.levels[a], variable.levels[b]));
  const groups = kept.map((level, colour) => ({ label: variable.levels[level], colour }));
  const rest = { label: counts.size > kept.length ? "other or missing" : "missing", colour: -1 };
  const of = variable.values.map((level) => groups[kept.indexOf(level)] ?? rest);
  return { groups: of.includes(rest) ? [...groups, rest] : groups, of };
}

/** How the points look under a colouring variable, and its legend. */
function colouring(variable, width) {
  if (!variable) return { height: 0, fill: () => PALETTE[0], shape: () => 0, legend() {} };
  const name = (svg, left, top) => label(svg, variable.name, left, top + 6, { width, bold: true });
  if (variable.levels.length > 0) {
    const { groups, of } = groupsOf(variable);
    const { placed, height } = flow(groups, width);
    const legend = (svg, left, top) => {
      name(svg, left, top);
      placed.forEach((entry) => legendEntry(svg, entry, left, top + 16));
    };
    return { height: height + 16, fill: (i) => colourOf(of[i].colour), shape: (i) => of[i].colour, legend };
  }
  // Among many samples, a few extreme values would leave all others one colour.
  const whole = d3.extent(variable.values);
  const central = [0.02, 0.98].map((share) => d3.quantile(variable.values, share));
  const range = variable.values.length > MANY_POINTS && central[0] < central[1] ? central : whole;
  const ends = range.map((end, side) => `${end === whole[side] ? "" : ["≤ ", "≥ "][side]}${brief(end ?? 0)}`);
  const viridis = (t) => d3.interpolateViridis(0.92 * t);
  const colour = d3.scaleSequential(range, viridis).clamp(true).unknown(GREY);
  const legend = (svg, left, top) => {
    name(svg, left, top);
    ramp(svg, left, top + 18, viridis, ...ends);
    if (variable.values.includes(null)) legendEntry(svg, { label: "missing", colour: -1, x: 160, y: 0 }, left, top + 15);
  };
  return { height: 48, fill: (i) => colour(variable.values[i]), shape: () => 0, legend };
}

function describe(variable, i) {
  const value = variable.values[i];
  return `${variable.name}: ${value === null ? "missing" : (variable.levels[value] ?? brief(value))}`;
}

/** A fixed scatter in [-0.5, 0.5), so that a chart looks the same each time. */
const jitter = (i) => ((i * 0.6180339887) % 1) - 0.5;

/** Numbers up the side: where each sample goes, and the axis. */
function numberLayout(variable, height) {
  const scale = d3.scaleLinear(padded(variable.values), [TOP + height, TOP]);
  const ticks = ticksOf(scale, 6);
  const left = marginFor(ticks);
  const axis = (svg, right) => verticalAxis(svg, scale, left, right, variable.name, ticks);
  return { left, height, place: (i) => scale(variable.values[i]), axis, overlay() {} };
}

/** Groups up the side, each a strip with its median and quartiles. Without a variable there is one strip. */
function stripLayout(variable, across, least) {
  const all = { label: "all samples" };
  const { groups, of } = variable ? groupsOf(variable) : { groups: [all], of: across.values.map(() => all) };
  const members = d3.group(d3.range(of.length).filter((i) => across.values[i] !== null && variable?.values[i] !== null), (i) => of[i]);
  const shown = groups.filter((group) => members.has(group));
  const step = Math.max(26, least / Math.max(1, shown.length));
  const middle = (group) => TOP + (shown.indexOf(group) + 0.5) * step;
  const text = (group) => (samples().complete ? `${group.label} (n = ${members.get(group).length})` : group.label);
  const left = widest(shown.map(text), 170) + 30;
  const axis = (svg) => {
    shown.forEach((group) => label(svg, text(group), left - 6, middle(group), { anchor: "end", width: 170 }));
    label(svg, variable?.name ?? "", 8, TOP + (shown.length * step) / 2, { anchor: "middle", angle: -90, width: least });
  };
  const overlay = (svg, x) => {
    for (const group of shown) {
      const [low, median, high] = [0.25, 0.5, 0.75].map((p) => x(d3.quantile(members.get(group), p, (i) => across.values[i])));
      const [y, half] = [middle(group), 0.36 * step];
      add(svg, "rect", { x: low, y: y - half, width: high - low, height: 2 * half, fill: "none", stroke: SOFT });
      rule(svg, median, y - half, median, y + half, INK, { "stroke-width": 2 });
    }
  };
  return { left, height: shown.length * step, place: (i) => middle(of[i]) + 0.62 * step * jitter(i), axis, overlay };
}

painters.Scatter = (chart) => {
  const { names, variables } = samples();
  const [across, up, colour] = [chart.horizontal, chart.vertical, chart.colour].map((index) => variables[index]);
  const width = chart.adjustable ? 760 : HALF;
  const height = chart.adjustable ? 420 : 180;
  const layout = up?.levels.length === 0 ? numberLayout(up, height) : stripLayout(up, across, Math.min(height, 260));
  const look = colouring(colour, width - layout.left);
  const keyed = colour !== up || up?.levels.length === 0;
  const bottom = TOP + layout.height;
  const title = chart.title || (up ? `${across.name} and ${up.name}` : across.name);
  const svg = frame(title, width, bottom + 42 + (keyed ? look.height : 0));
  const x = d3.scaleLinear(padded(across.values), [layout.left, width - 14]);
  horizontalAxis(svg, x, TOP, bottom, across.name, ticksOf(x, 6));
  layout.axis(svg, width - 14);
  const [size, opacity] = names.length > MANY_POINTS ? [12, 0.55] : [chart.adjustable ? 46 : 28, 0.8];
  const points = add(svg, "g", { "fill-opacity": opacity, class: "points" });
  const described = [...new Set([across, up, colour])].filter(Boolean);
  names.forEach((name, i) => {
    if (across.values[i] === null || up?.values[i] === null) return;
    const transform = `translate(${x(across.values[i]).toFixed(1)},${layout.place(i).toFixed(1)})`;
    const point = add(points, "path", { d: shapeOf(look.shape(i), size), transform, fill: look.fill(i) });
    if (chart.adjustable || names.length <= MANY_POINTS) tip(point, [name, ...described.map((variable) => describe(variable, i))].join(" · "));
  });
  layout.overlay(svg, x);
  if (keyed) look.legend(svg, layout.left, bottom + 42);
  return svg.node();
};
