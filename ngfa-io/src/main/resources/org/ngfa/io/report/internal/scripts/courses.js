// A factor over time, and a factor in a plane.

painters.Course = (chart) => {
  const bottom = TOP + 200;
  const svg = frame(chart.title, HALF, bottom + 42);
  const band = chart.mean.map((mean, i) => [mean - 1.96 * chart.sd[i], mean + 1.96 * chart.sd[i]]);
  const y = d3.scaleLinear(padded([...band.flat(), ...chart.groups.flat(), ...chart.scores]), [bottom, TOP]);
  const ticks = ticksOf(y, 5);
  const left = marginFor(ticks);
  const x = d3.scaleLinear(padded([...chart.grid, ...chart.times], 0.01), [left, HALF - 14]);
  horizontalAxis(svg, x, TOP, bottom, chart.horizontal);
  verticalAxis(svg, y, left, HALF - 14, "Score", ticks);
  const points = add(svg, "g", { fill: SOFT, "fill-opacity": 0.35 });
  chart.scores.forEach((score, i) => {
    if (score !== null) add(points, "circle", { cx: x(chart.times[i]).toFixed(1), cy: y(score).toFixed(1), r: 1.8 });
  });
  const along = (_, i) => x(chart.grid[i]);
  const line = d3.line(along, (value) => y(value));
  for (const course of chart.groups) add(svg, "path", { d: line(course), fill: "none", stroke: PALETTE[3], "stroke-width": 0.7, opacity: 0.6 });
  add(svg, "path", { d: d3.area(along, ([low]) => y(low), ([, high]) => y(high))(band), fill: PALETTE[0], opacity: 0.25 });
  add(svg, "path", { d: line(chart.mean), fill: "none", stroke: PALETTE[0], "stroke-width": 2.4 });
  return svg.node();
};

painters.ScoreMap = (chart) => {
  const [from, to, low, high] = chart.edges;
  const width = 328;
  const ticks = ticksOf(d3.scaleLinear([low, high], [0, 1]), 4);
  const left = marginFor(ticks);
  const across = width - 14 - left;
  // Lengths are true to scale, unless the two axes seem to be in different units.
  const shape = (high - low) / (to - from);
  const bottom = TOP + across * (shape > 0.25 && shape < 2 ? shape : 1);
  const svg = frame(chart.title, width, Math.round(bottom + 76));
  const x = d3.scaleLinear([from, to], [left, left + across]);
  horizontalAxis(svg, x, TOP, bottom, chart.axes[0], ticksOf(x, 4));
  verticalAxis(svg, d3.scaleLinear([low, high], [bottom, TOP]), left, left + across, chart.axes[1], ticks);
  const reach = d3.quantile(chart.values.flat().filter(Boolean), 0.98, Math.abs) ?? 1;
  raster(svg, chart.values, d3.scaleSequential([-reach, reach], blueToRed).clamp(true), { x: left, y: TOP, width: across, height: bottom - TOP });
  ramp(svg, left, bottom + 44, blueToRed, brief(-reach), brief(reach));
  return svg.node();
};
