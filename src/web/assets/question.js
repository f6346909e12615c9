// The third step: what other policies save, whether the prediction holds, and what one input changes.

import { Refusal } from "./api.js";
import { button, card, choice, fields, row, show } from "./controls.js";
import { byId, html, range } from "./drawing.js";
import { basisOf, drawResult, jobButton } from "./jobs.js";
import { hasPlan, planInHand, planLabel } from "./plans.js";
import { changed, filesOf, memo, state, units, valueAt } from "./state.js";

export const policies = [["fixed", "Fixed: fill each tank to the plan's level"], ["flexible", "Flexible: same routes, quantities from the readings"],
  ["daily", "Daily: new routes each morning"]];
const formats = [["html", "Download the page"], ["csv", "CSV"]];
const sweepPoints = 7;

basisOf.policies = () => JSON.stringify(memo.edited?.routes ?? null);

/** Each has its label, and its unit if it takes new values; the others are multiplied. */
function sweepInputs() {
  const { quantity, currency } = units();
  return {
    "producer.capacity": ["The plant's store", quantity], "customers.capacity": ["The stations' tanks"], "producer.supply": ["The plant's output"],
    "customers.demand": ["The stations' use"], "vehicles.capacity": ["The vehicles' load"], "market.buy_price": ["The buying price", currency],
    "market.sell_price": ["The selling price", currency], "service.customer": ["The chance that a tank lasts", "from 0 to 1"],
  };
}

const recordsOf = (prompt) => [[undefined, prompt], ...filesOf("other").filter(({ name }) => !name.endsWith(".json")).map(({ name }) => [name, name])];

function policiesForm() {
  if (!hasPlan()) return html("p", { class: "muted" }, "Find a plan first.");
  const request = () => ({
    ...planInHand(), policy: memo.upTo, supply_history: memo.replayOutput, demand_history: memo.replaySales,
    from: memo.replayOutput || memo.replaySales ? memo.replayFrom : undefined, label: `The policies on the plan ${planLabel()}`,
  });
  return [fields(
    choice("Compare", "upTo", { options: [["flexible", "Fixed and flexible"], ["daily", "All three (slower)"]] }),
    choice("The output", "replayOutput", { options: recordsOf("Drawn from the model"), help: "Days that the model has not seen are the fairest test." }),
    choice("The sales", "replaySales", { options: recordsOf("Drawn from the model") }),
    (memo.replayOutput || memo.replaySales) && choice("From", "replayFrom", { type: "date" })),
  row(jobButton("Compare the policies", "policies", request))];
}

function backtestForm() {
  const fit = state.opened.fits[0];
  if (!fit) return html("p", { class: "muted" }, "This needs a record of the output or the sales. Add one under Data.");
  const [first, last] = [fit.first_day, fit.last_day].map(Date.parse);
  const usual = new Date(last - Math.min((last - first) / 3, 729 * 864e5)).toISOString().slice(0, 10);
  const request = () => {
    const split = memo.laterOutput ? undefined : memo.split ?? usual;
    return { split, supply_history: memo.laterOutput, policy: memo.testedPolicy, label: "The prediction beside the later days" };
  };
  return [fields(
    choice("The later days are", "laterOutput", { options: recordsOf("The end of the same record") }),
    !memo.laterOutput && choice("From", "split", { type: "date", value: memo.split ?? usual, help: `The record runs from ${fit.first_day} to ${fit.last_day}.` }),
    choice("Policy", "testedPolicy", { options: policies })), row(jobButton("Run the backtest", "backtest", request))];
}

function sweepForm() {
  const inputs = sweepInputs();
  const pick = choice("Vary", "swept", { options: Object.entries(inputs).map(([key, [label]]) => [key, label]) });
  const [label, unit] = inputs[memo.swept];
  const now = Number([valueAt(...memo.swept.split("."))].flat()[0]) || 1;
  const isStorage = ["producer.capacity", "customers.capacity"].includes(memo.swept);
  const usual = memo.swept === "service.customer" ? [0.87, 0.99] : !unit ? (isStorage ? [50, 200] : [70, 130]) : isStorage ? [now / 2, 3.5 * now] : [0.7 * now, 1.3 * now];
  const ends = ["from", "to"].map((end) => `${memo.swept}-${end}`.replace(".", "-"));
  const rounded = (value) => Number(value.toPrecision(4));
  const end = (index) => memo[ends[index]] ?? rounded(usual[index]);
  const request = () => {
    if (end(0) >= end(1)) throw new Refusal("“From” must be less than “To”.");
    const values = new Set(range(sweepPoints).map((point) => rounded((end(0) + ((end(1) - end(0)) * point) / (sweepPoints - 1)) / (unit ? 1 : 100))));
    return {
      axis: `${memo.swept}=${[...values].join(",")}`, scale: !unit, policy: memo.sweptPolicy, storage_cost: isStorage ? memo.storageCost : undefined,
      ...(memo.keepRoutes && hasPlan() && planInHand()), label: `${label}, from ${end(0)} to ${end(1)}${unit ? "" : "%"}`,
    };
  };
  return [fields(pick, ["From", "To"].map((text, index) => choice(text, ends[index], { unit: unit ?? "% of today's", value: end(index) })),
    isStorage && choice("Cost of the room", "storageCost", { unit: `${units().currency} per ${units().quantity} and ${state.opened.setting.words.cycle}`, help: "With this, the best size is named." }),
    choice("Policy", "sweptPolicy", { options: policies }),
    hasPlan() && choice("Keep the plan's routes", "keepRoutes", { type: "check", help: "Quicker than a new plan for each value." })),
  row(jobButton("Vary it", "sweep", request))];
}

const questions = {
  policies: ["What would daily readings save?", "The plan fills each tank to a fixed level. With a reading of every tank each morning, the flexible " +
    "policy stores a windy day's surplus in them, and the daily policy chooses new routes too. All run on the same days.", policiesForm],
  backtest: ["Does the prediction hold?", "Learns from the earlier days only, finds a plan, and sets its predicted cost beside what the later days would have cost.", backtestForm],
  sweep: ["What if the store were larger?", "Varies the store or another input, and shows what happens to the cost.", sweepForm],
};

export function drawQuestion() {
  memo.question ??= "policies";
  const [title, help, form] = questions[memo.question];
  const pick = (kind) => () => {
    memo.question = kind;
    changed();
  };
  show(byId("question-form"), html("div", { class: "choices questions" },
    Object.entries(questions).map(([kind, [text]]) => button(text, pick(kind), { "aria-pressed": kind === memo.question, "data-key": `ask-${kind}` }))),
  card(title, help, form()));
  for (const kind of Object.keys(questions)) byId(`${kind}-result`).hidden = kind !== memo.question;
  drawResult(memo.question, { formats, hidden: memo.question === "policies" ? "main > section:not(#policies), #policies > h2" : "" });
}
