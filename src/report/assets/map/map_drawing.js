// One picture of the map: routes, sites, names and the scale, for a viewport and the selection.

const roomyPixelsPerSite = 4200; // With less room than this, markers are plain dots.
const mostLabels = 120;
const mostBoldRoutes = 20;

/** A leg bends to its right, so that the way out and the way back do not hide each other. */
function legCurve(from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const bend = Math.min(0.09, 28 / (length || 1));
  const control = [(from.x + to.x) / 2 - dy * bend, (from.y + to.y) / 2 + dx * bend];
  const at = (t) => [[from.x, to.x], [from.y, to.y]].map(
    ([start, end], axis) => (1 - t) ** 2 * start + 2 * t * (1 - t) * control[axis] + t * t * end);
  return { length, at, degrees: (Math.atan2(dy, dx) * 180) / Math.PI, path: `M${pixels([at(0)])}Q${pixels([control, at(1)])}` };
}

function routeLegs(route, markerOf) {
  const tour = [plan.plant, ...route.stops, plan.plant].map((site) => markerOf.get(site));
  return tour.slice(1).map((marker, index) => legCurve(tour[index], marker));
}

/** Among many routes the legs to and from the plant fade, or they would bury everything else. */
function routeShape(route, legs, bold) {
  const path = (some, kind) => svg("path", { class: kind, d: some.map((leg) => leg.path).join("") });
  const arrow = (leg) => svg("path", {
    class: "arrow",
    d: "M-5,-4.5L5,0L-5,4.5L-2.5,0z",
    transform: `translate(${pixels([leg.at(0.5)])}) rotate(${leg.degrees})`,
  });
  const state = selection.route ? (selection.route === route ? "picked" : "faded") : "";
  const onclick = (event) => {
    event.stopPropagation();
    toggle("route", route);
  };
  return svg("g", { class: `route ${state}`, "data-route": route.number, color: colourOf(route.index), onclick },
    bold
      ? [path(legs, "leg"), legs.filter((leg) => leg.length > 46).map(arrow),
        fill(path(legs, "reach"), tooltipOf(() => routeTooltip(route)), [])]
      : [path([legs[0], legs.at(-1)], "stem"), path(legs.slice(1, -1), "leg thin")]);
}

function routeTooltip(route) {
  return {
    title: `Route ${route.number}`,
    rows: [["Stops", route.stops.length], 
      ...(route.distance === undefined ? [] : [["Distance", distance(route.distance)]]), ["Runs", periodList(route)]],
  };
}

function customerTooltip(customer) {
  const { route } = customer;
  return {
    title: customer.id,
    rows: [
      ...(route || !customer.resting ? [["Route", route ? `${route.number}, stop ${route.stops.indexOf(customer) + 1}` : "none"]] : []),
      ...(route ? [["Deliveries", periodList(route)]] : []),
      [`Demand per ${words.period}`, quantity(customer.demand)],
      ["Tank", quantity(customer.capacity)],
    ],
  };
}

function markerShape({ site, x, y, radius, active }) {
  const transform = `translate(${pixels([[x, y]])})`;
  if (site === plan.plant) {
    const content = () => ({ title: site.id, rows: [["Plant's store", quantity(site.capacity)]] });
    return svg("g", { class: "plant", transform, ...tooltipOf(content) },
      svg("rect", { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: 4 }),
      svg("path", { d: "M-6.5,5.5V-6h3v6l5,-3v3l5,-3v8.5z" }));
  }
  const { route } = site;
  const onclick = (event) => {
    event.stopPropagation();
    if (route) toggle("route", route);
  };
  const unserved = !route && !site.resting;
  const attributes = { class: `site ${active ? "" : "idle"} ${unserved ? "unserved" : ""}`, transform, onclick };
  const text = route ? String(route.number) : unserved ? "!" : "";
  return svg("g", { ...attributes, ...tooltipOf(() => customerTooltip(site)) },
    svg("circle", { r: radius, fill: route ? colourOf(route.index) : palette[0] }),
    radius > 8 && svg("text", { y: 3.6, fill: route && inkOn(route.index), "font-size": text.length > 2 ? 9 : 11 }, text));
}

function scaleBar(viewport) {
  const length = roundStep(130 * viewport.distancePerPixel);
  const width = length / viewport.distancePerPixel;
  const label = `${plan.layout === "distances" ? "about " : ""}${withUnit(number(length), plan.scaleUnit)}`;
  const y = viewport.size[1] - 14;
  return {
    box: { x: 0, y: y - 24, width: Math.max(width, textWidth(label)) + 22, height: 38 },
    node: svg("g", { class: "scale" },
      svg("path", { d: `M14,${y - 5}v5h${width}v-5` }), svg("text", { x: 19, y: y - 7 }, label)),
  };
}

/** A marker for every site, and those of them that are in view, the plant's first. */
function placeMarkers(viewport) {
  const inSelection = ({ route }) =>
    selection.route ? route === selection.route : route ? runsInSelection(route) : selection.period === null;
  const all = [plan.plant, ...plan.customers].map((site) => {
    const [x, y] = viewport.toScreen(worldPosition(site));
    return { site, x, y, active: site === plan.plant || inSelection(site) };
  });
  const visible = all.filter(({ x, y }) => viewport.contains([x, y]));
  const capacity = (viewport.size[0] * viewport.size[1]) / roomyPixelsPerSite;
  const roomy = visible.filter((marker) => marker.active).length <= capacity;
  const dot = visible.length > 5 * capacity ? 2.8 : 4;
  for (const marker of all) marker.radius = marker.site === plan.plant ? 11 : roomy && marker.active ? 9.5 : dot;
  if (roomy) spreadMarkers(visible.length <= capacity ? visible : visible.filter((marker) => marker.active));
  return { all, visible, roomy, crowded: visible.length > capacity };
}

function nameMarkers({ visible, roomy, crowded }, boldLegs, reserved, viewport) {
  const shown = visible.filter((marker) => marker.active || !crowded);
  const importance = ({ site, active }) => (site === plan.plant ? 2 : Number(active));
  const wanted = shown
    .filter((marker) => marker.site === plan.plant || shown.length <= 2 * mostLabels)
    .sort((a, b) => importance(b) - importance(a) || b.site.demand - a.site.demand)
    .slice(0, roomy ? mostLabels : mostLabels / 3)
    .map((marker) => ({ marker, text: shortened(marker.site.id, 24) }));
  const linePoints = boldLegs.flatMap((leg) => {
    const count = clamp(Math.round(leg.length / 8), 2, 80);
    return range(count).map((step) => leg.at(step / count));
  });
  // In a crowd only the plant is named, and its name may lie over the dots.
  const obstacles = [...reserved, ...(wanted.length > 1 ? shown : shown.slice(0, 1)).map(boxAround)];
  const labels = placeLabels(wanted, obstacles, linePoints, viewport.size);
  return { labels, complete: labels.length === shown.length };
}

/** `reserved` are the boxes that the map's buttons cover. */
function mapPicture(viewport, reserved) {
  const markers = placeMarkers(viewport);
  const markerOf = new Map(markers.all.map((marker) => [marker.site, marker]));
  const running = plan.routes.filter(runsInSelection);
  const drawn = running
    .sort((a, b) => (a === selection.route) - (b === selection.route))
    .map((route) => ({
      route,
      legs: routeLegs(route, markerOf),
      bold: route === selection.route || running.length <= mostBoldRoutes,
    }));
  const scale = scaleBar(viewport);
  const boldLegs = drawn.filter(({ bold }) => bold).flatMap(({ legs }) => legs);
  const { labels, complete } = nameMarkers(markers, boldLegs, [...reserved, scale.box], viewport);
  const layer = ({ site, active }) => (site === plan.plant ? 2 : Number(active));
  const nodes = [
    drawn.map(({ route, legs, bold }) => routeShape(route, legs, bold)),
    markers.visible.sort((a, b) => layer(a) - layer(b)).map(markerShape),
    labels.map(({ marker, text, box }) =>
      svg("text", { class: `label ${marker.active ? "" : "idle"}`, x: box.x + 1, y: box.y + 12 }, text)),
    scale.node,
  ];
  return { nodes, everySiteNamed: complete, numbered: markers.roomy };
}
