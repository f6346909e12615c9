// The charts of every page: axes, and marks that are placed in the units of the data.

// Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that white hides.
const palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#3d4451"];
const colourOf = (index) => palette[index % palette.length];
/** The text colour that reads best on `colourOf(index)`. */
const inkOn = (index) => ([3, 4, 5].includes(index % palette.length) ? "#111827" : "#fff");

/** About `count` round numbers that span `values`, with their labels. */
function ticksOver(values, count) {
  let [low, high] = extent(values);
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= size * 1e-9) [low, high] = size ? [low - size / 10, high + size / 10] : [0, 1];
  const step = roundStep((1.7 * (high - low)) / count);
  const first = Math.floor(low / step + 1e-9);
  const steps = Math.ceil(high / step - 1e-9) - first;
  const [divisor, suffix] = step >= 1e6 ? [1e6, "M"] : step >= 1e4 ? [1e3, "k"] : [1, ""];
  return range(steps + 1).map((index) => {
    const value = (first + index) * step;
    return { value, label: value ? fixed(value / divisor, decimalsFor(step / divisor, 1)) + suffix : "0" };
  });
}

const linear = ([from, to], [start, end]) => (value) => start + ((value - from) / (to - from)) * (end - start);
const pixels = (points) => points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

class Chart {
  /** The vertical axis spans `values`. Set the other with one of the methods for an axis before adding marks. */
  constructor({ width, height, label, values, tickCount = 5, xTitle = "", left = 0 }) {
    const ticks = ticksOver(values, tickCount);
    left = Math.max(left, 10 + Math.max(...ticks.map((tick) => textWidth(tick.label, "11px"))));
    this.area = { left, right: width - 4, top: 16, bottom: height - (xTitle ? 42 : 22) };
    this.width = width;
    this.floor = ticks[0].value;
    this.ceiling = ticks.at(-1).value;
    this.y = linear([ticks[0].value, ticks.at(-1).value], [this.area.bottom, this.area.top]);
    this.node = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });
    for (const { value, label: text } of ticks) {
      const y = this.y(value);
      this.add("line", { class: value ? "grid" : "zero", x1: left, x2: this.area.right, y1: y, y2: y });
      this.add("text", { x: left - 7, y: y + 4, "text-anchor": "end" }, text);
    }
    if (xTitle) this.add("text", { class: "title", x: (left + width) / 2, y: height - 5 }, xTitle);
  }

  add(tag, attributes, ...children) {
    return this.node.appendChild(svg(tag, attributes, children));
  }

  /** Period p runs from x = p to x = p + 1. */
  periodAxis(labels) {
    this.x = linear([0, labels.length], [this.area.left, this.area.right]);
    const needed = (5 + Math.max(...labels.map((label) => textWidth(label, "11px")))) / (this.x(1) - this.x(0));
    const every = [1, 2, 5, 7, 14, 21].find((step) => step >= needed && (step !== 5 || labels.length % 7)) ?? 31;
    labels.forEach((label, period) => period % every || this.#tickLabel(period + 0.5, label));
    return this;
  }

  numberAxis(values) {
    const ticks = ticksOver(values, clamp(this.width / 90, 2, 7));
    this.x = linear([ticks[0].value, ticks.at(-1).value], [this.area.left + 14, this.area.right - 20]);
    for (const { value, label } of ticks) this.#tickLabel(value, label);
    return this;
  }

  /** Day d runs from x = d - 0.5 to x = d + 0.5. */
  dayAxis(first, last, labelOf) {
    this.x = linear([first - 0.5, last + 0.5], [this.area.left, this.area.right]);
    const room = textWidth(labelOf(first), "11px");
    const every = Math.ceil((1.6 * room) / (this.x(1) - this.x(0)));
    for (let day = first + Math.floor(every / 3); this.x(day) + room / 2 <= this.width; day += every) {
      this.#tickLabel(day, labelOf(day));
    }
    return this;
  }

  #tickLabel(x, label) {
    this.add("text", { x: this.x(x), y: this.area.bottom + 16, "text-anchor": "middle" }, label);
  }

  #place(points) {
    return pixels(points.map(([x, y]) => [this.x(x), this.y(y)]));
  }

  /** `points` are [x, y]. */
  line(points, attributes) {
    this.add("polyline", { class: "line", points: this.#place(points), ...attributes });
  }

  /** `points` are [x, low, high]. */
  band(points, colour) {
    const outline = [...points.map(([x, low]) => [x, low]), ...points.map(([x, , high]) => [x, high]).reverse()];
    this.add("polygon", { class: "band", points: this.#place(outline), fill: colour });
  }

  bar(x, value, colour) {
    const width = Math.min(0.56 * (this.x(1) - this.x(0)), 56);
    const [top, bottom] = extent([this.y(0), this.y(value)]);
    this.add("rect", { class: "bar", x: this.x(x) - width / 2, y: top, width, height: bottom - top, fill: colour });
  }

  whisker(x, low, high) {
    const [centre, from, to] = [this.x(x), this.y(low), this.y(high)];
    this.add("path", { class: "whisker", d: `M${centre - 3},${from}h6h-3V${to}h-3h6` });
  }

  mark(x, y, shape, colour, scale = 1) {
    const transform = `translate(${this.x(x)},${this.y(y)}) scale(${scale})`;
    this.add("path", { class: `mark ${shape}`, d: shapes[shape], transform, fill: colour });
  }

  /** A dashed line across the chart, such as a capacity. */
  limit(value, label) {
    const y = this.y(value);
    this.add("line", { class: "limit", x1: this.area.left, x2: this.area.right, y1: y, y2: y });
    this.add("text", { class: "note", x: this.area.right, y: y - 6, "text-anchor": "end" }, label);
  }

  /** A strip of the chart's height, between two pixels, that shows a tooltip. */
  strip(from, to, content, attributes = {}) {
    const { top, bottom } = this.area;
    const box = { x: from, y: top, width: to - from, height: bottom - top };
    this.add("rect", { class: "strip", ...box, ...tooltipOf(content), ...attributes });
  }
}

// Shapes tell series apart where colour cannot: on a grey printout.
const shapes = {
  circle: "M-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0",
  square: "M-3.6,-3.6h7.2v7.2h-7.2z",
  up: "M0,-5L5,4H-5z",
  diamond: "M0,-5L5,0L0,5L-5,0z",
  down: "M0,5L5,-4H-5z",
  cross: "M-5,-3l2,-2l3,3l3,-3l2,2l-3,3l3,3l-2,2l-3,-3l-3,3l-2,-2l3,-3z",
};

/** Each entry has a `label`, a `colour` and any of `band`, `line` and `shape`. */
function legend(entries) {
  const key = ({ colour, band, line, shape }) =>
    svg("svg", { viewBox: "-11 -7 22 14", "aria-hidden": true },
      band && svg("rect", { class: "band", x: -11, y: -7, width: 22, height: 14, fill: colour }),
      line && svg("path", { class: "line", d: "M-10,0h20", stroke: colour }),
      shape && svg("path", { d: shapes[shape], fill: colour }));
  return html("ul", { class: "legend" }, entries.map((entry) => html("li", {}, key(entry), entry.label)));
}
