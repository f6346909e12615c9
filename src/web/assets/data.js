// The first step: all that the instance holds, in forms.

import { below, button, card, claim, disabledIf, dropZone, field, fields, folded, gatherProblems, problemList, remarks, row, show } from "./controls.js";
import { byId, counted, html, range } from "./drawing.js";
import { salesCard, supplyCard } from "./histories.js";
import { countExamples, Example } from "./jsonc.js";
import { changed, inTurn, isExample, isReady, keepsSettings, memo, saveText, saveValues, setValue, state, undoData, units, valueAt } from "./state.js";
import { hasStations, isPlanar, stationsCard } from "./stations.js";

function closedDays() {
  const periods = state.opened.setting?.periods;
  const flip = (index) => inTurn(() => {
    const now = state.opened.setting?.periods ?? periods;
    return saveValues([[["producer", "closed"], range(now.length).filter((day) => now[day].closed !== (day === index)).map((day) => day + 1)]]);
  });
  // A plant that is never open is an error, and then there are no days to show.
  const reopen = valueAt("producer", "closed")?.length > 0 && button("Open on every day", () => setValue(["producer", "closed"], undefined));
  return html("div", { class: "field wide" }, html("span", {}, "Days on which no vehicle leaves"),
    html("div", { class: "choices" }, periods?.map(({ label, closed }, index) =>
      button(label, () => flip(index), { "aria-pressed": closed, "data-key": `closed-${index}` })) ?? reopen));
}

function plantCard() {
  const { quantity, currency } = units();
  const place = !isPlanar() ? [["Latitude", "lat", "degrees north"], ["Longitude", "lon", "degrees east"]] : [["X", "x"], ["Y", "y"]];
  const form = fields(field("Name", ["producer", "id"], { type: "text" }),
    place.map(([label, key, unit]) => field(label, ["producer", key], { unit })),
    field("Store", ["producer", "capacity"], { unit: quantity, help: "What does not fit is sold." }),
    field("Cost of stock", ["producer", "holding_cost"], { unit: `${currency} per ${quantity} and day`, placeholder: 0 }), closedDays());
  return card("The plant", null, form, problemList(claim((problem) => below("producer")(problem) && !below("producer.supply")(problem))));
}

function vehiclesCard() {
  const { quantity, currency, distance } = units();
  const vehicles = Array.isArray(valueAt("vehicles")) ? valueAt("vehicles") : [];
  const placeholder = "no limit";
  const vehicle = (index) => {
    const own = (label, key, spec) => field(label, ["vehicles", index, key], spec);
    return html("div", { class: "vehicle" }, fields(own("Type", "id", { type: "text" }), own("Load", "capacity", { unit: quantity }),
      own("Cost of a trip", "fixed_cost", { unit: currency }), own("Cost of driving", "cost_per_distance", { unit: `${currency} per ${distance}` }),
      own("Most trips", "max_trips_per_period", { unit: "a day", placeholder }), own("Longest trip", "max_distance", { unit: distance, placeholder }),
      own("Longest trip", "max_duration", { unit: "minutes", placeholder })),
    vehicles.length > 1 && button("Remove this type", () => setValue(["vehicles", index], undefined), { "data-key": `remove-vehicle-${index}` }));
  };
  const add = () => setValue(["vehicles", vehicles.length], {
    id: `vehicle ${vehicles.length + 1}`, capacity: new Example(400), fixed_cost: new Example(70), cost_per_distance: new Example(0.8),
  });
  return card("Vehicles", null, range(vehicles.length).map(vehicle), problemList(claim(below("vehicles"))), row(button("Add a type", add)));
}

async function useRoads(file) {
  if (await keepsSettings(["distances"], "file", file)) return;
  await saveValues([[["distances"], { file }], ...(isExample("detour_factor") ? [[["detour_factor"], undefined]] : [])]);
}

function roadsCard() {
  const matrix = valueAt("distances");
  const file = typeof matrix === "string" ? matrix : matrix?.file;
  const form = fields(
    !matrix && field("Detour", ["detour_factor"], { placeholder: 1, help: "Road distance over the straight line." }),
    file && field("The file's unit", ["distances", "unit"], { options: [[undefined, "As it says"], ["km", "km"], ["m", "m"], ["mi", "miles"]] }),
    field("Speed", ["speed"], { unit: `${units().distance} an hour`, help: "Needed for a limit in minutes." }));
  const notes = state.opened.notes.filter((note) => file && note.file === file).map(({ message }) => html("p", { class: "muted" }, `${file}: ${message}.`));
  return card("Roads", "Optional. Without a table of road distances, straight lines times the detour are used.",
    dropZone("roads", "Drop road distances here: a matrix or a from-to list with the sites' names.", useRoads, file),
    notes, form, problemList(claim((problem) => below("distances", "durations")(problem) || (file && problem.file === file))),
    matrix && row(button("Use straight lines instead", () => setValue(["distances"], undefined))));
}

function pricesCard() {
  const { quantity, currency } = units();
  const each = `${currency} per ${quantity}`;
  return card("Prices and service", "For a price that differs by day, give one for each day with semicolons between them.", fields(
    field("Buying price", ["market", "buy_price"], { unit: each, help: "When the plant makes too little." }),
    field("Selling price", ["market", "sell_price"], { unit: each, help: "For what the store cannot hold." }),
    field("Cost of an order", ["market", "order_cost"], { unit: currency, help: "For each purchase." }),
    field("Cost of being short", ["market", "shortage_cost"], { unit: currency, help: "Extra, when a purchase is needed for that day's loads." }),
    field("Stock in a tank", ["costs", "holding"], { unit: `${each} and day` }),
    field("Emergency shipment", ["costs", "emergency"], { unit: each, help: "For what does not fit on a planned trip." }),
    field("A tank lasts", ["service", "customer"], { type: "percent", unit: "% of the time", help: "Until its next delivery.", placeholder: 95 }),
    field("A load fits", ["service", "vehicle"], { type: "percent", unit: "% of the time", help: "On its planned vehicle.", placeholder: 90 }),
    field("Unit of quantity", ["units", "quantity"], { type: "text", help: "A label. Nothing is converted." }),
    field("Currency", ["units", "currency"], { type: "text" }),
    field("Name of the network", ["name"], { type: "text" })), problemList(claim(below("market", "costs", "service"))));
}

/** The text is a draft until it is saved, and that only over the version from which it began. */
function textEditor() {
  const draft = memo.draft?.instance === memo.instance ? memo.draft : null;
  const oninput = ({ target }) => (memo.draft = { instance: memo.instance, version: (memo.draft ?? state.opened).version, text: target.value });
  const overtaken = draft && draft.version !== state.opened.version;
  const save = (version) => () => inTurn(async () => {
    if (memo.draft) await saveText(memo.draft.text, version ?? memo.draft.version);
    discard();
  });
  const discard = () => {
    memo.draft = null;
    changed();
  };
  return [html("textarea", { "data-key": "text", rows: 22, spellcheck: false, "aria-label": memo.instance, oninput }, draft?.text ?? state.opened.text),
    overtaken && remarks(["The file has changed since you began to edit this text, by a form or elsewhere."]),
    row(overtaken ? button("Save it over those changes", save(state.opened.version)) : button("Save the text", save()), button("Discard my changes to it", discard))];
}

export function exampleNotice() {
  const count = state.root ? countExamples(state.root) : 0;
  return count > 0 && html("p", { class: "examples" }, `${counted(count, "value")} ${count === 1 ? "is" : "are"} still an example, marked in yellow under Data. ` +
    "Costs mean little until you give your own.");
}

function dataState() {
  const { errors, check } = state.opened;
  const next = button("Go on to the plan", () => {
    memo.tab = "plan";
    changed();
  }, { class: "primary" });
  const toFirst = button("Show the first", () => document.querySelector("#data .problems .error")?.scrollIntoView({ block: "center" }));
  const words = state.root && !hasStations() ? "Begin with your stations."
    : errors.length ? `${counted(errors.length, "problem")} to mend.` : isReady() ? "The data are complete." : "No plan can keep these limits:";
  return [row(html("p", { class: "lead" }, words), errors.length > 0 && hasStations() && toFirst,
    html("span", { class: "muted" }, "Each change is saved at once."), button("Undo", undoData, disabledIf(!state.earlierTexts.length)), isReady() && next),
  remarks(check?.reasons ?? [], "error"), hasStations() && exampleNotice(), problemList(claim(() => true))];
}

export function drawData() {
  gatherProblems();
  const hasForms = Boolean(state.root);
  show(byId("stations"), hasForms && stationsCard());
  show(byId("data-forms"), hasForms && hasStations() && [plantCard(), supplyCard(), salesCard(), vehiclesCard(), roadsCard(), pricesCard()],
    folded("text", `The text of ${memo.instance}, for all that the forms leave out`, textEditor, !hasForms));
  show(byId("data-state"), dataState());
}
