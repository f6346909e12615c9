// Draws the sweep's page, and lets the reader choose a slice when several inputs vary.

function chooser(key, label, options, chosen, choose) {
  const onchange = (event) => {
    choose(options[event.target.selectedIndex].value);
    drawViewControls();
    redrawTotal();
    redrawParts();
  };
  return html("label", {}, `${label} `, html("select", { "data-key": key, onchange },
    options.map(({ value, text }) => html("option", { selected: value === chosen ? "" : null }, text))));
}

function valueChooser(axis) {
  const options = axis.values.map((value) => ({ value, text: inputValue(value) }));
  if (fitsAsLines(axis)) options.unshift({ value: null, text: "a line for each" });
  return chooser(`axis-${axis.index}`, axis.label, options, axis === view.lines ? null : view.held[axis.index], (value) => {
    if (value === null) {
      view.lines = axis;
      return;
    }
    view.held[axis.index] = value;
    if (view.lines === axis) view.lines = null;
  });
}

function drawViewControls() {
  const options = axes.map((axis) => ({ value: axis, text: axis.label }));
  replace(byId("view"), axes.length > 1 && [
    chooser("across", "Across", options, view.across, (axis) => view.runAcross(axis)),
    axes.filter((axis) => axis !== view.across).map(valueChooser),
  ]);
}

const redrawTotal = responsive(byId("total"), 700, (width) => {
  const measures = [...new Set([headline, total])];
  const held = view.heldAxes().map((axis) => `${axis.label} = ${inputValue(view.held[axis.index])}`);
  replace(byId("total"),
    html("h3", {}, headline.title),
    html("p", { class: "muted" }, [headline.unit, ...held].join(" · ")),
    curveChart(measures, { width: width - 30, height: clamp(width / 2.2, 270, 380) }),
    curveLegend(measures));
});

const redrawParts = responsive(byId("measures"), 700, (width) => {
  const columns = clamp(Math.floor(width / (paper.printing ? 220 : 300)), 1, 3);
  byId("measures").style.setProperty("--columns", columns);
  replace(byId("parts-legend"), curveLegend([total]));
  replace(byId("measures"), [...costParts, perUnit, trips, ...marketMeasures].map((each) =>
    html("figure", { class: "card" },
      html("h3", {}, each.title),
      html("p", { class: "muted" }, each.unit || "\u00a0"),
      curveChart([each], { width: width / columns - 36, height: paper.printing ? 140 : 190, fromZero: true }))));
});

drawViewControls();
startPointsTable();
