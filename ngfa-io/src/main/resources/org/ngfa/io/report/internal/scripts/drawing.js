// What all charts share. Styles are attributes, so that a saved chart looks the same without the page.
"use strict";

const FONT = "Helvetica, Arial, sans-serif";
const INK = "#1c2733";
const SOFT = "#566372";
const GRID = "#e6eaee";
const GREY = "#a9b2bb";
const HALF = 508;
const FULL = 1044;
const TOP = 30;
const LONGEST_LABEL = 400;

// Okabe and Ito's palette without its yellow, which is faint on white. Colours and shapes repeat with different
// periods, so that 42 groups stay distinct.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#000000"];
const SHAPES = [d3.symbolCircle, d3.symbolTriangle, d3.symbolSquare, d3.symbolDiamond, d3.symbolCross, d3.symbolWye];
const colourOf = (index) => (index < 0 ? GREY : PALETTE[index % PALETTE.length]);
const shapeOf = (index, size) => d3.symbol(SHAPES[Math.max(index, 0) % SHAPES.length], size)();
const blueToRed = d3.piecewise(d3.interpolateRgb, ["#2166ac", "#92c5de", "#fff", "#f4a582", "#b2182b"]);

/** For each kind of chart, a function from its record to an SVG element. */
const painters = {};

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, font = "12px") {
  ruler.font = `${font} ${FONT}`;
  return ruler.measureText(text).width;
}

const widest = (texts, limit) => Math.min(limit, d3.max(texts, (text) => Math.ceil(widthOf(text))) ?? 0);

// XML forbids these characters, and a saved chart that held one would not open.
const printable = (text) => String(text).replace(/[\u0000-\u001f\ufffe\uffff]/g, " ");

/** Cuts the middle out of a long name: names often differ only at one end. */
function shorten(text, width, font) {
  if (widthOf(text, font) <= width) return text;
  const letters = [...text];
  const cut = (kept) => `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}`;
  let kept = Math.max(1, Math.min(letters.length >> 1, Math.floor(width / 6)));
  while (kept > 1 && widthOf(cut(kept), font) > width) kept--;
  return cut(kept);
}

function add(parent, tag, attributes = {}) {
  const element = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) element.attr(name, value);
  return element;
}

const tip = (element, text) => element.append("title").text(printable(text));

/** Writes one line of text, centred on y. What does not fit the width is shown on hovering. */
function label(parent, text, x, y, { width = FULL, anchor = "start", fill = INK, size = 12, bold, angle } = {}) {
  const shown = shorten(text, width, `${bold ? "bold " : ""}${size}px`);
  const element = add(parent, "text", {
    transform: `translate(${x},${y})${angle ? ` rotate(${angle})` : ""}`,
    dy: "0.35em",
    fill,
    "text-anchor": anchor,
    "font-size": size,
    "font-weight": bold ? "bold" : null,
  }).text(printable(shown));
  if (shown !== text) tip(element, text);
  return element;
}

function frame(title, width, height) {
  const svg = d3.create("svg").attr("width", width).attr("height", height).attr("viewBox", [0, 0, width, height]);
  svg.attr("font-family", FONT).attr("role", "img").attr("aria-label", printable(title));
  add(svg, "rect", { width, height, fill: "#fff" });
  label(svg, title, 0, 12, { width, size: 13.5, bold: true });
  return svg;
}

const rule = (parent, x1, y1, x2, y2, stroke, more = {}) => add(parent, "line", { x1, y1, x2, y2, stroke, ...more });

function brief(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return d3.format(".2~e")(value);
  return d3.format(size >= 1000 ? ",.0f" : ".3~r")(value);
}

/** The range of some values with a margin; never empty, even for one value or none. */
function padded(values, margin = 0.05) {
  const [low = 0, high = 1] = d3.extent(values);
  const pad = high > low ? (high - low) * margin : Math.abs(low) * 0.05 || 1;
  return [low - pad, high + pad];
}

function ticksOf(scale, count, whole) {
  if (scale.base) {
    const format = scale.tickFormat(count, "~g");
    return scale.ticks(count).map((value) => ({ value, text: format(value) })).filter((tick) => tick.text);
  }
  const size = d3.max(scale.domain(), Math.abs);
  const format = whole ? d3.format(",d") : scale.tickFormat(count, size < 1e-3 || size >= 1e10 ? "~e" : ",f");
  const values = scale.ticks(count).filter((value) => !whole || Number.isInteger(value));
  return values.map((value) => ({ value, text: value === 0 ? "0" : format(value) }));
}

function horizontalAxis(svg, scale, top, bottom, title, ticks = ticksOf(scale, 5)) {
  const [left, right] = scale.range();
  for (const { value, text } of ticks) {
    rule(svg, scale(value), top, scale(value), bottom, GRID);
    label(svg, text, scale(value), bottom + 12, { anchor: "middle", fill: SOFT, size: 11 });
  }
  rule(svg, left, bottom, right, bottom, GREY);
  label(svg, title, (left + right) / 2, bottom + 30, { anchor: "middle", width: right - left + 60 });
}

function verticalAxis(svg, scale, left, right, title, ticks) {
  const [bottom, top] = scale.range();
  for (const { value, text } of ticks) {
    rule(svg, left, scale(value), right, scale(value), GRID);
    label(svg, text, left - 6, scale(value), { anchor: "end", fill: SOFT, size: 11 });
  }
  rule(svg, left, top, left, bottom, GREY);
  label(svg, title, 8, (top + bottom) / 2, { anchor: "middle", angle: -90, width: bottom - top });
}

/** The margin that a vertical axis with these ticks needs. */
const marginFor = (ticks) => 28 + widest(ticks.map((tick) => tick.text), 120);

/** A colour scale's legend, 140 wide. `colour` maps [0, 1] to colours. */
function ramp(svg, x, y, colour, lowText, highText) {
  for (const step of d3.range(35)) {
    add(svg, "rect", { x: x + 4 * step, y, width: 4.4, height: 9, fill: colour(step / 34) });
  }
  add(svg, "rect", { x, y, width: 140.4, height: 9, fill: "none", stroke: GREY, "stroke-width": 0.5 });
  label(svg, lowText, x, y + 19, { fill: SOFT, size: 11 });
  label(svg, highText, x + 140, y + 19, { fill: SOFT, size: 11, anchor: "end" });
}

/** Places legend entries in lines of at most `width`, and says how high they are together. */
function flow(entries, width) {
  let x = 0;
  let y = 0;
  const placed = entries.map((entry) => {
    const size = widest([entry.label], LONGEST_LABEL) + 32;
    if (x > 0 && x + size > width) [x, y] = [0, y + 18];
    x += size;
    return { ...entry, x: x - size, y };
  });
  return { placed, height: entries.length ? y + 22 : 0 };
}

function legendEntry(svg, entry, left, top) {
  const group = add(svg, "g", { transform: `translate(${left + entry.x},${top + entry.y + 8})` });
  add(group, "path", { d: shapeOf(entry.colour, 55), fill: colourOf(entry.colour), transform: "translate(6,0)" });
  label(group, entry.label, 16, 0, { width: LONGEST_LABEL });
  return group;
}
