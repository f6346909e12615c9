// The stations: a list from a file with what each column is read as, or rows that are typed.

import { ask, Refusal } from "./api.js";
import { below, button, card, cell, choice, claim, dropZone, field, fields, folded, input, pathOf, problemList, row } from "./controls.js";
import { counted, html, Pager, sum } from "./drawing.js";
import { Example } from "./jsonc.js";
import { addFile, changed, inTurn, isExample, keepsSettings, memo, saveValues, setValue, state, units, valueAt, versionOf } from "./state.js";

const roleNames = {
  id: "Name", lat: "Latitude", lon: "Longitude", x: "X", y: "Y", mean: "Use a day", sd: "Its deviation", cv: "Its variation",
  capacity: "Tank size", closed: "Closed days", service_level: "Service level", stop_duration: "Minutes at the stop",
  vehicles: "Vehicle types", distribution: "Distribution",
};
const pager = new Pager({ size: 7, paperSize: 7, noun: "station", redraw: changed });
export const decimalMarks = [[undefined, "Work it out"], [".", "Point"], [",", "Comma"]];
const previews = new Map();
const aDaysDrive = 400; // In km, one way.

export const stationsFile = () => (typeof valueAt("customers") === "string" ? valueAt("customers") : valueAt("customers", "file"));
export const isPlanar = () => (valueAt("producer", "x") ?? valueAt("producer", "y") ?? valueAt("customers", 0, "x")) !== undefined;
export const hasStations = () => Boolean(stationsFile() || valueAt("customers")?.length);

/** The server's view of a table. It is nothing at first, and the page is drawn again when it has come. */
export function previewOf(file, columns, sheet) {
  const key = JSON.stringify([file, versionOf(file) || state.opened.identity, columns, sheet]);
  if (!previews.has(key)) {
    previews.set(key, null);
    // Reading the instance reports what is wrong with the file.
    ask("table", { file, columns, sheet }).then((table) => previews.set(key, table)).then(changed, () => null);
  }
  return previews.get(key);
}

/** Gives the values that are still examples a size that suits the list, so that a first plan can be found. */
function suitedExamples({ rows, roles }) {
  const numbers = (role) => rows.map(({ cells }) => parseFloat(cells[[roles[role]].flat()[0]]?.replace(",", "."))).filter(Number.isFinite);
  const middle = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const [own, other] = "x" in roles && !("lat" in roles) ? [["x", "y"], ["lat", "lon"]] : [["lat", "lon"], ["x", "y"]];
  const changes = [];
  if (numbers(own[0]).length && (valueAt("producer", own[0]) === undefined || isExample("producer", own[0]))) {
    changes.push(...own.map((key) => [["producer", key], new Example(middle(numbers(key)) ?? 0)]), ...other.map((key) => [["producer", key], undefined]));
  }
  const uses = numbers("mean");
  const use = uses.length ? sum(uses) / uses.length : valueAt("customer_defaults", "demand", "mean") ?? 100;
  const rounded = (value) => new Example(Number(value.toPrecision(3)));
  const demand = valueAt("customer_defaults", "demand") ?? {};
  const defaults = [[["demand", "mean"], use, "mean" in roles || demand.history], [["demand", "cv"], 0.25, "sd" in roles || "cv" in roles || demand.history || demand.sd],
    [["capacity"], 6 * use, "capacity" in roles]];
  for (const [path, value, given] of defaults) {
    if (!given && valueAt("customer_defaults", ...path) === undefined) changes.push([["customer_defaults", ...path], rounded(value)]);
  }
  const total = use * rows.length;
  const sizes = [[["producer", "supply", "mean"], total], [["producer", "supply", "sd"], 0.3 * total], [["producer", "capacity"], 2 * total], [["vehicles", 0, "capacity"], 8 * use]];
  return [...changes, ...sizes.filter(([path]) => isExample(...path)).map(([path, value]) => [path, rounded(value)])];
}

async function useList(file) {
  if (await keepsSettings(["customers"], "file", file, ["number_duplicates"])) return;
  const table = await ask("table", { file });
  pager.page = 0;
  await saveValues([[["customers"], { file, number_duplicates: true }], ...suitedExamples(table)]);
}

function rolePicker(table, column) {
  const heading = table.headings[column];
  const role = Object.keys(table.roles).find((name) => [table.roles[name]].flat().includes(column));
  const chosen = valueAt("customers", "columns") ?? {};
  const commit = (wanted) => inTurn(async () => {
    const columns = Object.fromEntries(Object.entries(chosen).filter(([, each]) => each !== heading));
    columns[wanted ?? role] = wanted ? heading : "";
    const now = await ask("table", { file: stationsFile(), columns, sheet: valueAt("customers", "sheet") });
    await saveValues([[["customers", "columns"], columns], ...suitedExamples(now)]);
  });
  return input({ key: `role-${column}`, name: `What “${heading}” holds`, value: role, options: [[undefined, "Not used"], ...Object.entries(roleNames)], commit });
}

function fileTable(file) {
  const table = previewOf(file, valueAt("customers", "columns"), valueAt("customers", "sheet"));
  if (!table) return null;
  const lineOf = (problem) => problem.file === file && Number(/\b(?:row|feature|placemark) (\d+)/.exec(problem.place)?.[1]);
  const lines = new Set(table.rows.map(({ line }) => line));
  const problems = claim((problem) => lines.has(lineOf(problem)));
  const ofRow = ({ line }) => problems.filter((problem) => lineOf(problem) === line);
  const weight = new Map(problems.toReversed().map((problem) => [lineOf(problem), problem.kind === "error" ? 2 : 1]));
  const { shown, controls } = pager.view(table.rows.toSorted((a, b) => (weight.get(b.line) ?? 0) - (weight.get(a.line) ?? 0)));
  const used = new Set(Object.values(table.roles).flat());
  const columns = [...table.headings.keys()].filter((column) => table.headings[column]).sort((a, b) => used.has(b) - used.has(a));
  const style = (column) => ({ class: used.has(column) ? "used" : "unused" });
  const bare = (problem) => ({ ...problem, file: "", place: problem.place.replace(/.*?\d+,? ?(\(.*)?/, "") });
  return [
    html("p", { class: "muted" }, "Under each heading is what the column is read as. Correct it there.",
      problems.length > 0 && " Rows with a problem come first."),
    html("div", { class: "scroll" }, html("table", { class: "sheet" },
      html("thead", {}, html("tr", {}, html("th", {}, "Row"), columns.map((column) => html("th", style(column), html("span", {}, table.headings[column]), rolePicker(table, column))))),
      html("tbody", {}, shown.map((each) => [
        html("tr", {}, html("th", {}, each.line), columns.map((column) => html("td", { ...style(column), title: each.cells[column] }, each.cells[column]))),
        weight.has(each.line) && html("tr", { class: "remark" }, html("td", { colspan: columns.length + 1 }, problemList(ofRow(each).map(bare)))),
      ])))), controls];
}

const kmBetween = (one, other) => {
  const [lat, otherLat, apart] = [one.y, other.y, one.x - other.x].map((degrees) => (degrees * Math.PI) / 180);
  return 6371 * Math.acos(Math.min(Math.sin(lat) * Math.sin(otherLat) + Math.cos(lat) * Math.cos(otherLat) * Math.cos(apart), 1));
};

/** A public list may cover a continent. This makes a copy with the stations that one plant could serve. */
function nearOnly(file) {
  const table = previewOf(file, valueAt("customers", "columns"), valueAt("customers", "sheet"));
  const { plant, customers, map } = state.opened.setting ?? {};
  if (map?.layout !== "geographic" || table?.rows.length !== customers.length) return null;
  if (customers.every((customer) => kmBetween(plant, customer) <= aDaysDrive)) return null;
  const keep = () => inTurn(async () => {
    const reach = memo.reach ?? aDaysDrive;
    const rows = table.rows.filter((_, index) => kmBetween(plant, customers[index]) <= reach);
    if (!rows.length) throw new Refusal(`No station lies within ${reach} km. Check where the plant is.`);
    // A spreadsheet would take such a text for a formula.
    const quoted = (text) => `"${(/^[=@]|^[-+](?![\d.,]+$)/.test(text) ? ` ${text}` : text).replaceAll('"', '""')}"`;
    const text = [table.headings, ...rows.map(({ cells }) => cells)].map((cells) => `${cells.map(quoted).join(";")}\n`).join("");
    const { columns, decimal } = valueAt("customers");
    const name = await addFile(new File([text], `${file.replace(/( within .*)?\.\w+$/, "")} within ${reach} km.csv`));
    if (name) await saveValues([[["customers"], { file: name, columns, decimal, number_duplicates: true }], ...suitedExamples({ ...table, rows })]);
  });
  return row(choice("Keep only stations within", "reach", { unit: "km of the plant", value: memo.reach ?? aDaysDrive }), button("Leave out the rest", keep));
}

function typedTable(customers) {
  const place = isPlanar() ? ["x", "y"] : ["lat", "lon"];
  const byVariation = [valueAt("customer_defaults"), ...customers].some((each) => each?.demand?.cv !== undefined);
  const columns = [["Name", ["id"], "text"], ...place.map((key) => [roleNames[key], [key]]),
    ["Use a day", ["demand", "mean"]], byVariation ? ["Variation %", ["demand", "cv"], "percent"] : ["Deviation", ["demand", "sd"]], ["Tank size", ["capacity"]]];
  const faulty = new Set(state.opened.errors.map((problem) => Number(/^customers\[(\d+)/.exec(pathOf(problem))?.[1])));
  const { shown, controls } = pager.view([...customers.keys()].sort((a, b) => faulty.has(b) - faulty.has(a)));
  const line = (index) => {
    const cells = columns.map(([label, path, type]) => {
      const usual = valueAt("customer_defaults", ...path);
      const placeholder = typeof usual === "number" ? (type === "percent" ? 100 * usual : usual) : null;
      return html("td", {}, cell(["customers", index, ...path], { type, placeholder, name: `${label}, station ${index + 1}` }));
    });
    const others = problemList(claim(below(`customers[${index}]`)));
    const remove = button("×", () => setValue(["customers", index], undefined), { "aria-label": `Remove station ${index + 1}`, "data-key": `drop-${index}` });
    return [html("tr", {}, cells, html("td", {}, remove)), others && html("tr", { class: "remark" }, html("td", { colspan: 7 }, others))];
  };
  const add = () => inTurn(() => {
    const count = valueAt("customers")?.length ?? 0;
    const near = Object.fromEntries(place.map((key) => [key, new Example(Number(((valueAt("producer", key) ?? 0) + 0.1 * (count + 1)).toFixed(4)))]));
    const spread = byVariation ? { cv: new Example(0.25) } : { sd: new Example(25) };
    pager.turnTo(count);
    return saveValues([[["customers", count], { id: `Station ${count + 1}`, ...near, demand: { mean: new Example(100), ...spread }, capacity: new Example(600) }]]);
  });
  return [customers.length > 0 && html("div", { class: "scroll" }, html("table", { class: "typed" },
    html("thead", {}, html("tr", {}, columns.map(([label]) => html("th", {}, label)), html("td"))), html("tbody", {}, shown.map(line)))),
  controls, row(button(customers.length ? "Add a station" : "Or type them one by one", add))];
}

function defaults() {
  const { quantity } = units();
  const demand = valueAt("customer_defaults", "demand");
  return [html("h3", {}, "Where the list gives no value"), fields(
    !demand?.history && [
      field("Use", ["customer_defaults", "demand", "mean"], { unit: `${quantity} a day` }),
      demand?.sd === undefined
        ? field("Variation", ["customer_defaults", "demand", "cv"], { type: "percent", unit: "%", help: "How far a usual day lies from the mean." })
        : field("Deviation", ["customer_defaults", "demand", "sd"], { unit: `${quantity} a day` })],
    field("Tank size", ["customer_defaults", "capacity"], { unit: quantity }),
    field("Time at a stop", ["customer_defaults", "stop_duration"], { unit: "minutes", placeholder: 0 }))];
}

export function stationsCard() {
  const file = stationsFile();
  const typed = valueAt("customers");
  if (!hasStations()) claim(below("customers"));
  const table = file ? fileTable(file) : typedTable(Array.isArray(typed) ? typed : []);
  const rest = hasStations() && [file && nearOnly(file), defaults(), file && folded("list", "How the file is read", () => fields(
    field("Decimal mark", ["customers", "decimal"], { options: decimalMarks }), field("Sheet", ["customers", "sheet"], { type: "text" })),
  state.opened.errors.some(({ message }) => /"(decimal|sheet)"/.test(message)))];
  const count = state.opened.setting?.customers.length;
  return card(count ? counted(count, "station") : "Stations", null,
    dropZone("stations", "Drop your station list here: Excel, CSV, GeoJSON or KML, with names and coordinates.", useList, file),
    problemList(claim((problem) => below("customers")(problem) || (file && problem.file === file))), table, rest);
}
