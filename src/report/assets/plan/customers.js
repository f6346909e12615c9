// Each customer's stock over the cycle, against its tank.

const routeOrder = ({ route }) => (route ? route.index : -1);
const stopOrder = (customer) => customer.route?.stops.indexOf(customer) ?? 0;

const customerOrders = {
  route: (a, b) => routeOrder(a) - routeOrder(b) || stopOrder(a) - stopOrder(b),
  name: (a, b) => a.id.localeCompare(b.id, "en", { numeric: true }),
  demand: (a, b) => b.demand - a.demand,
  service: (a, b) => a.serviceLevel - b.serviceLevel,
  tank: (a, b) => b.fullest / (b.capacity || 1) - a.fullest / (a.capacity || 1),
};

/** The level that the tank is filled to in a period, if there is a delivery. */
const levelIn = (customer, period) => customer.route.deliveries.get(period)?.levels[stopOrder(customer)];

function tankTooltip(customer, period) {
  const amount = (value) => quantity(value, customer.capacity);
  const [stock, level] = [customer.stock[period.index], levelIn(customer, period)];
  return {
    title: `${customer.id}, ${period.name}`,
    rows: [
      level === undefined ? ["Mean at the start", amount(stock.start)] : ["Filled to", amount(level)],
      ["Mean at the end", amount(stock.end)],
      ["Likely range at the end", `${number(stock.low, customer.capacity)} to ${amount(stock.high)}`],
    ],
  };
}

function tankChart(customer, width) {
  const { stock, capacity } = customer;
  const colour = colourOf(customer.route.index);
  // The level aims at a 5% chance of running dry, so the band dips just below 0: too little for a tick.
  const lowest = extent(stock.map(({ low }) => low))[0];
  const floor = lowest < -0.04 * capacity ? lowest : 0;
  const label = `Stock at ${customer.id}`;
  const chart = new Chart({ width, height: paper.printing ? 110 : 140, label, values: [floor, capacity, customer.fullest], tickCount: 3 })
    .periodAxis(plan.periods.map((period) => period.label));
  chart.band(plan.periods.flatMap((period) => {
    const [now, before] = [stock[period.index], stock.at(period.index - 1)];
    const start = levelIn(customer, period) === undefined ? [before.low, before.high] : [now.start, now.start];
    return [[period.index, ...start], [period.index + 1, now.low, now.high]];
  }), colour);
  chart.limit(capacity, `tank ${number(capacity)}`);
  chart.line([[0, stock.at(-1).end], ...stock.flatMap(({ start, end }, index) => [[index, start], [index + 1, end]])],
    { stroke: colour, class: "line fine" });
  for (const period of plan.periods) {
    if (levelIn(customer, period) !== undefined) chart.mark(period.index, stock[period.index].start, "circle", colour, 0.65);
    chart.strip(chart.x(period.index), chart.x(period.index + 1), () => tankTooltip(customer, period));
  }
  return chart.node;
}

function customerCard(customer, width) {
  const { route } = customer;
  const title = html("h3", {}, route && routeBadge(route), html("span", {}, customer.id));
  if (!route) return html("article", { class: "card" }, title, html("p", { class: "bad" }, "On no route: never supplied."));
  const short = customer.serviceLevel < customer.serviceTarget - 5e-4;
  return html("article", { class: "card" }, title,
    html("p", { class: short ? "bad" : "muted" }, `Service ${percent(customer.serviceLevel)}`,
      short && `, below its ${percent(customer.serviceTarget)}`, ` · fill rate ${percent(customer.fillRate)}`),
    tankChart(customer, width));
}

function startCustomers() {
  const [search, order, grid] = ["customer-search", "customer-order", "tanks"].map(byId);
  const pager = new Pager({ size: 12, paperSize: 60, noun: "customer", redraw: () => redraw() });
  const redraw = responsive(grid, 700, (width) => {
    // A search is for anyone, not only for those on the route that is picked.
    const route = search.value.trim() ? null : selection.route;
    const listed = (route ? route.stops : plan.customers).filter((customer) => matches(customer.id, search.value));
    const { shown, controls } = pager.view(listed.sort(customerOrders[order.value]));
    const roomFor = Math.floor(width / (paper.printing ? 220 : plan.periods.length > 14 ? 340 : 260));
    const columns = clamp(roomFor, 1, Math.max(plan.customers.length, 3));
    grid.style.setProperty("--columns", columns);
    replace(grid, shown.map((customer) => customerCard(customer, width / columns - 36)));
    replace(byId("tanks-scope"), route && [`Only the customers of route ${route.number}. `,
      html("button", { onclick: () => select("route", null) }, "Show all")]);
    replace(byId("tanks-pager"), !shown.length && html("p", { class: "empty" }, "No customer matches."), controls);
  });
  const restart = () => {
    pager.turnTo(0);
    redraw();
  };
  search.parentElement.hidden = plan.customers.length <= 4;
  search.oninput = restart;
  order.onchange = restart;
  onSelection(restart);
}
