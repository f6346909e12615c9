// The workbench's four steps, and when they are drawn.

import { button, disabledIf, input, show } from "./controls.js";
import { drawData } from "./data.js";
import { byId, html, showOnMap } from "./drawing.js";
import { drawProgress } from "./jobs.js";
import { drawPlan } from "./plan.js";
import { followPlan, hasPlan, pricing, undoPlan } from "./plans.js";
import { drawQuestion } from "./question.js";
import { drawStart, openInstance } from "./start.js";
import { changed, filesOf, inTurn, isReady, memo, onChange, refresh, state, tell } from "./state.js";
import { drawToday } from "./today.js";

const steps = { data: ["Data", drawData], plan: ["Plan", drawPlan], question: ["Question", drawQuestion], today: ["Today", drawToday] };
const mapCard = document.querySelector(".map-card");
const millisecondsBetweenLooks = { working: 200, idle: 1500 };
let onMap = {};

/** One map serves both steps that have it. A mistake in a form leaves it as it was. */
function drawMap(tab) {
  const setting = state.opened?.setting;
  const routes = tab === "plan" && hasPlan() ? pricing.priced?.routes : undefined;
  const place = byId(`${tab}-map`);
  mapCard.hidden = !place || !(setting || onMap.instance === memo.instance);
  if (place && mapCard.parentNode !== place) place.append(mapCard);
  if (place && setting && (onMap.setting !== setting || onMap.routes !== routes)) {
    onMap = { instance: memo.instance, setting, routes, mapped: showOnMap(setting, routes) };
  }
  return onMap.mapped;
}

function drawHeader(tab) {
  const instances = filesOf("instance").map(({ name }) => [name, name]);
  show(byId("title"), html("h1", {}, "Milkrun"), html("p", {}, state.status.folder),
    state.opened && instances.length > 1 && input({ key: "instance", name: "Network", value: memo.instance, options: instances, commit: openInstance }));
  const go = (key) => () => {
    memo.tab = key;
    tell(null);
    scrollTo(0, 0);
  };
  show(byId("tabs"), state.opened && Object.entries(steps).map(([key, [label]], index) => button(`${index + 1}  ${label}`, go(key),
    { "data-key": `tab-${key}`, "aria-current": key === tab ? "step" : null, ...disabledIf(key !== "data" && !isReady()) })));
}

function draw() {
  const { notice } = state;
  show(byId("notice"), notice && html("div", { class: `banner ${notice.kind}` }, html("span", {}, notice.text), button("Close", () => tell(null))));
  if (!state.status) return;
  if (!isReady()) memo.tab = "data";
  const tab = state.opened ? memo.tab ?? "data" : "start";
  for (const node of document.querySelectorAll(".tab")) node.hidden = node.id !== tab;
  drawHeader(tab);
  drawProgress();
  const mapped = drawMap(tab);
  (steps[tab]?.[1] ?? drawStart)(mapped);
}

// A control that is replaced between press and release would lose its click.
let pressed = false;
let due = false;

function drawSoon() {
  followPlan();
  if (!due && !pressed) setTimeout(drawIfDue); // By then a Tab has moved the focus on.
  due = true;
}

function drawIfDue() {
  if (!due || pressed) return;
  due = false;
  draw();
}

function release() {
  setTimeout(() => {
    pressed = false;
    drawIfDue();
  });
}

let wait;
let unanswered = false;

async function follow() {
  clearTimeout(wait);
  await inTurn(async () => {
    try {
      await refresh();
    } catch (failure) {
      if (!unanswered) tell(failure.message);
      unanswered = true;
      return;
    }
    if (unanswered) tell(null);
    unanswered = false;
    drawProgress();
  });
  followLater();
}

function followLater() {
  clearTimeout(wait);
  wait = setTimeout(follow, millisecondsBetweenLooks[state.status?.running ? "working" : "idle"]);
}

addEventListener("pointerdown", ({ target }) => (pressed = !target.closest("select")), true);
for (const event of ["pointerup", "pointercancel", "dragend", "blur"]) addEventListener(event, release, event !== "blur");
// A file that misses its place would otherwise replace the page.
for (const event of ["dragover", "drop"]) addEventListener(event, (missed) => missed.dataTransfer.types.includes("Files") && missed.preventDefault());
addEventListener("keydown", (event) => {
  if (memo.tab === "plan" && (event.ctrlKey || event.metaKey) && event.key === "z" && !event.target.matches("input")) undoPlan();
});
addEventListener("resize", () => memo.tab === "data" && !document.activeElement.matches("input, textarea") && changed());

history.replaceState(null, "", location.pathname); // The cookie has the token now.
onChange(drawSoon);
onChange(() => state.status?.running && followLater());
follow();
