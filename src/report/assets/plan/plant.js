// The plant: loads against supply, its stock, and the rule by which it buys and sells.

const [loadColour, buyColour, supplyColour] = palette;

const ruleMonth = () => result.months?.[byId("rule-month").selectedIndex];
const ruleOf = (period, regime) => period.rulesIn(ruleMonth()?.middle_cycle ?? 1)[regime];

/** A chart over the cycle whose periods show a tooltip and can be picked. */
function cycleChart(width, label, values, rowsOf) {
  const chart = new Chart({ width, height: paper.printing ? 190 : 250, label, values: [0, ...values] })
    .periodAxis(plan.periods.map((period) => period.label));
  const finish = () => {
    for (const period of plan.periods) {
      chart.strip(chart.x(period.index), chart.x(period.index + 1),
        () => ({ title: capitalised(period.name), rows: rowsOf(period) }),
        { class: `strip ${period === selection.period ? "picked" : ""}` });
    }
    return chart.node;
  };
  return [chart, finish];
}

/** Each period's values, held from its start to its end. */
const steps = (valuesOf) =>
  plan.periods.flatMap((period) => [0, 1].map((edge) => [period.index + edge, ...valuesOf(period)]));
const spread = (mean, sd) => [Math.max(mean - sd, 0), mean + sd];

function drawLoads(width) {
  const tops = plan.periods.flatMap((period) => [period.load + period.loadSd, period.supply + period.supplySd]);
  const [chart, finish] = cycleChart(width, "Load and supply in each period", tops, (period) => [
    ["Load", `${number(period.load)} ± ${quantity(period.loadSd, period.load)}`],
    ["Supply", `${number(period.supply)} ± ${quantity(period.supplySd, period.supply)}`],
    ["Trips", period.trips],
  ]);
  chart.band(steps((period) => spread(period.supply, period.supplySd)), supplyColour);
  for (const period of plan.periods) {
    chart.bar(period.index + 0.5, period.load, loadColour);
    if (period.loadSd) chart.whisker(period.index + 0.5, ...spread(period.load, period.loadSd));
  }
  chart.line(steps((period) => [period.supply]), { stroke: supplyColour });
  replace(byId("load-chart"), finish(), legend([
    { label: "Mean load", colour: loadColour, shape: "square" },
    { label: "Mean supply", colour: supplyColour, line: true, band: true },
  ]));
}

function drawPlantStock(width, regime) {
  const { capacity } = plan.plant;
  const [chart, finish] = cycleChart(width, "The plant's stock in each period", [capacity], (period) => [
    ["Mean stock", quantity(period.stock, capacity)],
    ["Likely range", `${number(period.stockLow, capacity)} to ${quantity(period.stockHigh, capacity)}`],
    ["Bought, on average", quantity(period.bought)],
    ["Sold, on average", quantity(period.sold)],
    ["Chance of a shortage", percent(period.shortageProbability)],
  ]);
  const markSize = clamp((chart.x(1) - chart.x(0)) / 16, 0.6, 1);
  chart.band(steps((period) => [period.stockLow, period.stockHigh]), loadColour);
  chart.limit(capacity, `store ${number(capacity)}`);
  chart.line(plan.periods.map((period) => [period.index + 0.5, period.stock]), { stroke: loadColour });
  for (const period of plan.periods) {
    const [x, rule] = [period.index + 0.5, ruleOf(period, regime)];
    chart.mark(x, period.stock, "circle", loadColour, markSize);
    chart.mark(x, rule.reorder_below, "down", buyColour, markSize);
    chart.mark(x, rule.order_up_to, "up", palette.at(-1), markSize);
  }
  const when = [plan.regimes.length > 1 && plan.regimes[regime], ruleMonth()?.name].filter(Boolean).join(", ");
  const during = when ? ` (${when})` : "";
  replace(byId("stock-chart"), finish(), legend([
    { label: "Mean stock", colour: loadColour, line: true, band: true },
    { label: `Buy below${during}`, colour: buyColour, shape: "down" },
    { label: "Buy up to", colour: palette.at(-1), shape: "up" },
  ]));
}

function drawBuyingRule() {
  const { capacity } = plan.plant;
  const rows = plan.regimes.flatMap((name, regime) => {
    const row = (label, field, first) => ({
      head: [first && plan.regimes.length > 1 && html("b", {}, `${capitalised(name)}: `), label],
      attributes: { class: first ? null : "continued" },
      cell: (period) => [number(ruleOf(period, regime)[field], capacity), first && !ruleOf(period, regime).simple && "*"],
    });
    const sellsEarly = plan.periods.some((period) => ruleOf(period, regime).sell_above < capacity * (1 - 1e-9));
    return [
      row(plan.regimes.length > 1 ? "buy below" : "Buy below", "reorder_below", true),
      row("up to", "order_up_to", false),
      ...(sellsEarly ? [row("sell above", "sell_above", false)] : []),
    ];
  });
  const totals = [
    { head: "Chance of buying", cell: (period) => percent(period.orderProbability) },
    { head: "Chance of a shortage", cell: (period) => percent(period.shortageProbability) },
  ];
  replaceTable(byId("buying-rule"), periodTable({ corner: words.quantity, rows, totals, kind: "rule" }));
}

function startPlant() {
  const regimes = byId("regime");
  regimes.append(...plan.regimes.map((name) => html("option", {}, name)));
  regimes.parentElement.hidden = plan.regimes.length === 1;
  const months = byId("rule-month");
  months.append(...(result.months ?? []).map(({ name }) => html("option", {}, name)));
  months.parentElement.hidden = !result.months;
  const redrawLoads = responsive(byId("load-chart"), 340, drawLoads);
  const redrawStock = responsive(byId("stock-chart"), 340, (width) => drawPlantStock(width, regimes.selectedIndex));
  regimes.onchange = redrawStock;
  months.onchange = () => [redrawStock, drawBuyingRule].forEach((redraw) => redraw());
  [redrawLoads, redrawStock, drawBuyingRule].forEach(onSelection);
  onPaperChange(drawBuyingRule);
  drawBuyingRule();
}
