const whiteToBlue = d3.piecewise(d3.interpolateRgb, ["#f7fbff", "#9ecae1", "#3182bd", "#08306b"]);

function percent(share) {
  return `${d3.format(Math.abs(share) < 0.0995 ? ".1f" : ".0f")(100 * share)}%`;
}

/** For each kind of value: the legend's ends, where a value lies between them, its colour and its text. */
function shadeOf(chart) {
  if (chart.shade === "CORRELATION") {
    return { ends: ["−1", "1"], place: (r) => (r + 1) / 2, colour: blueToRed, text: d3.format(".2f") };
  }
  const most = chart.shade === "SHARE" ? Math.max(0.01, d3.max(chart.values.flat()) ?? 0) : 1;
  const colour = chart.shade === "SHARE" ? (t) => whiteToBlue(t ** 0.6) : (t) => whiteToBlue(0.7 * t);
  return { ends: ["0%", percent(most)], place: (share) => Math.max(0, share) / most, colour, text: percent };
}

function heatmapCell(svg, chart, shade, row, column, box) {
  const value = chart.values[row][column];
  const fill = value === null ? "#eee" : shade.colour(shade.place(value));
  const marked = chart.marked?.[row][column] === 1;
  const named = chart.columns.length > 0;
  const cell = add(svg, "rect", { ...box, fill, stroke: named ? "#fff" : fill, "stroke-width": box.width > 14 ? 1.5 : 0.5 });
  const place = named ? `, ${chart.columnTitle.toLowerCase()} ${chart.columns[column]}` : "";
  const detail = chart.details[row * chart.values[0].length + column] ?? "";
  tip(cell, `${chart.rows[row]}${place}: ${value === null ? "undefined" : shade.text(value)} ${detail}`);
  if (value === null || !named) return;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const ink = d3.lab(fill).l < 58 ? "#fff" : marked || !chart.marked || d3.lab(fill).l < 85 ? INK : SOFT;
  if (box.width >= 33) {
    label(svg, shade.text(value), x, y, { anchor: "middle", size: 11, fill: ink, bold: marked }).attr("pointer-events", "none");
  }
  if (marked) {
    const corner = box.width >= 33 ? { cx: box.x + box.width - 5, cy: box.y + 5 } : { cx: x, cy: y };
    add(svg, "circle", { ...corner, r: 1.8, fill: ink, "pointer-events": "none" });
  }
}

painters.Heatmap = (chart) => {
  const [rows, columns] = [chart.values.length, chart.values[0].length];
  const left = widest(chart.rows, 220) + 10;
  const width = Math.min(chart.columns.length ? 68 : FULL, (FULL - left - 10) / columns);
  const height = Math.max(9, Math.min(32, 900 / rows, chart.columns.length ? 1.6 * width : 32));
  const bottom = TOP + rows * height;
  const legendTop = bottom + (chart.columns.length ? 42 : 28);
  const svg = frame(chart.title, Math.max(HALF, Math.round(left + columns * width + 10)), legendTop + 32);
  const shade = shadeOf(chart);
  for (const [row, column] of d3.cross(d3.range(rows), d3.range(columns))) {
    heatmapCell(svg, chart, shade, row, column, { x: left + column * width, y: TOP + row * height, width, height });
  }
  chart.rows.forEach((name, row) => {
    label(svg, name, left - 8, TOP + (row + 0.5) * height, { anchor: "end", width: 220, size: Math.min(12, height - 1) });
  });
  const every = width >= 21 ? 1 : width >= 12 ? 2 : 5 * Math.ceil(5 / width);
  chart.columns.forEach((name, column) => {
    if ((column + 1) % every === 0) label(svg, name, left + (column + 0.5) * width, bottom + 11, { anchor: "middle" });
  });
  label(svg, chart.columnTitle, left + (columns * width) / 2, legendTop - 14, { anchor: "middle", fill: SOFT });
  ramp(svg, left, legendTop, shade.colour, ...shade.ends);
  label(svg, chart.legend, left + 150, legendTop + 5, { fill: SOFT, size: 11, width: svg.attr("width") - left - 150 });
  return svg.node();
};
