// The embedded result and its setting, joined into objects that refer to each other.

const result = embeddedJson("result");
const setting = embeddedJson("setting");
const { words } = setting;

function readPeriod(entry, index) {
  const tripsByVehicle = setting.vehicles.map(({ id }) => entry.trips[id]);
  return {
    index,
    name: entry.name,
    label: setting.periods[index].label,
    closed: setting.periods[index].closed,
    load: entry.load_mean,
    loadSd: entry.load_sd,
    supply: entry.supply_mean,
    supplySd: setting.periods[index].supply_sd,
    tripsByVehicle,
    trips: sum(tripsByVehicle),
    stock: entry.stock_mean,
    stockLow: entry.stock_low,
    stockHigh: entry.stock_high,
    bought: entry.bought,
    sold: entry.sold,
    orderProbability: entry.order_probability,
    shortageProbability: entry.shortage_probability,
    /** By regime. With seasons they differ between the year's cycles, which count from 1. */
    rulesIn: (cycle) => result.policy.filter((rule) => rule.period === index + 1 && (rule.cycle ?? 1) === cycle),
  };
}

function readCustomer({ id, service_level, fill_rate, stock }, index) {
  const { service_target, ...place } = setting.customers[index];
  return {
    ...place,
    id,
    serviceLevel: service_level,
    serviceTarget: service_target,
    fillRate: fill_rate,
    fullest: Math.max(0, ...stock.start_mean),
    stock: stock.start_mean.map((start, period) =>
      ({ start, end: stock.end_mean[period], low: stock.end_low[period], high: stock.end_high[period] })),
  };
}

function readRoute(entry, index, periods, customerById) {
  const violations = result.violations.filter(({ route }) => route === index + 1);
  return {
    index,
    number: index + 1,
    stops: entry.stops.map((id) => customerById.get(id)),
    vehicle: setting.vehicles.find(({ id }) => id === entry.vehicle) ?? setting.vehicles[0],
    distance: entry.distance,
    duration: entry.duration,
    cost: entry.cost.total,
    deliveries: new Map(entry.deliveries.map((delivery) => [periods[delivery.period - 1], delivery])),
    violated: violations.length > 0,
    violatedPeriods: new Set(violations.map(({ period }) => periods[period - 1])),
  };
}

function readPlan() {
  const periods = result.by_period.map(readPeriod);
  const customers = result.customers.map(readCustomer);
  const customerById = new Map(customers.map((customer) => [customer.id, customer]));
  const routes = result.routes.map((entry, index) => readRoute(entry, index, periods, customerById));
  result.customers.forEach(({ route }, index) => (customers[index].route = routes[route - 1] ?? null));
  return mappedPlan(setting, periods, customers, routes);
}

const plan = readPlan();
