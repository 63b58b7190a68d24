function paintBar(svg, chart, bar, x, y) {
  const fill = colourOf(bar.colour);
  const [from, to] = d3.extent([x(chart.origin), x(bar.value)]);
  if (bar.low !== null && chart.mark === "DOTS") rule(svg, x(bar.low), y, x(bar.high), y, fill, { "stroke-width": 2 });
  const mark =
    chart.mark === "DOTS"
      ? add(svg, "path", { d: shapeOf(bar.colour, 50), transform: `translate(${x(bar.value)},${y})`, fill })
      : add(svg, "rect", { x: from, y: y - 7, width: Math.max(to - from, 0.5), height: 14, fill });
  tip(mark, `${bar.label}: ${brief(bar.value)}${bar.low === null ? "" : ` (${brief(bar.low)} to ${brief(bar.high)})`}`);
  if (bar.low !== null && chart.mark === "BARS") {
    const whisker = `M${x(bar.low)},${y - 3}v6m0,-3H${x(bar.high)}m0,-3v6`;
    add(svg, "path", { d: whisker, fill: "none", stroke: "#fff", "stroke-width": 2.5, opacity: 0.6 });
    add(svg, "path", { d: whisker, fill: "none", stroke: INK });
  }
}

painters.Bars = (chart) => {
  const step = chart.bars.length > 12 ? 18 : 21;
  const left = widest(chart.bars.map((bar) => bar.label), LONGEST_LABEL) + 10;
  // Labels from a grid of settings differ in the middle, so the chart grows before it cuts them.
  const width = HALF + Math.max(0, left - 190);
  const noteWidths = chart.noteTitles.map((title, i) => widest([title, ...chart.bars.map((bar) => bar.notes[i])], 170) + 12);
  const right = width - d3.sum(noteWidths) - 12;
  const top = TOP + (chart.noteTitles.some((title) => title) ? 12 : 0);
  const bottom = top + chart.bars.length * step + 4;
  const svg = frame(chart.title, width, bottom + 42);
  const values = chart.bars.flatMap((bar) => [bar.value, bar.low, bar.high]);
  const x = d3.scaleLinear(padded([chart.origin, ...values], 0.03), [left, right]);
  const longest = widest(ticksOf(x, 5).map((tick) => tick.text), 100);
  horizontalAxis(svg, x, top, bottom, chart.axis, ticksOf(x, Math.min(5, (right - left) / (1.6 * longest + 16))));
  const noteRight = d3.cumsum(noteWidths).map((sum) => right + 10 + sum);
  chart.noteTitles.forEach((title, i) => label(svg, title, noteRight[i], top - 6, { anchor: "end", fill: SOFT, size: 11 }));
  chart.bars.forEach((bar, row) => {
    const y = top + (row + 0.6) * step;
    label(svg, bar.label, left - 8, y, { anchor: "end", width: LONGEST_LABEL });
    paintBar(svg, chart, bar, x, y);
    bar.notes.forEach((note, i) => label(svg, note, noteRight[i], y, { anchor: "end", size: 11.5, width: 170 }));
  });
  rule(svg, x(chart.origin), top, x(chart.origin), bottom, SOFT, { "stroke-dasharray": "3 2" });
  return svg.node();
};
