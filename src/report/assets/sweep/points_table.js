// Every point of the sweep as a row, with the reason where it has no feasible plan.

const tableMeasures = [...new Set([headline, total]), ...costParts, perUnit, trips, service];

function pointRows(point) {
  const remark = point.best ? "best size" : point.invalid ? "invalid" : point.feasible ? "" : "infeasible";
  const row = html("tr", { class: point.best ? "point best" : "point" },
    point.values.map((value) => html("td", { class: "input" }, inputValue(value))),
    html("td", { class: point.feasible ? "remark" : "remark bad" }, remark),
    tableMeasures.map((each) => html("td", { "data-figure": each.key }, each.text(point))));
  const colspan = axes.length + 1 + tableMeasures.length;
  return [row, point.message && html("tr", {}, html("td", { class: "reason bad", colspan }, point.message))];
}

function startPointsTable() {
  const pager = new Pager({ size: 50, paperSize: 500, noun: "point", redraw });
  function redraw() {
    const { shown, controls } = pager.view(sweep.points);
    const headings = html("tr", {},
      axes.map((axis) => html("th", { scope: "col", class: "input" }, axis.label)),
      html("th"),
      tableMeasures.map((each) => html("th", { scope: "col" }, each.title)));
    replace(byId("points-table"),
      html("p", { class: "muted" }, `Costs and trips are per ${words.cycle}${words.currency && `; money is in ${words.currency}`}.`),
      html("div", { class: "scroll" }, html("table", {}, html("thead", {}, headings), html("tbody", {}, shown.map(pointRows)))),
      controls);
  }
  onPaperChange(redraw);
  redraw();
}
