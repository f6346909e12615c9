// The day's trips and those of the outlook, on the map.

const orders = embeddedJson("result");
const setting = embeddedJson("setting");
const { words } = setting;
const customers = setting.customers.map((customer) => ({ ...customer, route: null, resting: true }));
const customerById = new Map(customers.map((customer) => [customer.id, customer]));

function readDay({ trips, load, period }, index) {
  const label = index ? setting.periods[period - 1].label : "Today";
  const day = { index, label, name: label, load, trips: sum(trips.map((trip) => trip.trips ?? 1)) };
  day.routes = trips.map((trip, position) => ({
    index: (trip.route ?? position + 1) - 1,
    number: trip.route ?? position + 1,
    vehicle: trip.vehicle,
    stops: trip.stops.map(({ id }) => customerById.get(id)),
    quantities: trip.stops.map((stop) => stop.quantity),
    deliveries: new Map([[day, trip]]),
  }));
  return day;
}

const days = [{ ...orders, trips: orders.routes }, ...orders.outlook].map(readDay);
const plan = mappedPlan(setting, days, customers, days.flatMap((day) => day.routes));

function drawDay() {
  const day = (selection.period ??= days[0]);
  for (const customer of customers) customer.route = day.routes.find((route) => route.stops.includes(customer)) ?? null;
  drawDayFilter({ all: false });
  const tripItem = (route) => html("li", {},
    html("button", { ...picker("route", route), class: "badge", style: badgeStyle(route) }, route.number),
    ` ${route.vehicle}: `,
    route.stops.map((stop, index) => `${stop.id} (${quantity(route.quantities[index])})`).join(", "));
  replace(byId("trips"), html("h3", {}, `${day.label}'s trips`),
    day.routes.length ? html("ul", { class: "trips" }, day.routes.map(tripItem)) : html("p", { class: "empty" }, "No trip."));
}

onSelection(drawDay);
drawDay();
startMap();
