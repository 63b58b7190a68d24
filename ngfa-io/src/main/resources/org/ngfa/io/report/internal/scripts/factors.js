// A row for each factor: its share of each view, and beside them its stability.

function stabilityBars(svg, chart, left, top, step) {
  const x = d3.scaleLinear([0, 1], [left, left + 150]);
  const bottom = top + chart.factors.length * step;
  label(svg, "Stability", x(0.5), top - 10, { anchor: "middle" });
  horizontalAxis(svg, x, top, bottom, "", [0, 0.5, 1].map((value) => ({ value, text: `${value}` })));
  chart.stabilities.forEach((stability, row) => {
    if (stability === null) return;
    const y = top + (row + 0.5) * step;
    const fill = chart.reproducible[row] ? PALETTE[2] : GREY;
    const bar = add(svg, "rect", { x: x(0), y: y - 6, width: Math.max(0.5, x(stability) - x(0)), height: 12, fill });
    tip(bar, `${chart.factors[row]} is ${chart.reproducible[row] ? "" : "not "}reproducible`);
    label(svg, stability.toFixed(2), x(1) + 6, y, { size: 11, fill: SOFT });
  });
}

painters.FactorGrid = (chart) => {
  const left = widest(chart.factors, 120) + 10;
  const beside = chart.stabilities.length ? 210 : 0;
  const names = widest(chart.views, 130);
  const width = Math.min(Math.max(76, names + 10), (FULL - left - beside - 10) / chart.views.length);
  const upright = names + 6 > width;
  const top = TOP + (upright ? names + 6 : 18);
  const step = chart.factors.length > 20 ? 17 : 22;
  const right = left + chart.views.length * width;
  const svg = frame(chart.title, Math.max(HALF, Math.round(right + beside + 10)), top + chart.factors.length * step + (beside ? 24 : 8));
  chart.views.forEach((name, column) => {
    const look = upright ? { angle: -90, width: 130, size: Math.min(12, width) } : { anchor: "middle", width: 130 };
    label(svg, name, left + (column + 0.5) * width, top - (upright ? 4 : 10), look);
  });
  chart.factors.forEach((factor, row) => {
    const y = top + row * step;
    label(svg, factor, left - 8, y + step / 2, { anchor: "end" });
    chart.shares[row].forEach((share, column) => {
      const fill = whiteToBlue((Math.max(0, share) / Math.max(0.01, chart.largest)) ** 0.6);
      const [x, own] = [left + column * width, chart.marked[row][column] === 1];
      tip(add(svg, "rect", { x, y, width, height: step, fill, stroke: "#fff" }), `${factor} in ${chart.views[column]}: ${percent(share)}`);
      const ink = d3.lab(fill).l < 58 ? "#fff" : own ? INK : SOFT;
      const text = width >= 36 ? percent(Math.max(0, share)) : own ? "•" : "";
      label(svg, text, x + width / 2, y + step / 2, { anchor: "middle", size: 11, fill: ink, bold: own }).attr("pointer-events", "none");
    });
  });
  if (beside) stabilityBars(svg, chart, right + 24, top, step);
  return svg.node();
};
