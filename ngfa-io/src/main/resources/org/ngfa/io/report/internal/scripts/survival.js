function paintSurvival(svg, group, x, y) {
  const stroke = colourOf(group.colour);
  const points = [[0, 1], ...d3.zip(group.times, group.shares)].map(([time, share]) => [x(time), y(share)]);
  tip(add(svg, "path", { d: d3.line().curve(d3.curveStepAfter)(points), fill: "none", stroke, "stroke-width": 1.7 }), group.label);
  points.slice(1).forEach(([px, py], i) => {
    if (group.censored[i] > 0) rule(svg, px, py - 3, px, py + 3, stroke);
  });
}

painters.Survival = (chart) => {
  const bottom = TOP + 210;
  const rows = bottom + 50;
  const svg = frame(chart.title, HALF, rows + 16 * (chart.groups.length + 1));
  const left = Math.max(60, widest(chart.groups.map((group) => group.label), 140) + 44);
  const x = d3.scaleLinear([0, chart.ticks.at(-1)], [left, HALF - 22]);
  const y = d3.scaleLinear([0, 1.02], [bottom, TOP]);
  horizontalAxis(svg, x, TOP, bottom, chart.horizontal, chart.ticks.map((value) => ({ value, text: brief(value) })));
  verticalAxis(svg, y, left, HALF - 22, "Share without the event", ticksOf(y, 5));
  label(svg, "At risk", 0, rows, { fill: SOFT, size: 11 });
  chart.groups.forEach((group, row) => {
    const height = rows + 16 * (row + 1) - 2;
    paintSurvival(svg, group, x, y);
    rule(svg, 0, height, 12, height, colourOf(group.colour), { "stroke-width": 3 });
    label(svg, group.label, 17, height, { width: 140, size: 11.5 });
    chart.ticks.forEach((time, i) => label(svg, brief(group.atRisk[i]), x(time), height, { anchor: "middle", size: 11.5 }));
  });
  return svg.node();
};
