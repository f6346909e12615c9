// The routes of the plan in hand, to change by mouse or keyboard.

import { button, card, input, remarks, row } from "./controls.js";
import { badgeStyle, counted, html, matches, number, Pager, selection, toggle } from "./drawing.js";
import { editRoutes, pricing } from "./plans.js";
import { changed, memo, state, tell } from "./state.js";

const pager = new Pager({ size: 8, paperSize: 8, noun: "route", redraw: changed });
const newRoute = -1;
let held = null; // The id of the station that is about to move.
let sought = "";
let focusKey = null;

export const showRoute = (index) => {
  sought = "";
  pager.turnTo(index);
};

/** The control that should have the focus after a move, whose own button has gone. */
export function takeFocusKey() {
  const key = focusKey;
  focusKey = null;
  return key;
}

function moveStation(id, target) {
  const { setting } = state.opened;
  held = null;
  focusKey = `stop-${setting.customers.findIndex((customer) => customer.id === id)}`;
  editRoutes((routes) => {
    const origin = routes.find((route) => route.stops.includes(id));
    for (const route of routes) route.stops = route.stops.filter((stop) => stop !== id);
    const everyDay = setting.periods.flatMap(({ closed }, index) => (closed ? [] : [index + 1]));
    const fresh = { stops: [], periods: origin?.periods ?? everyDay, vehicle: (origin ?? routes[0])?.vehicle };
    const route = routes[target] ?? routes[routes.push(fresh) - 1];
    route.stops.push(id);
    if (!sought) pager.turnTo(routes.filter((each) => each.stops.length).indexOf(route));
    return route;
  });
}

function flipDay(index, period) {
  const { periods } = memo.edited.routes[index];
  if (periods.length === 1 && periods[0] === period) return tell("A route needs at least one day. Switch another on first.", "");
  return editRoutes((routes) => {
    routes[index].periods = periods.includes(period) ? periods.filter((each) => each !== period) : [...periods, period].sort((a, b) => a - b);
  });
}

/** The other routes, nearest first. */
function movePanel(id, own, sites) {
  const { x, y } = sites.get(id);
  const apart = (stop) => Math.hypot(sites.get(stop).x - x, sites.get(stop).y - y);
  const targets = memo.edited.routes.map((route, index) => ({ index, nearest: route.stops.reduce((a, b) => (apart(b) < apart(a) ? b : a)) }))
    .filter(({ index }) => index !== own).sort((a, b) => apart(a.nearest) - apart(b.nearest));
  const options = [...targets.map(({ index, nearest }) => [index, `Route ${index + 1}, with ${nearest}`]), [newRoute, "A route of its own"]];
  let target = options[0][0];
  return html("div", { class: "row move" }, html("span", {}, "Move ", html("b", {}, id), " to"),
    input({ key: "move-to", name: `Move ${id} to`, options, commit: (value) => (target = value) }),
    button("Move", () => moveStation(id, target), { class: "primary" }));
}

function stopChips(stops, own, sites) {
  const chip = (id) => button(id, () => {
    held = held === id ? null : id;
    focusKey = held && "move-to";
    changed();
  }, {
    class: "chip", title: id, draggable: "true", "aria-pressed": held === id, "data-key": `stop-${sites.get(id).index}`,
    ondragstart: ({ dataTransfer }) => dataTransfer.setData("text/x-station", id),
  });
  return [html("div", { class: "chips" }, stops.map(chip)), stops.includes(held) && movePanel(held, own, sites)];
}

function dropTarget(index) {
  const hover = (over) => (event) => {
    if (!event.dataTransfer.types.includes("text/x-station")) return;
    event.preventDefault();
    event.currentTarget.classList.toggle("over", over);
    const id = event.type === "drop" && event.dataTransfer.getData("text/x-station");
    if (id && !memo.edited.routes[index]?.stops.includes(id)) moveStation(id, index);
  };
  return { ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) };
}

const fact = (name, value, unit) => (unit ? `${number(value)} ${unit}` : `${name} ${number(value)}`);

function routeBlock(index, mapped, sites) {
  const { periods, vehicles, words } = state.opened.setting;
  const route = memo.edited.routes[index];
  const priced = pricing.priced.routes[index];
  const faults = pricing.priced.violations.filter((violation) => violation.route === index + 1);
  const day = ({ label }, period) => {
    const runs = route.periods.includes(period + 1);
    const load = runs && priced?.deliveries.find((delivery) => delivery.period === period + 1)?.load_mean;
    return html("button", {
      "data-key": `day-${index}-${period}`, "aria-pressed": runs, "aria-label": `Route ${index + 1} runs on ${label}`,
      class: faults.some((fault) => fault.period === period + 1) ? "broken" : "", onclick: () => flipDay(index, period + 1),
    }, label, html("small", {}, load ? number(load, load, 2) : "–"));
  };
  const vehicle = vehicles.length > 1 && input({
    key: `vehicle-${index}`, name: `Vehicle of route ${index + 1}`, value: route.vehicle, options: vehicles.map(({ id }) => [id, id]),
    commit: (id) => editRoutes((routes) => void (routes[index].vehicle = id)),
  });
  return html("div", { class: `route-block ${selection.route?.index === index ? "picked" : ""}`, ...dropTarget(index) },
    row(button(String(index + 1), () => toggle("route", mapped[index]), { class: "badge", style: badgeStyle({ index }), "aria-label": `Show route ${index + 1} on the map` }),
      html("span", { class: "muted facts" }, priced && [
        fact("distance", priced.distance, words.distance), html("br"), fact("cost", priced.cost.total, words.currency)]),
      html("div", { class: "days" }, periods.map(day)), vehicle),
    stopChips(route.stops, index, sites), remarks(faults.map((fault) => fault.message), "error"));
}

export function routesCard(mapped) {
  const { customers, words } = state.opened.setting;
  const { routes } = memo.edited;
  const sites = new Map(customers.map((customer, index) => [customer.id, { ...customer, index }]));
  if (routes.some((route) => route.stops.some((id) => !sites.has(id)))) return null;
  const served = new Set(routes.flatMap((route) => route.stops));
  const left = customers.map(({ id }) => id).filter((id) => !served.has(id));
  const { shown, controls } = pager.view([...routes.keys()].filter((index) => !sought || routes[index].stops.some((id) => matches(id, sought))));
  const search = html("input", {
    type: "search", "data-key": "search", value: sought, placeholder: "Find a station", "aria-label": "Find a station",
    oninput: ({ target }) => {
      sought = target.value;
      changed();
    },
  });
  return card(counted(routes.length, "route"),
    `Drag a station to another route, or press it. Press a day to switch it on or off; its number is the mean load${words.quantity ? ` in ${words.quantity}` : ""}.`,
    (routes.length > pager.size || sought) && search,
    left.length > 0 && html("div", { class: "route-block" }, html("b", { class: "bad" }, `On no route: ${counted(left.length, "station")}`), stopChips(left.slice(0, 30), null, sites)),
    shown.map((index) => routeBlock(index, mapped, sites)), controls,
    html("div", { class: "route-block new", ...dropTarget(newRoute) }, "Drop a station here for a route of its own"));
}
