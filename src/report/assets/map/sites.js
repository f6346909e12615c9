// What the map needs of a page. The page declares `words`, and a `plan` that `mappedPlan` has made.

const quantity = (value, size) => withUnit(number(value, size), words.quantity);
const distance = (value) => withUnit(number(value), words.distance);
const money = (value) => withUnit(number(value, value, 4), words.currency);
const badgeStyle = (route) => `background: ${colourOf(route.index)}; color: ${inkOn(route.index)}`;

/**
 * Each route has its `stops` and a map of `deliveries` by period. Each customer has its `route`, and is shown as
 * left out if it has none, unless it is `resting`.
 */
function mappedPlan({ plant, vehicles, regimes, map }, periods, customers, routes) {
  return { periods, customers, routes, plant, vehicles, regimes, layout: map.layout, scaleUnit: map.unit };
}

function periodList(route) {
  if (route.deliveries.size === plan.periods.length && plan.periods.length > 1) return `every ${words.period}`;
  return [...route.deliveries.keys()].map((period) => period.label).join(", ");
}
