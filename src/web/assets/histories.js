// The plant's output and the stations' sales: where they come from, how they were read, and their charts.

import { ask } from "./api.js";
import { below, button, card, claim, dropZone, field, fields, folded, problemList, remarks, row } from "./controls.js";
import { byId, fixed, html, number, Pager, seriesFigure } from "./drawing.js";
import { Example } from "./jsonc.js";
import { changed, inTurn, keepsSettings, saveValues, setValue, state, units, valueAt } from "./state.js";
import { decimalMarks, previewOf, stationsFile } from "./stations.js";

const supply = ["producer", "supply"];
const demand = ["customer_defaults", "demand"];
const pager = new Pager({ size: 2, paperSize: 2, noun: "chart", redraw: changed });
const useRoles = ["mean", "sd", "cv", "distribution"];
const daysForWeather = 120;
const daysForSeasons = 365;
const readings = [[undefined, "Work it out"], ["amount", "An amount since the last"], ["rate", "A rate, such as kW"],
  ["counter", "A running counter"], ["level", "A tank's level"]];

const fitsOf = (isSupply) => state.opened.fits.filter((fit) => fit.is_supply === isSupply);
const chartWidth = () => byId("data-forms").clientWidth - 40;
const switchOf = (path, on = true) => ({ type: "check", value: valueAt(...path) === on, commit: (checked) => setValue(path, checked ? on : undefined) });

/** The warnings of a series stand under its chart. */
const problemsOf = (file, ...paths) => problemList(claim((problem) => below(...paths)(problem) || (file && problem.file === file))
  .filter(({ kind, message }) => kind === "error" || !state.opened.fits.some((fit) => fit.warnings.includes(message))));

/** Weather and seasons are switched on if the record is long enough for them. */
async function useOutput(history) {
  if (await keepsSettings(supply, "history", history, ["regimes", "seasons", "forecasts"])) return;
  const { headings } = await ask("table", { file: history });
  await saveValues([[supply, { history, forecasts: headings.includes("forecast_1") || undefined }]]);
  const days = fitsOf(true)[0]?.days ?? 0;
  if (valueAt(...supply, "history") !== history || days < daysForWeather) return;
  await saveValues([[[...supply, "regimes"], 5], [[...supply, "seasons"], days >= daysForSeasons || undefined]]);
}

async function useSales(history) {
  if (await keepsSettings(demand, "history", history, ["by_weekday"])) return;
  const columns = valueAt("customers", "columns");
  const { roles } = stationsFile() ? await ask("table", { file: stationsFile(), columns, sheet: valueAt("customers", "sheet") }) : { roles: {} };
  const replaces = "mean" in roles && confirm("The station list has a column of use too. Take the use from this record instead?");
  if ("mean" in roles && !replaces && !("sd" in roles || "cv" in roles)) return;
  await saveValues([[demand, { history, by_weekday: true }], ...(replaces ? useRoles.map((role) => [["customers", "columns", role], ""]) : [])]);
  if (fitsOf(false).length > 1) await saveValues([[["demand_correlation"], "history"]]);
}

function readingFields(path, withColumn) {
  const headings = previewOf(valueAt(...path, "history"), undefined, valueAt(...path, "sheet"))?.headings.filter(Boolean) ?? [];
  const columns = [[undefined, "Work it out"], ...headings.map((heading) => [heading, heading])];
  const at = (key) => [...path, key];
  const hasErrors = state.opened.errors.some(({ file }) => file === valueAt(...at("history")));
  return [
    fields(withColumn && field("Column", at("column"), { options: columns }),
      field("Each value is", at("readings"), { options: readings }),
      field("Multiply by", at("factor"), { placeholder: 1, help: "For another unit: 0.0182 turns kWh into kg of hydrogen." }),
      withColumn && field("Or scale to a mean of", at("scale_to_mean"), { unit: `${units().quantity} a day`, help: "For a record of a region, or of another plant." })),
    folded(path.join("-"), "Dates and layout", () => fields(
      field("First day", at("from"), { type: "date" }), field("Last day", at("to"), { type: "date" }),
      field("Dates are in", at("date_column"), { options: columns }),
      field("Dates are written", at("date_order"), { options: [[undefined, "Work it out"], ["dmy", "Day first"], ["mdy", "Month first"], ["ymd", "Year first"]] }),
      field("Sites are named in", at("site_column"), { options: columns }),
      withColumn ? field("Site", at("site"), { type: "text" }) : field("Quantities are in", at("column"), { options: columns }),
      field("Decimal mark", at("decimal"), { options: decimalMarks }),
      field("Time zone", at("time_zone"), { type: "text", placeholder: "Europe/Amsterdam" }),
      field("Sheet", at("sheet"), { type: "text" }),
      field("Add up rows of one moment", at("sum_rows"), switchOf(at("sum_rows"))),
      field("A missing day is zero", at("gaps_are_zero"), switchOf(at("gaps_are_zero")))), hasErrors)];
}

function balance() {
  const { demand_mean: used, supply_mean: made } = state.opened.check ?? {};
  if (!used) return null;
  const farApart = Math.abs(made / used - 1) > 0.25;
  const scale = () => inTurn(() => saveValues([[[...supply, "factor"], undefined], [[...supply, "scale_to_mean"], Number(used.toPrecision(4))]]));
  return row(html("p", { id: "balance", class: farApart ? "bad" : "" },
    `The plant makes ${number(made)} ${units().quantity} a day and the stations use ${number(used)}, so it covers ${fixed((100 * made) / used, 0)}%.`),
  farApart && valueAt(...supply, "history") && button("Scale the record to the stations' use", scale));
}

export function supplyCard() {
  const file = valueAt(...supply, "history");
  const unit = `${units().quantity} a day`;
  const mean = Number((state.opened.check?.supply_mean ?? 400).toPrecision(3));
  const typeInstead = button("Type a mean instead", () => setValue(supply, { mean: new Example(mean), sd: new Example(Math.round(0.3 * mean)) }));
  const typed = () => (valueAt(...supply, "mean") === undefined && valueAt(...supply)
    ? row(html("p", { class: "muted" }, "The file describes the output in more detail than this form can show."), typeInstead)
    : fields(field("Mean output", [...supply, "mean"], { unit }),
      valueAt(...supply, "cv") === undefined ? field("Deviation", [...supply, "sd"], { unit, help: "How far a usual day lies from the mean." })
        : field("Variation", [...supply, "cv"], { type: "percent", unit: "%" })));
  const form = !file ? typed() : [readingFields(supply, true), fields(
    field("Kinds of weather", [...supply, "regimes"], { placeholder: 1, help: "Five catch the calm spells of wind and sun." }),
    field("Follow the seasons", [...supply, "seasons"], { ...switchOf([...supply, "seasons"]), help: "Needs a year of days." }),
    field("Use forecasts", [...supply, "forecasts"], { ...switchOf([...supply, "forecasts"]), help: "From the columns forecast_1, forecast_2 and so on." }))];
  return card("The plant's output", !file && "For wind or sun, a record of a year or more gives a far truer cost than a mean does.",
    dropZone("output", "Drop a record of the output here: dates, and a quantity, a power or a meter reading.", useOutput, file),
    form, problemsOf(file, "producer.supply"), balance(), fitsOf(true).map((fit) => seriesFigure(fit, chartWidth())), file && row(typeInstead));
}

export function salesCard() {
  const file = valueAt(...demand, "history");
  const typeInstead = () => inTurn(() => saveValues([[demand, { mean: new Example(100), cv: new Example(0.25) }],
    ...useRoles.filter((role) => valueAt("customers", "columns", role) === "").map((role) => [["customers", "columns", role], undefined]),
    ...(valueAt("demand_correlation") === "history" ? [[["demand_correlation"], undefined]] : [])]));
  const form = file && [readingFields(demand, false), fields(
    field("Weekdays differ", [...demand, "by_weekday"], switchOf([...demand, "by_weekday"])),
    field("Follow the seasons", [...demand, "seasons"], switchOf([...demand, "seasons"])),
    field("Busy days coincide", ["demand_correlation"], { ...switchOf(["demand_correlation"], "history"), help: "Measures how the stations move together." }))];
  const { shown, controls } = pager.view(fitsOf(false));
  return card("The stations' sales", "Optional. A station is found by its name. One that has its own use in the list keeps that.",
    dropZone("sales", "Drop a record of sales or tank levels here: dates, and a column or rows for each station.", useSales, file),
    file && state.opened.setting && !fitsOf(false).length && remarks(["No station uses this record, as each has a use of its own."]),
    form, problemsOf(file, "customer_defaults", "demand_correlation"), controls, shown.map((fit) => seriesFigure(fit, chartWidth())),
    file && row(button("Do without this record", typeInstead)));
}
