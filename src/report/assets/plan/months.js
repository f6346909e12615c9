// A plan with seasons, month by month.

function drawMonths(id, width, label, values, draw, entries) {
  const chart = new Chart({ width, height: paper.printing ? 170 : 220, label, values: [0, ...values] })
    .periodAxis(result.months.map((month) => month.name.slice(0, 3)));
  draw(chart);
  result.months.forEach((month, index) => chart.strip(chart.x(index), chart.x(index + 1), () => ({
    title: month.name,
    rows: [["Supply", quantity(month.supply)], ["Delivered", quantity(month.delivered)],
      ["Mean stock", quantity(month.stock_mean)], ["Total cost", money(month.cost.total)]],
  })));
  replace(byId(id), chart.node, legend(entries));
}

function startMonths() {
  if (!result.months) return;
  const of = (field) => result.months.map((month) => month[field]);
  const curve = (field) => of(field).map((value, index) => [index + 0.5, value]);
  responsive(byId("month-flows"), 340, (width) =>
    drawMonths("month-flows", width, "Supply and deliveries in each month", [...of("supply"), ...of("delivered")], (chart) => {
      curve("supply").forEach(([x, value]) => chart.bar(x, value, supplyColour));
      chart.line(curve("delivered"), { stroke: loadColour });
    }, [{ label: "Supply", colour: supplyColour, shape: "square" }, { label: "Delivered", colour: loadColour, line: true }]));
  responsive(byId("month-stock"), 340, (width) =>
    drawMonths("month-stock", width, "The plant's stock in each month", [plan.plant.capacity], (chart) => {
      chart.limit(plan.plant.capacity, `store ${number(plan.plant.capacity)}`);
      chart.line(curve("stock_mean"), { stroke: loadColour });
    }, [{ label: "Mean stock", colour: loadColour, line: true }]));
}
