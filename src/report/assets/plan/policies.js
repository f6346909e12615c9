// A stretch of days under each policy: the supply, the plant's stock and the stock in the tanks.

function drawStretch(width, stretch) {
  const { labels, supply, runs } = stretch;
  const colours = [palette.at(-1), palette[1], palette[3]];
  const tankRoom = sum(plan.customers.map((customer) => customer.capacity));
  const rowsOf = (day) => [
    ["Supply", quantity(supply[day])],
    ...runs.flatMap((run) => [
      [`Plant, ${run.policy}`, quantity(run.stock[day], plan.plant.capacity)],
      [`Tanks, ${run.policy}`, quantity(run.tanks[day], tankRoom)],
      ...(run.bought[day] ? [[`Bought, ${run.policy}`, quantity(run.bought[day])]] : []),
      ...(run.sold[day] ? [[`Sold, ${run.policy}`, quantity(run.sold[day])]] : []),
    ]),
  ];
  // The three charts share their days, so they must share their left edge.
  const left = 10 + textWidth(fixed(2 * Math.max(tankRoom, plan.plant.capacity, ...supply), 0), "11px");
  const panel = (title, values, draw) => {
    const chart = new Chart({ width, height: paper.printing ? 110 : 140, label: title, values: [0, ...values], tickCount: 3, left })
      .periodAxis(labels);
    draw(chart);
    labels.forEach((label, day) =>
      chart.strip(chart.x(day), chart.x(day + 1), () => ({ title: stretch.titles[day], rows: rowsOf(day) })));
    return [html("h4", {}, title), chart.node];
  };
  const curves = (field) => (chart) => runs.forEach((run, index) =>
    chart.line(run[field].map((value, day) => [day + 0.5, value]),
      { class: "line fine", stroke: colours[index], "stroke-dasharray": index ? null : "4 2" }));

  replace(byId("stretch"),
    panel("Supply", [...supply, stretch.demand], (chart) => {
      supply.forEach((value, day) => chart.bar(day + 0.5, value, supplyColour));
      chart.limit(stretch.demand, "mean demand");
    }),
    panel("Stock at the plant", [plan.plant.capacity], (chart) => {
      curves("stock")(chart);
      runs.forEach((run, index) => run.bought.forEach((bought, day) =>
        bought && chart.mark(day + 0.5, run.stock[day], "up", colours[index], 0.8)));
    }),
    panel("Stock in the customers' tanks", [tankRoom, ...runs.flatMap((run) => run.tanks)], (chart) => {
      chart.limit(tankRoom, "all tanks full");
      curves("tanks")(chart);
    }),
    legend(runs.map((run, index) => ({ label: capitalised(run.policy), colour: colours[index], line: true }))));
}

function startPolicies() {
  if (!byId("stretch")) return;
  const stretch = embeddedJson("stretch-data");
  responsive(byId("stretch"), 400, (width) => drawStretch(width, stretch));
}
