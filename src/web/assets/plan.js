// The second step: finding a plan, changing it, keeping it and comparing it.

import { addressOf } from "./api.js";
import { button, card, choice, disabledIf, input, remarks, row, show } from "./controls.js";
import { exampleNotice } from "./data.js";
import { byId, capitalised, fixed, html, number, onSelection, selection } from "./drawing.js";
import { jobButton, lastJob } from "./jobs.js";
import {
  hasPlan, isChanged, mayLeavePlan, planInHand, planLabel, planName, planPicker, planPrefix, pricing, removePlan, repairPlan, savePlan,
  undoPlan,
} from "./plans.js";
import { routesCard, showRoute, takeFocusKey } from "./routes.js";
import { askOfCase, changed, filesOf, inTurn, memo, state } from "./state.js";

const costParts = [["transport", "Transport"], ["holding", "Stock in tanks"], ["emergency", "Emergencies"], ["purchasing", "Purchasing"]];
const efforts = [[undefined, "A quick search"], [20, "20 seconds, with a proof of quality"], [120, "2 minutes"], [1200, "20 minutes"]];
let comparison = null;

onSelection(() => {
  if (selection.route) showRoute(selection.route.index);
  changed();
});

const signed = (value, size) => (Math.abs(value) < 5e-5 * Math.abs(size) ? "the same" : `${value > 0 ? "+" : ""}${number(value, size, 4)}`);

function searchBar() {
  const solve = (start) => () => {
    memo.routesAtStart = JSON.stringify(memo.edited?.routes);
    return (start || mayLeavePlan()) && { seconds: memo.seconds, prefix: planPrefix(), ...start };
  };
  const job = lastJob("solve");
  const name = memo.saveAs ?? (memo.edited && planName(memo.edited.file));
  const saving = memo.edited && [
    input({ key: "plan-name", type: "text", name: "Name of the plan", value: name, commit: (value) => (memo.saveAs = value ?? "") }),
    button("Save", () => savePlan(memo.saveAs ?? name), { class: isChanged() ? "primary" : null, ...disabledIf(!hasPlan()) }),
    button("Undo", undoPlan, { title: "Ctrl+Z", ...disabledIf(!isChanged()) })];
  return [
    !memo.edited && html("p", { class: "lead" }, "Find the week's routes and days of least cost. You can stop at any time, and change the result by hand."),
    html("div", { class: "toolbar" },
      row(jobButton(hasPlan() ? "Find a new plan" : "Find a plan", "solve", solve(null), hasPlan() ? {} : undefined),
        hasPlan() && jobButton("Improve from here", "solve", solve(planInHand()), {}),
        input({ key: "seconds", name: "How long to search", value: memo.seconds, options: efforts, commit: (value) => (memo.seconds = value) })),
      row(planPicker(), saving && html("span", { class: "muted" }, "Save as"), saving)),
    job?.error && job.about.identity === state.opened.identity && remarks(job.error.message.split("\n"), "error"),
    pricing.error && [row(html("p", { class: "bad" }, `The plan ${planLabel()} does not fit the data as they are now.`),
      button("Take out what no longer exists", repairPlan)), remarks(pricing.error.split("\n").map((line) => line.replace(/^.*?routes\[\S*( \(line.*?\))?:? /, "")), "error")],
    exampleNotice()];
}

function verdict({ violations }) {
  if (violations.length) {
    const general = violations.filter((violation) => violation.route === null).map((violation) => violation.message);
    const numbers = [...new Set(violations.map((violation) => violation.route))].filter(Boolean);
    const link = (route) => button(`Route ${route}`, () => {
      showRoute(route - 1);
      changed();
    });
    return html("div", { id: "verdict" }, row(html("b", { class: "bad" }, "This plan breaks a limit."), numbers.slice(0, 8).map(link)), remarks(general, "error"));
  }
  const job = lastJob("solve");
  const found = !isChanged() && job?.plan === memo.edited.file && job.about.identity === state.opened.identity;
  return html("p", { id: "verdict", class: "muted" }, `The plan ${planLabel()} keeps every limit. `, found && job.proven);
}

function costCards() {
  const { priced } = pricing;
  const { currency, cycle, unit } = state.opened.setting.words;
  const saved = isChanged() && pricing.saved?.identity === state.opened.identity && pricing.saved;
  const size = Math.max(priced.cost.transport, priced.cost.holding);
  const figure = (key, label, remark) => {
    const value = priced.cost[key];
    const change = saved && value !== null && value - saved.cost[key];
    return html("div", { class: "card" }, html("dt", {}, label),
      html("dd", {}, html("span", { id: `cost-${key}`, "data-value": value }, value === null ? "…" : number(value, size, 4)), " ", html("small", {}, currency)),
      html("dd", { class: change > 0 ? "bad" : "" }, change === false ? remark : signed(change, size)));
  };
  return [html("dl", { class: "figures" },
    figure("total", `Total per ${cycle}`, priced.cost_per_unit ? `${number(priced.cost_per_unit)} per ${unit}` : ""),
    costParts.map(([key, label]) => figure(key, label, key === "transport" ? `${fixed(priced.trips, 0)} trips` : ""))), verdict(priced)];
}

function comparisonTable() {
  const [one, other] = comparison.plans;
  const size = one.plan.cost.transport;
  const line = (label, valueOf, attributes = {}) => html("tr", attributes, html("th", {}, label),
    [one, other].map(({ plan }) => html("td", {}, number(valueOf(plan), size, 4))), html("td", {}, signed(valueOf(other.plan) - valueOf(one.plan), size)));
  const labels = state.opened.setting.periods.map(({ label }) => label);
  const textOf = ({ stops, periods, vehicle }) => `${stops.join(" › ")} (${[periods.map((period) => labels[period - 1]).join(", "), vehicle].filter(Boolean).join("; ")})`;
  const only = (own, rest) => {
    const known = new Set(rest.plan.routes.map(textOf));
    const texts = own.plan.routes.map(textOf).filter((text) => !known.has(text));
    return html("div", {}, html("h3", {}, `Routes only in ${own.name}`),
      texts.length ? html("ul", { class: "plain differing" }, texts.map((text) => html("li", {}, text))) : html("p", { class: "muted" }, "None."));
  };
  return [html("div", { class: "scroll" }, html("table", { id: "comparison" },
    html("thead", {}, html("tr", {}, ["", one.name, other.name, "Difference"].map((text) => html("th", {}, text)))),
    html("tbody", {}, costParts.map(([key, label]) => line(label, (plan) => plan.cost[key])), line("Total", (plan) => plan.cost.total, { class: "total" }),
      line("Trips", (plan) => plan.trips), line("Trips on the busiest day", (plan) => plan.busiest_period_trips),
      line("Limits broken", (plan) => plan.violations.length)))), html("div", { class: "pair" }, only(one, other), only(other, one))];
}

function compareCard() {
  const others = filesOf("plan").map(({ name }) => name).filter((name) => name !== memo.edited.file || isChanged());
  const of = JSON.stringify([state.opened.identity, memo.edited.routes, filesOf("plan")]);
  const compare = () => inTurn(async () => {
    const plans = [{ name: capitalised(planLabel()), ...planInHand() }, { name: `“${planName(memo.otherPlan)}”`, plan: memo.otherPlan }];
    comparison = { ...(await askOfCase("compare", { plans })), of };
    changed();
  });
  return card("Compare two plans", !others.length && "Save a plan under another name, or find a new one, to compare it with this.",
    others.length > 0 && row(choice("Set this plan beside", "otherPlan", { options: others.map((name) => [name, planName(name)]) }), button("Compare", compare)),
    comparison?.of === of && comparisonTable());
}

function filesCard() {
  const { file } = memo.edited;
  const link = (label, address) => html("a", { class: "button", href: address, download: "" }, label);
  const formats = [["html", "The report"], ["xlsx", "Excel workbook"], ["csv", "Schedule as CSV"],
    ...(state.opened.setting.map.layout === "geographic" ? [["geojson", "Map as GeoJSON"]] : [])];
  return card("Download", isChanged() && "Save your changes first.", !isChanged() && row(
    formats.map(([format, label]) => link(label, addressOf("plan", { instance: memo.instance, plan: file, format }))),
    link("The plan file", addressOf("file", { name: file })), button("Remove this plan", () => removePlan(file))));
}

export function drawPlan(mapped) {
  const shown = hasPlan() && pricing.priced;
  show(byId("plan-bar"), searchBar());
  show(byId("plan-cost"), shown && costCards());
  show(byId("routes"), shown && routesCard(mapped));
  show(byId("plan-files"), shown && [compareCard(), filesCard()]);
  const key = takeFocusKey();
  if (key) document.querySelector(`[data-key="${key}"]`)?.focus();
}
