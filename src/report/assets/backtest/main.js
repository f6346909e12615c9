// Draws each run's years against its prediction, all on one scale.

const { runs } = embeddedJson("backtest");
const [replayedColour, predictedColour] = palette;
const heights = [0, ...runs.flatMap((run) => run.years.flatMap((year) => [year.cost.total, year.predicted_total]))];

function drawYears(node, { years }, width) {
  const chart = new Chart({ width, height: paper.printing ? 190 : 290, label: "The cost of each year", values: heights })
    .periodAxis(years.map((year) => (year.name.includes(" ") ? `${year.days} days` : year.name)));
  years.forEach((year, index) => chart.bar(index + 0.5, year.cost.total, replayedColour));
  chart.line(years.flatMap((year, index) => [[index, year.predicted_total], [index + 1, year.predicted_total]]),
    { stroke: predictedColour });
  years.forEach((year, index) => chart.strip(chart.x(index), chart.x(index + 1), () => ({
    title: year.name,
    rows: [["Replayed", number(year.cost.total, year.cost.total, 4)],
      ["Predicted for these months", number(year.predicted_total, year.predicted_total, 4)],
      ["Service level", percent(year.service_level)]],
  })));
  replace(node, chart.node, legend([
    { label: "Replayed", colour: replayedColour, shape: "square" },
    { label: "Predicted", colour: predictedColour, line: true },
  ]));
}

document.querySelectorAll(".year-chart").forEach((node, index) =>
  responsive(node, 340, (width) => drawYears(node, runs[index], width)));
