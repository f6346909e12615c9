// The plan in hand: its routes, their price, and the changes that can be undone.

import { addressOf, ask, conflict, Refusal } from "./api.js";
import { input } from "./controls.js";
import { lastJob } from "./jobs.js";
import { countComments, parse } from "./jsonc.js";
import { askOfCase, changed, filesOf, inTurn, isReady, memo, refresh, state, tell, versionOf } from "./state.js";

// `memo.edited` has the plan's `file` and `version`, its `routes` as they are now, and `earlier` ones to go back to.

/** `priced` may lack purchasing as yet. `saved` is the price of the routes in the file. */
export const pricing = { priced: null, saved: null, error: null, of: null };
const mostUndone = 40;

export const planName = (file) => file.replace(/(\.plan)?\.json$/, "");
export const isChanged = () => memo.edited?.earlier.length > 0;
export const hasPlan = () => Boolean(memo.edited?.routes) && !pricing.error;
export const planInHand = () => ({ routes: memo.edited.routes });
export const planLabel = () => `“${planName(memo.edited.file)}”${isChanged() ? ", with your changes" : ""}`;
const decisions = (routes) => routes.map(({ stops, periods, vehicle }) => ({ stops, periods, vehicle }));
const wanted = () => JSON.stringify([state.opened.identity, memo.edited]);

let busy = false;

/**
 * Only the latest change is priced. Purchasing may take a second, so the routes' cost and violations are asked for
 * beside it, and shown as soon as they come.
 */
function reprice() {
  const { edited } = memo;
  const request = edited.routes ? { routes: edited.routes, reorder: edited.reorder } : { plan: edited.file };
  const turn = (pricing.turn = {});
  pricing.of = wanted();
  const take = (priced) => {
    if (pricing.turn !== turn || !isReady() || pricing.of !== wanted() || turn.whole) return;
    turn.whole = priced.cost.total !== null;
    Object.assign(edited, { routes: decisions(priced.routes), reorder: undefined, version: priced.version || edited.version });
    Object.assign(pricing, { priced, error: null, of: wanted() });
    if (turn.whole && !isChanged()) pricing.saved = { ...priced, identity: state.opened.identity };
    changed();
  };
  const refused = (failure) => {
    if (pricing.turn === turn) Object.assign(pricing, { priced: null, error: failure.message });
    changed();
  };
  pricing.askWhole = async () => {
    [busy, pricing.askWhole] = [true, null];
    await askOfCase("price", { ...request, purchasing: true }).then(take, refused);
    busy = false;
    followPlan();
  };
  askOfCase("price", request).then(take, refused);
}

function takeUp(file) {
  memo.edited = file && { file, version: versionOf(file), routes: null, earlier: [] };
  memo.saveAs = undefined;
  Object.assign(pricing, { priced: null, saved: null, error: null, of: null, turn: null });
}

export const mayLeavePlan = () => !isChanged() || confirm("Your changes to this plan are not saved. Leave them?");

export function planPicker() {
  const commit = (file) => {
    if (mayLeavePlan()) takeUp(file);
    changed();
  };
  const plans = filesOf("plan").map(({ name }) => [name, planName(name)]);
  return plans.length > 0 &&
    input({ key: "open-plan", name: "Open a plan", value: memo.edited?.file, options: memo.edited ? plans : [[undefined, "Open a plan…"], ...plans], commit });
}

const textOf = async (name) => (await fetch(addressOf("file", { name }))).text();

/** Takes out the stations, days and vehicle types that the data no longer have. */
export const repairPlan = () => inTurn(async () => {
  const { customers, periods, vehicles } = state.opened.setting;
  const ids = new Set(customers.map(({ id }) => id));
  try {
    memo.edited.routes ??= decisions(parse(await textOf(memo.edited.file)).value.routes);
  } catch {
    throw new Refusal(`${memo.edited.file} cannot be read as a plan.`);
  }
  editRoutes((routes) => routes.forEach((route) => {
    const days = route.periods.filter((period) => period <= periods.length);
    const vehicle = (vehicles.find(({ id }) => id === route.vehicle) ?? vehicles[0]).id;
    Object.assign(route, { stops: route.stops.filter((id) => ids.has(id)), periods: days.length ? days : [1], vehicle });
  }));
});

/** Keeps the plan in step with the folder: a new result, a file that has changed, or other data. */
export function followPlan() {
  if (!isReady()) return;
  const solved = lastJob("solve");
  if (solved?.plan && memo.seenPlan !== `${solved.number} ${solved.plan}` && versionOf(solved.plan)) {
    memo.seenPlan = `${solved.number} ${solved.plan}`;
    // Changes that were made while it ran are not thrown away.
    if (!isChanged() || JSON.stringify(memo.edited.routes) === memo.routesAtStart) takeUp(solved.plan);
    else tell(`The plan that was found is saved as “${planName(solved.plan)}”. Yours stays open, as you have changed it.`, "good");
  }
  const stale = memo.edited && !isChanged() && memo.edited.version !== versionOf(memo.edited.file);
  if (stale || !memo.edited) takeUp((stale && versionOf(memo.edited.file) && memo.edited.file) || likelyPlan());
  if (!memo.edited) return;
  if (pricing.of !== wanted()) reprice();
  if (!busy) pricing.askWhole?.();
}

/** In a folder of several networks, the plans of each begin with its name. */
export const planPrefix = () => (filesOf("instance").length > 1 ? `${planName(memo.instance)} ` : "");

/** The last that was saved. */
function likelyPlan() {
  const own = filesOf("plan").filter(({ name }) => `${planName(name)} `.startsWith(planPrefix()));
  return own.sort((a, b) => b.written - a.written)[0]?.name ?? null;
}

/** `change` edits a copy of the routes, and may return one whose stops are to be put in the shortest order. */
export function editRoutes(change) {
  const { edited } = memo;
  const routes = structuredClone(edited.routes);
  const toReorder = change(routes);
  edited.earlier = [...edited.earlier, edited.routes];
  if (edited.earlier.length > mostUndone) edited.earlier.splice(1, 1);
  edited.routes = routes.filter((route) => route.stops.length);
  edited.reorder = toReorder ? edited.routes.indexOf(toReorder) : undefined;
  state.notice = null;
  changed();
}

export function undoPlan() {
  if (!isChanged()) return;
  Object.assign(memo.edited, { routes: memo.edited.earlier.pop(), reorder: undefined });
  changed();
}

export const savePlan = (name) => inTurn(async () => {
  if (!name) throw new Refusal("Give the plan a name first.");
  const { file, version: ownVersion, routes } = memo.edited;
  const target = name === planName(file) ? file : `${name}.plan.json`;
  const version = target === file && versionOf(file) ? ownVersion : versionOf(target);
  if (target !== file && version && !confirm(`There is a plan “${name}” already. Replace it? The old one is kept in earlier-versions.`)) return;
  if (target === file && version && countComments(await textOf(file)) > 0 &&
      !confirm(`Saving removes the comments in ${file}. The file as it is now will be kept in earlier-versions. Go on?`)) return;
  try {
    await askOfCase("save", { routes, name: target, version });
  } catch (failure) {
    if (failure.status === conflict) failure.message += " Save yours under another name.";
    throw failure;
  }
  await refresh();
  takeUp(target);
  tell(`Saved as ${target}.`, "good");
});

export const removePlan = (file) => inTurn(async () => {
  await ask("remove", { name: file, version: versionOf(file) });
  await refresh();
  tell(`${file} was moved to the folder earlier-versions.`, "good");
});
