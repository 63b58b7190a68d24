/** Draws a matrix as an embedded picture, enlarged here because many SVG viewers would blur it. */
function raster(svg, values, colour, box) {
  const [rows, columns] = [values.length, values[0]?.length ?? 0];
  if (rows > 0 && columns > 0) {
    const [across, down] = [Math.ceil((2 * box.width) / columns), Math.ceil((2 * box.height) / rows)];
    const canvas = Object.assign(document.createElement("canvas"), { width: columns * across, height: rows * down });
    const pen = canvas.getContext("2d");
    values.forEach((row, i) =>
      row.forEach((value, j) => {
        pen.fillStyle = value === null ? GREY : colour(value);
        pen.fillRect(j * across, i * down, across, down);
      }),
    );
    add(svg, "image", { ...box, preserveAspectRatio: "none" }).attr("xlink:href", canvas.toDataURL());
  }
  add(svg, "rect", { ...box, fill: "none", stroke: GREY });
}

painters.Images = (chart) => {
  const left = widest(chart.rows.map((row) => row.label), 160) + 10;
  const step = Math.min(96, (FULL - left) / chart.labels.length);
  const first = chart.rows[0].images;
  const height = (step - 6) * Math.min(2, first[0].length / first[0][0].length);
  const top = TOP + 16;
  const bottom = top + chart.rows.length * (height + 6);
  const svg = frame(chart.title, Math.max(HALF, left + step * chart.labels.length), bottom + 36);
  const range = d3.extent(first.flat(2));
  const grey = d3.interpolateRgb("#000", "#fff");
  const colour = d3.scaleSequential(range, grey).clamp(true);
  chart.labels.forEach((name, i) => {
    label(svg, name, left + i * step + step / 2 - 3, top - 10, { anchor: "middle", size: 11, width: step - 4, fill: SOFT });
  });
  chart.rows.forEach((row, r) => {
    const y = top + r * (height + 6);
    label(svg, row.label, left - 8, y + height / 2, { anchor: "end", width: 160 });
    row.images.forEach((image, i) => raster(svg, image, colour, { x: left + i * step, y, width: step - 6, height }));
  });
  ramp(svg, left, bottom + 4, grey, ...range.map(brief));
  return svg.node();
};

painters.Loadings = (chart) => {
  const left = widest(chart.views, 110) + 10;
  const perLine = Math.min(chart.panels.length, 7);
  const step = Math.min(200, (FULL - left) / perLine);
  const height = 400;
  const bottom = TOP + Math.ceil(chart.panels.length / perLine) * (height + 44);
  const svg = frame(chart.title, Math.max(HALF, left + step * perLine), bottom + 32);
  // A few huge loadings must not wash out the rest.
  const reach = d3.quantile(chart.panels[0].values.flat().filter(Boolean), 0.95, Math.abs) ?? 1;
  const colour = d3.scaleSequential([-reach, reach], blueToRed).clamp(true);
  const edges = [0, ...d3.cumsum(chart.viewRows)].map((rows) => (rows * height) / d3.sum(chart.viewRows));
  chart.panels.forEach((panel, i) => {
    const [x, y] = [left + (i % perLine) * step, TOP + 18 + Math.floor(i / perLine) * (height + 44)];
    const width = step - 14;
    const factors = panel.values[0]?.length ?? 0;
    label(svg, panel.label, x + width / 2, y - 10, { anchor: "middle", width: step - 4 });
    raster(svg, panel.values, colour, { x, y, width, height });
    label(svg, `${factors} factor${factors === 1 ? "" : "s"}`, x + width / 2, y + height + 11, { anchor: "middle", size: 11, fill: SOFT });
    chart.views.forEach((view, v) => {
      if (v > 0) rule(svg, x, y + edges[v], x + width, y + edges[v], SOFT);
      if (i % perLine === 0 && edges[v + 1] - edges[v] >= 9) {
        label(svg, view, left - 8, y + (edges[v] + edges[v + 1]) / 2, { anchor: "end", width: 110 });
      }
    });
  });
  ramp(svg, left, bottom + 2, blueToRed, brief(-reach), brief(reach));
  return svg.node();
};
