// The embedded sweep, what can be charted of it, and the slice that the reader is looking at.

const sweep = embeddedJson("sweep");
const { words } = sweep;
const axes = sweep.axes.map((axis, index) => ({ ...axis, index, values: [...new Set(axis.values)].sort((a, b) => a - b) }));
const inputValue = (value) => number(value, value, 6);

/** A figure of each point. All of its values are rounded alike. */
function measure(key, title, unit) {
  const values = sweep.points.map((point) => Math.abs(point.figures?.[key] ?? 0));
  const decimals = key === "trips" ? 0 : decimalsFor(extent([0, ...values])[1], 4);
  const share = unit.startsWith("%");
  const of = (point) => point.figures?.[key] ?? null;
  return {
    key,
    title,
    unit,
    plotted: (point) => (of(point) === null ? null : of(point) * (share ? 100 : 1)),
    text: (point) => (of(point) === null ? "" : share ? percent(of(point)) : fixed(of(point), decimals)),
  };
}

const perCycle = (unit) => `${unit} per ${words.cycle}`.trim();
const total = measure("total", sweep.storage_priced ? "Without storage" : "Total cost", perCycle(words.currency));
const headline = sweep.storage_priced ? measure("total_with_storage", "Total with storage", total.unit) : total;
const costParts = ["purchasing", "transport", "holding", "emergency"].map((key) => measure(key, capitalised(key), total.unit));
const perUnit = measure("cost_per_unit", `Cost per ${words.unit}`, `${words.currency}${sweep.storage_priced ? " without storage" : ""}`.trim());
const trips = measure("trips", "Trips", perCycle(""));
const service = measure("service_level", "Lowest service level", "%");
const marketMeasures = [
  measure("bought", "Bought", perCycle(words.quantity)),
  measure("sold", "Sold", perCycle(words.quantity)),
  measure("shortage_probability", "Shortages at the plant", `% of ${words.period}s`),
];

const fitsAsLines = (axis) => axis.values.length > 1 && axis.values.length <= palette.length;

/** One input runs `across`, another may give the `lines`, and the rest are `held` at a value. */
const view = {
  held: (sweep.points.find((point) => point.best) ?? sweep.points[0])?.values.slice() ?? axes.map((axis) => axis.values[0]),

  runAcross(axis) {
    this.across = axis;
    this.lines = axes.find((other) => other !== axis && fitsAsLines(other)) ?? null;
  },

  heldAxes() {
    return axes.filter((axis) => axis !== this.across && axis !== this.lines);
  },

  /** The points on show, as a series for each line. */
  series() {
    const held = this.heldAxes();
    const shown = sweep.points
      .filter((point) => held.every(({ index }) => point.values[index] === this.held[index]))
      .sort((a, b) => a.values[this.across.index] - b.values[this.across.index]);
    if (!this.lines) return [{ label: null, points: shown }];
    return this.lines.values.map((value) =>
      ({ label: inputValue(value), points: shown.filter((point) => point.values[this.lines.index] === value) }));
  },
};

const promise = (axis) => axis.values.length + (sweep.storage_priced && axis.size && axis.values.length > 1 ? 1e9 : 0);
view.runAcross(axes.reduce((best, axis) => (promise(axis) > promise(best) ? axis : best)));
