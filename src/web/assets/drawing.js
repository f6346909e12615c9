
// The report's scripts come before this text in the same module. This gives them a plan, and passes them on.

let plan;
let words;
let refreshMap;

/** `routes` are those of a priced plan, or none. Returns them as the map knows them. */
export function showOnMap(setting, routes) {
  words = setting.words;
  const periods = setting.periods.map((period, index) => ({ ...period, index }));
  const customers = setting.customers.map((customer) => ({ ...customer, route: null, resting: !routes }));
  const customerById = new Map(customers.map((customer) => [customer.id, customer]));
  const mapped = (routes ?? []).map((route, index) => ({
    index,
    number: index + 1,
    distance: route.distance,
    stops: route.stops.map((id) => customerById.get(id)).filter(Boolean),
    deliveries: new Map(route.periods.map((period) => [periods[period - 1], true]).filter(([period]) => period)),
  }));
  for (const route of mapped) route.stops.forEach((stop) => (stop.route = route));
  plan = mappedPlan(setting, periods, customers, mapped);
  selection.route = mapped[selection.route?.index] ?? null;
  refreshMap ? refreshMap() : (refreshMap = startMap());
  return mapped;
}

export {
  badgeStyle, byId, capitalised, counted, fill, fixed, html, matches, number, onSelection, Pager, range, replace, selection,
  seriesFigure, sum, toggle, withUnit,
};
