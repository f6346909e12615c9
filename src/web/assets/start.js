// The first page of a folder that has no instance, or several.

import { ask } from "./api.js";
import { button, card, show } from "./controls.js";
import { byId, html } from "./drawing.js";
import { Example, written } from "./jsonc.js";
import { mayLeavePlan } from "./plans.js";
import { changed, filesOf, inTurn, memo, refresh, saveText, state } from "./state.js";
import { clearDay } from "./today.js";

const examples = [
  ["wind", "A plant on wind", "Six stations with large tanks, two years of output with forecasts, and one morning's readings."],
  ["seasons", "Five years with seasons", "Output and sales that follow the year. Good for a backtest, and for sizing the store."],
  ["emmen", "Emmen, on a real map", "A hydrogen plant and its stations in the north of the Netherlands."],
];

function newInstance() {
  const made = (values) => Object.fromEntries(Object.entries(values).map(([key, value]) => [key, new Example(value)]));
  const instance = {
    format_version: 1,
    name: state.status.folder,
    periods: 7,
    units: { quantity: "kg", currency: "EUR", distance: "km" },
    producer: { id: "Plant", ...made({ lat: 52.8, lon: 6.9, capacity: 800 }), supply: made({ mean: 400, sd: 120 }) },
    customers: [],
    detour_factor: new Example(1.25),
    vehicles: [{ id: "trailer", ...made({ capacity: 800, fixed_cost: 100, cost_per_distance: 1 }) }],
    costs: made({ holding: 0.05, emergency: 5 }),
    service: { customer: 0.95, vehicle: 0.9 },
    market: made({ buy_price: 10, sell_price: 2, order_cost: 500, shortage_cost: 500 }),
  };
  return `{\n${Object.entries(instance).map(([key, value]) => `  "${key}": ${written(value)}`).join(",\n")}\n}\n`;
}

export const openInstance = (name) => inTurn(() => {
  if (!mayLeavePlan()) return changed();
  Object.assign(memo, { instance: name, tab: "data", edited: null });
  clearDay();
  return refresh({ reopen: true });
});

export function drawStart() {
  const own = () => inTurn(() => {
    memo.instance = "instance.json";
    return saveText(newInstance(), "");
  });
  const fromExample = (name) => inTurn(async () => {
    await ask("example", { name });
    await refresh();
  });
  const tile = (title, help, action) => html("div", { class: "card" }, html("h3", {}, title), html("p", { class: "muted" }, help), action);
  const instances = filesOf("instance");
  show(byId("start"),
    html("p", { class: "lead" }, "Milkrun plans the deliveries of a plant whose output is uncertain: which stations share " +
      "a route, on which days, and when to buy or sell. All stays on this computer, in your folder."),
    instances.length > 0 && card("Open a network of this folder", null,
      html("div", { class: "row" }, instances.map(({ name }, index) => button(name, () => openInstance(name), { "data-key": `open-${index}` })))),
    card("Plan your own network", "You need a list of your stations with their coordinates, as Excel or CSV. Records of the " +
      "plant's output and of the stations' sales help, and can come later.", button("Start a new network", own, { class: "primary" })),
    instances.length === 0 && [html("h2", {}, "Or look at an example first"),
      html("div", { class: "cards tiles" }, examples.map(([name, title, help]) =>
        tile(title, help, button("Open this example", () => fromExample(name), { "data-key": `example-${name}` }))))]);
}
