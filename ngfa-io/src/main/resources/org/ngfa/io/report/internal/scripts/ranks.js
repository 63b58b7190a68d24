painters.Ranks = (chart) => {
  const names = chart.methods.map((method, i) => `${method} (${d3.format(".2f")(chart.ranks[i])})`);
  const left = widest(names, LONGEST_LABEL) + 14;
  const width = HALF + Math.max(0, left - 190);
  const axis = TOP + 22;
  const first = axis + 22 + 8 * chart.ties.length;
  const svg = frame(chart.title, width, first + 19 * names.length);
  const x = d3.scaleLinear([1, names.length], [left + 12, width - 14]);
  rule(svg, x(1), axis, x(names.length), axis, SOFT);
  for (const { value, text } of ticksOf(x, 10, true)) {
    rule(svg, x(value), axis - 4, x(value), axis, SOFT);
    label(svg, text, x(value), axis - 13, { anchor: "middle", fill: SOFT, size: 11 });
  }
  names.forEach((name, i) => {
    const y = first + 19 * i;
    const stroke = colourOf(chart.colours[i]);
    const at = x(chart.ranks[i]);
    add(svg, "polyline", { points: [at, axis, at, y, left, y], fill: "none", stroke, "stroke-width": 1.4 });
    label(svg, name, left - 6, y, { anchor: "end", width: LONGEST_LABEL });
  });
  chart.ties.forEach(([from, to], i) => {
    const y = axis + 10 + 8 * i;
    rule(svg, x(chart.ranks[from]) - 4, y, x(chart.ranks[to]) + 4, y, INK, { "stroke-width": 3.5 });
  });
  return svg.node();
};
