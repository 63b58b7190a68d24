// Turns each block of chart records into figures, with their menus and buttons.

function save(svg) {
  const name = svg.getAttribute("aria-label").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "");
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}`;
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `${name || "chart"}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function menu(parent, title, options, chosen, choose) {
  const select = parent.append("label").text(title).append("select");
  for (const [value, text] of options) select.append("option").attr("value", value).text(text);
  select.property("value", chosen).on("change", (event) => choose(Number(event.target.value)));
}

function scatterMenus(figure, chart) {
  const controls = figure.insert("div", "svg").attr("class", "controls").style("margin-bottom", "10px");
  const { variables } = samples();
  const all = variables.map((variable, index) => [index, variable.name]);
  const offer = (title, key, options) =>
    menu(controls, title, options, chart[key], (index) => {
      chart[key] = index;
      figure.select("svg").node().replaceWith(painters.Scatter(chart));
    });
  offer("Across", "horizontal", all.filter(([index]) => variables[index].levels.length === 0));
  offer("Up", "vertical", [[-1, "nothing"], ...all]);
  offer("Colour", "colour", [[-1, "nothing"], ...all]);
  controls.selectAll("select").style("max-width", "13em");
}

function showFigures(holder, charts) {
  holder.selectAll("figure").remove();
  for (const chart of charts) {
    const svg = painters[chart.type](chart);
    const figure = holder.append("figure").style("width", `${svg.getAttribute("width")}px`);
    figure.node().append(svg);
    const caption = figure.append("figcaption");
    caption.append("span").text(chart.caption);
    caption.append("button").attr("type", "button").text("Save SVG").on("click", () => save(figure.select("svg").node()));
    if (chart.adjustable) scatterMenus(figure, chart);
  }
}

function showBlock(element) {
  const block = d3.select(element);
  const { title, options } = JSON.parse(element.firstElementChild.textContent);
  const controls = options.length > 1 ? block.append("div").attr("class", "controls") : null;
  const holder = block.append("div").attr("class", "figures");
  const show = (index) => showFigures(holder, options[index].charts);
  if (controls) menu(controls, title, options.map((option, index) => [index, option.label]), 0, show);
  show(0);
}

for (const element of document.querySelectorAll(".charts")) {
  // Folded charts are drawn when they are first opened. A fault in one block must not blank the others.
  const folded = element.closest("details");
  if (folded) folded.addEventListener("toggle", () => showBlock(element), { once: true });
  else queueMicrotask(() => showBlock(element));
}

// The menu opens a closed section.
for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", () => document.querySelector(`${link.hash} > details:has(h2)`)?.setAttribute("open", ""));
}
