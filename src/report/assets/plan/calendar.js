// The route-by-period calendar, and the stops of the route that is picked.

const largestLoad = extent(plan.routes.flatMap((route) => [...route.deliveries.values()].map((run) => run.load_mean)))[1];

function loadCell(route, period) {
  const run = route.deliveries.get(period);
  if (!run) return null;
  const room = route.vehicle.capacity * run.trips;
  const broken = route.violatedPeriods.has(period);
  const content = () => ({
    title: `Route ${route.number}, ${period.name}`,
    rows: [
      ["Mean load", quantity(run.load_mean)],
      ["Standard deviation", quantity(run.load_sd)],
      [run.trips > 1 ? `Room on ${run.trips} trips` : "Room on the vehicle", quantity(room)],
      ["Chance that it does not fit", percent(run.overflow_probability)],
    ],
  });
  const style = `--route:${colourOf(route.index)};--full:${100 * clamp(run.load_mean / room, 0, 1)}%`;
  return html("span", { class: `load ${broken ? "broken" : ""}`, style, ...tooltipOf(content) },
    broken && "!", number(run.load_mean, Math.min(largestLoad, 100 * run.load_mean)), run.trips > 1 && html("small", {}, `${run.trips} trips`));
}

function calendarRow(route) {
  const facts = [
    route.violated && html("b", { class: "bad" }, "Breaks a limit"),
    plan.vehicles.length > 1 && route.vehicle.id,
    distance(route.distance),
    counted(route.stops.length, "stop"),
  ].filter(Boolean);
  const { onclick, ...pressed } = picker("route", route);
  return {
    attributes: { class: route === selection.route ? "picked" : null, "data-route": route.number, onclick },
    head: html("button", { class: "route-name", ...pressed }, routeBadge(route),
      html("span", {},
        html("span", { class: "stops" }, route.stops.map((stop) => stop.id).join(", ")),
        html("small", {}, facts.map((fact, index) => [index > 0 && " · ", fact])))),
    cell: (period) => loadCell(route, period),
  };
}

function calendarTotals() {
  const byVehicle = plan.vehicles.map((vehicle, index) =>
    ({ head: `Trips by ${vehicle.id}`, cell: (period) => period.tripsByVehicle[index] }));
  return [
    { head: "Load, all routes", cell: (period) => number(period.load, largestLoad) },
    ...(plan.vehicles.length > 1 ? byVehicle : [{ head: "Trips", cell: (period) => period.trips }]),
  ];
}

function routeDetail(route) {
  const days = [...route.deliveries].filter(([period]) => [null, period].includes(selection.period));
  const stopRow = (stop, position) => html("tr", {},
    html("th", { scope: "row" }, `${position + 1}. ${stop.id}`),
    html("td", {}, number(stop.capacity)),
    days.map(([, run]) => html("td", {}, number(run.levels[position], stop.capacity), " ",
      html("small", {}, `(${number(run.quantities[position], stop.capacity)})`))));
  const facts = [
    route.vehicle.id,
    `${distance(route.distance)} a trip`,
    route.duration !== null && `${number(route.duration)} minutes`,
    `costs ${money(route.cost)} per ${words.cycle}`,
  ];
  return html("div", { class: "card" },
    html("h3", {}, routeBadge(route), `Route ${route.number}`,
      html("button", { class: "close", onclick: () => select("route", null) }, "Show all routes")),
    html("p", { class: "muted" }, facts.filter(Boolean).join(" · "),
      ". The level that each tank is filled to and, in brackets, the mean quantity that takes."),
    html("div", { class: "scroll" }, html("table", {},
      html("thead", {}, html("tr", {},
        ["Stop", "Tank", ...days.map(([period]) => period.label)].map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, route.stops.map(stopRow)))));
}

function startCalendar() {
  const search = byId("route-search");
  const pager = new Pager({ size: 8, paperSize: Infinity, noun: "route", redraw });
  const wanted = (route) => String(route.number) === search.value.trim() ||
    route.stops.some((stop) => matches(stop.id, search.value));
  const listed = () => plan.routes.filter((route) => runsInSelection(route) && wanted(route));

  function redraw() {
    const { shown, controls } = pager.view(listed());
    replaceTable(byId("calendar"),
      periodTable({ corner: "Route", rows: shown.map(calendarRow), totals: calendarTotals(), kind: "calendar" }),
      !shown.length && html("p", { class: "empty" }, search.value ? "No route matches." : "No route runs."),
      controls);
    replace(byId("route-detail"), selection.route && routeDetail(selection.route));
  }

  search.hidden = plan.routes.length <= pager.size;
  search.oninput = () => {
    pager.turnTo(0);
    redraw();
  };
  onSelection(() => {
    if (selection.route && !wanted(selection.route)) search.value = "";
    if (selection.route) pager.turnTo(listed().indexOf(selection.route));
    redraw();
  });
  onPaperChange(redraw);
  redraw();
}
