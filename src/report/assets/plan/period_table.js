// Tables with a column for each period, whose headings pick that period.

const periodsAcrossPaper = 14;

/**
 * Each of `rows` and `totals` is {head, cell(period), attributes}. A long cycle scrolls sideways on a screen,
 * and is cut into blocks on paper.
 */
function periodTable({ corner, rows, totals = [], kind = "" }) {
  const line = (periods) => ({ head, cell, attributes }) =>
    html("tr", attributes, html("th", { scope: "row" }, head),
      periods.map((period) => html("td", { class: period === selection.period ? "picked" : null }, cell(period))));
  const block = (periods) => html("div", { class: "scroll" },
    html("table", { class: `by-period ${kind} ${periods.length > 10 ? "long" : ""}` },
      html("thead", {}, html("tr", {}, html("th", { scope: "col" }, corner),
        periods.map((period) => html("th", { scope: "col" }, html("button", picker("period", period), period.label))))),
      html("tbody", {}, rows.map(line(periods))),
      html("tfoot", {}, totals.map(line(periods)))));
  const width = paper.printing && plan.periods.length > 16 ? periodsAcrossPaper : plan.periods.length;
  return range(Math.ceil(plan.periods.length / width))
    .map((index) => block(plan.periods.slice(index * width, (index + 1) * width)));
}

/** As `replace`, but a table that was scrolled sideways stays there. */
function replaceTable(node, ...children) {
  const scrolled = node.querySelector(".scroll")?.scrollLeft ?? 0;
  replace(node, ...children);
  if (scrolled) node.querySelector(".scroll")?.scrollTo(scrolled, 0);
}

function routeBadge(route) {
  return html("span", { class: "badge", style: badgeStyle(route) }, route.number);
}
