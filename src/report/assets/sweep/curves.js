// A figure of the sweep, drawn against the input that runs across.

const lineShapes = ["circle", "square", "up", "diamond", "down"];
const failedColour = "#a8350a";
const acrossOf = (point) => point.values[view.across.index];

/** A line for each series of the view or, if there is only one, for each of `measures`. */
function curvesOf(measures) {
  const series = view.series();
  const curves = view.lines
    ? series.map((each) => ({ ...each, measure: measures[0] }))
    : measures.map((each) => ({ ...series[0], label: each.title, measure: each }));
  return curves.map((curve, index) => ({ ...curve, colour: colourOf(index), shape: lineShapes[index % lineShapes.length] }));
}

/** The line breaks at a point without a feasible plan. That gets a cross: at its cost, or else on the axis. */
function drawCurve(chart, { points, measure: { plotted }, colour, shape }) {
  const stretches = [[]];
  for (const point of points) {
    if (point.feasible && plotted(point) !== null) stretches.at(-1).push([acrossOf(point), plotted(point)]);
    else stretches.push([]);
  }
  const size = clamp(chart.width / (16 * points.length), 0.4, 1);
  for (const stretch of stretches.filter((each) => each.length)) {
    chart.line(stretch, { stroke: colour });
    for (const [x, y] of stretch) chart.mark(x, y, shape, colour, size);
  }
  for (const point of points.filter((each) => !each.feasible)) {
    chart.mark(acrossOf(point), plotted(point) ?? chart.floor, "cross", view.lines ? colour : failedColour, Math.max(size, 0.7));
  }
}

function ringBestSizes(chart, curves) {
  for (const { points } of curves.filter((curve) => curve.measure === headline)) {
    for (const point of points.filter((each) => each.best)) {
      const [cx, cy] = [chart.x(acrossOf(point)), chart.y(headline.plotted(point))];
      chart.add("circle", { class: "best", cx, cy, r: 9 });
      chart.add("text", { class: "note", x: cx, y: cy - 14, "text-anchor": "middle" }, "best size");
    }
  }
}

function addTooltips(chart, curves) {
  const { values, label } = view.across;
  const edge = (index) => chart.x((values[index - 1] + values[index]) / 2);
  values.forEach((value, index) => {
    const rows = () => curves.map((curve) => {
      const point = curve.points.find((each) => acrossOf(each) === value);
      const text = point ? `${curve.measure.text(point)}${point.feasible ? "" : " (not feasible)"}` : "not computed";
      return [view.lines ? `${view.lines.label} ${curve.label}` : curve.label, text];
    });
    chart.strip(index ? edge(index) : chart.area.left, index + 1 < values.length ? edge(index + 1) : chart.area.right,
      () => ({ title: `${label}: ${inputValue(value)}`, rows: rows() }));
  });
}

/** With `fromZero` a figure that hardly moves also looks that way. */
function curveChart(measures, { width, height, fromZero }) {
  const curves = curvesOf(measures);
  const values = curves.flatMap((curve) => curve.points.map(curve.measure.plotted)).filter((value) => value !== null);
  const chart = new Chart({
    width,
    height,
    label: `${measures[0].title} against ${view.across.label}`,
    values: fromZero || !values.length ? [0, ...values] : values,
    tickCount: height > 250 ? 6 : 4,
    xTitle: shortened(view.across.label, Math.floor(width / 7.5)),
  }).numberAxis(view.across.values);
  curves.forEach((curve) => drawCurve(chart, curve));
  ringBestSizes(chart, curves);
  addTooltips(chart, curves);
  return chart.node;
}

function curveLegend(measures) {
  const curves = curvesOf(measures);
  const entries = curves.length > 1
    ? curves.map((curve) => ({ ...curve, line: true, label: view.lines ? `${view.lines.label} ${curve.label}` : curve.label }))
    : [];
  if (curves.some((curve) => curve.points.some((point) => !point.feasible))) {
    entries.push({ label: "No feasible plan", shape: "cross", colour: view.lines ? palette.at(-1) : failedColour });
  }
  return entries.length > 0 && legend(entries);
}
