function isMarked(chart, line, point) {
  if (chart.style === "CURVE" || chart.style === "POINTS") return chart.style === "POINTS" && line.colour >= 0;
  return chart.style === "MEANS" || point === line.x.length - 1;
}

function paintLine(svg, chart, line, x, y, shift) {
  const stroke = colourOf(line.colour);
  const points = line.x.map((value, i) => [x(value) + shift, y(line.y[i])]);
  const path = d3.line().defined((_, i) => line.y[i] !== null && Number.isFinite(points[i][0]));
  const dashes = [null, "6 3", "2 2"][Math.floor(line.colour / PALETTE.length) % 3];
  const curve = add(svg, "path", { d: path(points), fill: "none", stroke, "stroke-width": 1.7, "stroke-dasharray": dashes });
  tip(curve, line.label);
  points.forEach(([px, py], i) => {
    if (line.y[i] === null || !isMarked(chart, line, i)) return;
    const spread = line.spread[i];
    if (spread) rule(svg, px, y(line.y[i] - spread), px, y(line.y[i] + spread), stroke, { opacity: 0.7 });
    const mark = add(svg, "path", { d: shapeOf(line.colour, 42), transform: `translate(${px},${py})`, fill: stroke });
    tip(mark, `${line.label} at ${brief(line.x[i])}: ${brief(line.y[i])}${spread ? ` ± ${brief(spread)}` : ""}`);
  });
}

/** The horizontal scale and its ticks. Times and sizes that span orders of magnitude get a logarithmic one. */
function alongLines(chart, values, range) {
  const [low, high] = d3.extent(values.filter((value) => value > 0));
  const logarithmic = ["TIMES", "MEANS"].includes(chart.style) && high > 20 * low;
  const scale = logarithmic ? d3.scaleLog([low / 1.2, high * 1.2], range) : d3.scaleLinear(padded(values), range);
  const distinct = [...new Set(values)];
  const measured = chart.style === "MEANS" && distinct.length <= 6 && distinct.every(Number.isInteger);
  const ticks = measured ? distinct.map((value) => ({ value, text: brief(value) })) : ticksOf(scale, 5, chart.style === "STEPS");
  return { scale, ticks };
}

painters.Lines = (chart, hidden = new Set()) => {
  const lines = chart.lines.filter((line) => !hidden.has(line.label));
  const named = d3.groups(chart.lines, (line) => line.label).map(([, alike]) => alike[0]);
  const legend = flow(named.length > 1 || chart.style !== "STEPS" ? named : [], HALF - 40);
  const bottom = TOP + 230;
  const svg = frame(chart.title, HALF, bottom + 44 + legend.height);
  const heights = lines.flatMap((line) =>
    line.y.flatMap((value, i) => (value === null ? [] : [value - (line.spread[i] ?? 0), value + (line.spread[i] ?? 0)])),
  );
  const whole = chart.style !== "CURVE" && heights.every(Number.isInteger);
  const [low, high] = padded(heights);
  const y = d3.scaleLinear(whole && high - low < 2 ? [low - 1, high + 1] : [low, high], [bottom, TOP]);
  const ticks = ticksOf(y, 5, whole);
  const left = marginFor(ticks);
  const along = alongLines(chart, lines.flatMap((line) => line.x), [left, HALF - 14]);
  horizontalAxis(svg, along.scale, TOP, bottom, chart.horizontal, along.ticks);
  verticalAxis(svg, y, left, HALF - 14, chart.vertical, ticks);
  // Means are set slightly apart, so that their whiskers do not hide each other. The first line lies on top.
  const gap = chart.style === "MEANS" ? Math.min(3, 24 / lines.length) : 0;
  for (const i of d3.range(lines.length).reverse()) {
    paintLine(svg, chart, lines[i], along.scale, y, gap * (i - (lines.length - 1) / 2));
  }
  for (const entry of legend.placed) {
    legendEntry(svg, entry, 36, bottom + 44)
      .attr("opacity", hidden.has(entry.label) ? 0.3 : null)
      .attr("cursor", "pointer")
      .call(tip, "Click to hide or show")
      .on("click", () => {
        if (!hidden.delete(entry.label)) hidden.add(entry.label);
        svg.node().replaceWith(painters.Lines(chart, hidden));
      });
  }
  return svg.node();
};
