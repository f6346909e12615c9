// What the reader has picked: a period, a route, both or neither. Every view follows it.

const selection = { period: null, route: null, listeners: [] };

function onSelection(listener) {
  selection.listeners.push(listener);
}

/** Picks a period or a route; null clears it. A pick that contradicts the other one clears that. */
function select(kind, value) {
  selection[kind] = value;
  if (selection.route && !runsInSelection(selection.route)) selection[kind === "route" ? "period" : "route"] = null;
  hideTooltip();
  selection.listeners.forEach((listener) => listener());
}

const toggle = (kind, value) => select(kind, selection[kind] === value ? null : value);
const runsInSelection = (route) => selection.period === null || route.deliveries.has(selection.period);

/** Attributes that make a button pick a period or a route, and drop it when pressed again. */
const picker = (kind, value) => ({
  "data-key": `${kind}-${value?.index ?? "all"}`,
  "aria-pressed": selection[kind] === value,
  onclick: () => toggle(kind, value),
});

function drawDayFilter({ all = true } = {}) {
  const { period } = selection;
  const routes = plan.routes.filter(runsInSelection);
  const trips = period ? period.trips : sum(plan.periods.map((each) => each.trips));
  replace(byId("day-filter"),
    plan.periods.length > 1 && html("div", { class: "choices", role: "group", "aria-label": "Show one day" },
      all && html("button", picker("period", null), "All"),
      plan.periods.map((each) => html("button", picker("period", each), each.label))),
    html("p", { id: "day-summary", class: "muted" },
      `${period ? capitalised(period.name) : "Whole cycle"}: ${counted(routes.length, "route")}, `,
      `${counted(trips, "trip")}, `,
      quantity(period ? period.load : sum(plan.periods.map((each) => each.load))), " delivered",
      period?.closed && ". The plant is closed"));
}
