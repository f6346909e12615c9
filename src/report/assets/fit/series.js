// Draws each series by day, with what was left out of it and the model that was fitted.

const [dayColour, badColour, modelColour, , gapColour] = palette;
const millisecondsADay = 86400000;
const dateOf = (day) => new Date(day * millisecondsADay).toISOString().slice(0, 10);
const weekdayOf = (day) => (((day + 3) % 7) + 7) % 7; // Day 0 was a Thursday, and Monday is 0.
const weekdayNames = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const readingNames = { amount: "amounts", rate: "a rate", counter: "a counter", level: "a tank's level" };

/** The points in runs of consecutive days, so that no line crosses a gap. */
function unbrokenRuns(values) {
  const runs = [];
  values.forEach((point, index) => {
    if (index === 0 || point[0] > values[index - 1][0] + 1) runs.push([]);
    runs.at(-1).push(point);
  });
  return runs;
}

/** Points [x, mean, sd] along the days. Weekdays are drawn apart only where they are wide enough to see. */
function modelSteps({ mean, sd }, first, last, width) {
  if (mean.length > 1 && last - first < width / 2) {
    return range(last - first + 1).flatMap((index) =>
      [-0.5, 0.5].map((side) => [first + index + side, mean[weekdayOf(first + index)], sd[weekdayOf(first + index)]]));
  }
  const middle = sum(mean) / mean.length;
  const spread = Math.sqrt(sum(mean.map((each, day) => (each - middle) ** 2 + sd[day] ** 2)) / mean.length);
  return [[first - 0.5, middle, spread], [last + 0.5, middle, spread]];
}

/** Those points in each month's own scale, which makes a step of each month. */
function seasonalSteps(regime, seasons, first, last) {
  const [[, mean, sd]] = modelSteps(regime, first, last, 0);
  return range(last - first + 1).map((index) => {
    const factor = seasons[new Date((first + index) * millisecondsADay).getUTCMonth()];
    return [first + index, factor * mean, factor * sd];
  });
}

function dayTooltip(fit, day) {
  const value = fit.values.find((point) => point[0] === day);
  const gap = fit.gaps.find(([from, to]) => from <= day && day <= to);
  const bad = fit.bad.find((entry) => entry[0] === day);
  return {
    title: `${weekdayNames[weekdayOf(day)]} ${dateOf(day)}`,
    rows: [
      value ? ["Quantity", number(value[1], fit.mean, 4)] : ["Left out", gap ? gap[2] : "not chosen"],
      ...(bad ? [["Readings left out", bad[1]]] : []),
    ],
  };
}

function seriesChart(fit, width) {
  const [first, last] = extent([fit.values[0][0], fit.values.at(-1)[0], ...fit.gaps.flatMap((gap) => gap.slice(0, 2))]);
  const models = fit.regimes.map((regime) =>
    (fit.seasons ? seasonalSteps(regime, fit.seasons, first, last) : modelSteps(regime, first, last, width)));
  const heights = [0, ...fit.values.map((point) => point[1]), ...models.flat().map(([, mean, sd]) => mean + sd)];
  const chart = new Chart({ width, height: paper.printing ? 170 : 230, label: `${fit.site} by day`, values: heights })
    .dayAxis(first, last, dateOf);
  const { top, bottom } = chart.area;
  for (const [from, to] of fit.gaps) {
    const [left, right] = [chart.x(from - 0.5), chart.x(to + 0.5)];
    chart.add("rect", { class: "gap", x: left, y: top, width: Math.max(right - left, 1.5), height: bottom - top, fill: gapColour });
  }
  for (const steps of models) chart.band(steps.map(([x, mean, sd]) => [x, Math.max(mean - sd, 0), mean + sd]), modelColour);
  for (const run of unbrokenRuns(fit.values)) {
    if (run.length === 1) chart.mark(...run[0], "circle", dayColour, 0.6);
    else chart.line(run, { class: "line days", stroke: dayColour });
  }
  for (const steps of models) chart.line(steps, { class: "line fine model", stroke: modelColour });
  for (const [day] of fit.bad) chart.mark(day, chart.ceiling, "cross", badColour);

  const show = (event) => {
    const box = event.target.getBoundingClientRect();
    const day = first + Math.floor(((event.clientX - box.left) / box.width) * (last - first + 1));
    showTooltip(event, dayTooltip(fit, clamp(day, first, last)));
  };
  chart.strip(chart.area.left, chart.area.right, null, { onpointermove: show, onpointerdown: show });
  return chart.node;
}

function seriesFigure(fit, width) {
  const model = fit.regimes.length > 1 ? `${fit.regimes.length} regimes` : fit.distribution;
  const facts = [fit.file, `read as ${readingNames[fit.readings]}`, counted(fit.days, "day"),
    fit.missing_days && `${fixed(fit.missing_days, 0)} left out`,
    `mean ${number(fit.mean, fit.mean, 4)}`, `deviation ${number(fit.sd, fit.mean, 4)}`];
  const remarks = [...fit.warnings.map((text) => [html("b", {}, "Warning: "), `${text}.`]),
    ...fit.notes.map((text) => `${capitalised(text.replace(/^was /, "it was "))}.`)];
  return html("figure", { class: "card series" },
    html("h3", {}, fit.label && !fit.label.startsWith(fit.site) ? `${fit.site}: ${fit.label}` : fit.site),
    html("p", { class: "muted" }, facts.filter(Boolean).join(" · ")),
    seriesChart(fit, width - 34),
    legend([
      { label: "Each day", colour: dayColour, line: true },
      { label: `Model (${model}${fit.seasons ? ", with seasons" : ""}): mean and one deviation`, colour: modelColour, line: true, band: true },
      fit.gaps.length > 0 && { label: "Days left out", colour: gapColour, band: true },
      fit.bad.length > 0 && { label: "Readings left out", colour: badColour, shape: "cross" },
    ].filter(Boolean)),
    remarks.length > 0 && html("ul", { class: "plain" }, remarks.map((remark) => html("li", {}, remark))));
}
