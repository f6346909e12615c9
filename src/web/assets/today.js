// The fourth step: from this morning's readings to the trips, the trade and the drivers' sheets.

import { Refusal } from "./api.js";
import { button, card, choice, dropZone, fields, folded, forgetSlips, input, labelled, parseNumber, remarks, row, show } from "./controls.js";
import { byId, counted, html, matches, number, Pager, range } from "./drawing.js";
import { basisOf, drawResult, jobButton } from "./jobs.js";
import { hasPlan, isChanged, planInHand, planPicker } from "./plans.js";
import { policies } from "./question.js";
import { askOfCase, changed, inTurn, memo, state, units, valueAt } from "./state.js";

const pager = new Pager({ size: 12, paperSize: 12, noun: "station", redraw: changed });
let sought = "";
let fileWarnings = [];

/** The figures of one morning, by station or vehicle. They are pairs, as an id may be any text. */
function morning(part) {
  if (memo.morning?.instance !== memo.instance) memo.morning = { instance: memo.instance };
  const values = new Map(memo.morning[part]);
  const set = (id, value) => {
    const now = new Map(memo.morning[part]);
    value === undefined || value === false ? now.delete(id) : now.set(id, value);
    Object.assign(memo.morning, { [part]: [...now], givenOn: localDate() });
    changed();
  };
  const among = (items) => Object.fromEntries(items.filter(({ id }) => values.has(id)).map(({ id }) => [id, values.get(id)]));
  return { get: (id) => values.get(id), set, among };
}

const localDate = () => new Date(Date.now() - new Date().getTimezoneOffset() * 6e4).toISOString().slice(0, 10);
const isDaily = () => memo.policy === "daily";
const needsPeriod = () => ![1, 7].includes(state.opened.setting.periods.length);
const forecastKeys = () => range(memo.policy === "fixed" ? 0 : state.opened.forecast_days).map((day) => `forecast${day}`);

async function useReadings(file) {
  const { tanks, warnings } = await askOfCase("readings", { file, date: memo.date ?? localDate() });
  // Yesterday's figure must not pass for a reading that the file lacks.
  morning("tanks");
  Object.assign(memo.morning, { tanks: Object.entries(tanks), givenOn: localDate() });
  fileWarnings = warnings;
  changed();
}

basisOf.today = () => JSON.stringify([memo.morning, memo.edited?.routes,
  ["policy", "date", "period", "stock", "supply", "recentOutput", "recentSales", ...forecastKeys()].map((key) => memo[key])]);

function request() {
  const { customers, vehicles } = state.opened.setting;
  if (memo.stock === undefined || memo.supply === undefined) throw new Refusal("Give the plant's stock and today's output first.");
  const forecasts = forecastKeys().map((key) => memo[key]);
  while (forecasts.length && forecasts.at(-1) === undefined) forecasts.pop();
  if (forecasts.includes(undefined)) throw new Refusal("A forecast is missing before a later one. Give that too.");
  const date = memo.date ?? localDate();
  const recent = memo.policy !== "fixed" && { supply_history: memo.recentOutput, demand_history: memo.recentSales };
  const exceptions = isDaily() && {
    shut: Object.keys(morning("shut").among(customers)), deliver: morning("deliver").among(customers), out: morning("out").among(vehicles),
  };
  return {
    ...planInHand(), ...(needsPeriod() ? { period: String(memo.period) } : { date }), ...recent, ...exceptions, policy: memo.policy,
    stock: memo.stock, supply: memo.supply, forecasts, tanks: morning("tanks").among(customers), label: needsPeriod() ? `Period ${memo.period}` : date,
  };
}

/** Names and stocks go by name, and a column of stocks down the rows of `below`. Any doubt refuses the whole. */
function pasteReadings(text, below) {
  const lines = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (/\p{L}/u.test(lines[0].at(-1))) lines.shift(); // A heading.
  const known = new Map(state.opened.setting.customers.map(({ id }) => [id.toLowerCase(), id]));
  const readings = lines.map((cells, index) => {
    const [id, stock] = [cells.length > 1 ? known.get(cells[0].toLowerCase()) : below[index], cells.at(-1)];
    const fault = cells.length > 2 ? "has more than a name and a stock" : !id ? "belongs to no station"
      : stock && (parseNumber(stock) === null || /^[1-9]\d{0,2}\.\d{3}$/.test(stock)) && "is not a plain number such as 1200 or 0.5";
    if (fault) throw new Refusal(`Nothing was pasted, as the line “${cells.join(" ")}” ${fault}.`);
    return [id, parseNumber(stock) ?? undefined];
  });
  const tanks = morning("tanks");
  for (const [id, stock] of readings) tanks.set(id, stock);
}

export function clearDay() {
  const keys = ["morning", "stock", "supply", "date", "recentOutput", "recentSales"];
  for (const key of Object.keys(memo).filter((each) => keys.includes(each) || each.startsWith("forecast"))) delete memo[key];
  fileWarnings = [];
  forgetSlips();
  changed();
}

function readingsTable() {
  const { customers } = state.opened.setting;
  const [tanks, shut, deliver] = ["tanks", "shut", "deliver"].map(morning);
  const listed = [...customers.keys()].filter((index) => !sought || matches(customers[index].id, sought));
  const { shown, controls } = pager.view(listed);
  const paste = (index) => (event) => {
    const text = event.clipboardData.getData("text").trimEnd();
    if (!/[\n\t]/.test(text)) return;
    event.preventDefault();
    inTurn(() => pasteReadings(text, listed.slice(listed.indexOf(index)).map((each) => customers[each].id)));
  };
  const line = (index) => {
    const { id, capacity } = customers[index];
    const own = (part, name, values, type) => input({ key: `${part}-${index}`, name: `${name}, ${id}`, type, value: values.get(id), commit: (value) => values.set(id, value) });
    return html("tr", {}, html("th", {}, id), html("td", { onpaste: paste(index) }, own("tank", "In the tank", tanks)), html("td", { class: "muted" }, `of ${number(capacity)}`),
      isDaily() && [html("td", {}, own("shut", "Shut today", shut, "check")), html("td", {}, own("deliver", "Must get", deliver))]);
  };
  const search = html("input", {
    type: "search", "data-key": "find", value: sought, placeholder: "Find a station", "aria-label": "Find a station",
    oninput: ({ target }) => {
      sought = target.value;
      changed();
    },
  });
  const headings = ["Station", `In the tank (${units().quantity})`, "", ...(isDaily() ? ["Shut today", "Must get"] : [])];
  return [customers.length > pager.size && search, html("div", { class: "scroll" }, html("table", { class: "typed readings" },
    html("thead", {}, html("tr", {}, headings.map((text) => html("th", {}, text)))), html("tbody", {}, shown.map(line)))), controls];
}

function vehiclesOut() {
  const out = morning("out");
  const everyTrip = 2 ** 31 - 1;
  return state.opened.setting.vehicles.map(({ id }, index) => {
    const limit = Math.min(valueAt("vehicles", index, "max_trips_per_period") ?? 0, 50);
    const options = [[undefined, "All can drive"], ...range(Math.max(limit - 1, 0)).map((trips) => [trips + 1, `${counted(trips + 1, "trip")} fewer`]), [everyTrip, "None can drive"]];
    return choice(`Vehicles: ${id}`, `out-${index}`, { options, value: out.get(id), commit: (trips) => out.set(id, trips) });
  });
}

function recentRecords() {
  const zone = (key, prompt) => [dropZone(key, prompt, (name) => {
    memo[key] = name;
    changed();
  }, memo[key]), memo[key] && row(button("Do without it", () => {
    memo[key] = undefined;
    changed();
  }, { "data-key": `without-${key}` }))];
  return [zone("recentOutput", "Drop the recent output here, with the forecast in the columns forecast_1, forecast_2 and so on."),
    zone("recentSales", "Drop the last three months of sales here, so that changes in use are followed.")];
}

function todayForm() {
  const { quantity } = units();
  const policy = choice("Policy", "policy", { options: policies.toReversed() });
  const day = needsPeriod() ? choice("Day of the cycle", "period", { options: state.opened.setting.periods.map(({ label }, index) => [index + 1, label]) })
    : choice("Date", "date", { type: "date", value: memo.date ?? localDate() });
  return [html("div", { class: "beside" },
    card("The tanks", "Type the readings, paste a column of them, or drop a file.",
      dropZone("tanks", "Drop a table of names and stocks here, or a log of levels.", useReadings), remarks(fileWarnings),
      memo.morning?.givenOn < localDate() && remarks([`These readings were given on ${memo.morning.givenOn}.`]), readingsTable()),
    card("The plant", null, fields(html("div", { class: "field wide" }, policy),
      labelled("Plan", { help: isChanged() && "With your unsaved changes." }, planPicker()), day,
      choice("In the store", "stock", { unit: quantity, help: "Before today's output." }), choice("Today's output", "supply", { unit: quantity }),
      forecastKeys().map((key, index) => choice(index ? `Forecast in ${index + 1} days` : "Tomorrow's forecast", key, { unit: quantity })),
      isDaily() && vehiclesOut()),
    memo.policy !== "fixed" && folded("recent", "Recent days and forecasts from a file", recentRecords, Boolean(memo.recentOutput || memo.recentSales)),
    row(jobButton("Get today's trips", "today", request), button("Clear for a new day", clearDay))))];
}

export function drawToday() {
  show(byId("today-form"), hasPlan() ? todayForm() : html("p", { class: "lead" }, "Find a plan first."));
  drawResult("today", {
    formats: [["xlsx", "Excel"], ["html", "Download the page"]],
    actions: (frame) => button("Print the drivers' sheets", () => frame.contentWindow.print(), { class: "primary" }),
  });
}
