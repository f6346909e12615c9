// Long work: starting it, its progress, and the page of its result.

import { addressOf, ask, Refusal } from "./api.js";
import { button, disabledIf, hasSlips, remarks, row } from "./controls.js";
import { byId, capitalised, fixed, html, number, replace, withUnit } from "./drawing.js";
import { askOfCase, changed, inTurn, memo, state } from "./state.js";

/** By kind of job, what its result rests on besides the data. */
export const basisOf = {};

/** `request` is called on the click. It may throw a Refusal, or return nothing to call the job off. */
export function jobButton(label, kind, request, attributes = { class: "primary" }) {
  const start = () => inTurn(async () => {
    if (hasSlips()) throw new Refusal("A field is marked red. Mend it first.");
    const [asked, basis] = [request(), basisOf[kind]?.()];
    if (!asked) return;
    state.notice = null;
    state.status = await askOfCase("start", { kind, ...asked });
    memo[`basis-${kind}`] = basis;
    changed();
  });
  return button(label, start, { ...attributes, ...disabledIf(state.status.running) });
}

export function drawProgress() {
  const job = state.status?.running;
  byId("progress").hidden = !job;
  if (!job) return;
  const best = job.best_cost && withUnit(number(job.best_cost, job.best_cost, 4), state.opened?.setting?.words.currency);
  byId("progress-text").textContent =
    `${job.stopping ? "Stopping" : capitalised(job.stage)} · ${fixed(job.seconds, 0)} s${best ? ` · best so far about ${best}` : ""}`;
  job.fraction ? (byId("progress-bar").value = job.fraction) : byId("progress-bar").removeAttribute("value");
  byId("stop").textContent = job.kind === "solve" ? "Stop, and keep the best" : "Stop";
  byId("stop").onclick = () => ask("stop").catch(() => null);
}

export function lastJob(kind) {
  const job = state.status.finished[kind];
  return job?.about.instance === memo.instance ? job : undefined;
}

/** A page of the report, without its heading, and as tall as its content. */
function framedPage(kind, job, hidden) {
  const onload = ({ target: frame }) => {
    const page = frame.contentDocument;
    page.head.append(html("style", {}, `@media screen { header, footer${hidden ? `, ${hidden}` : ""} { display: none; }
      html { overflow: hidden; } main { max-width: none; padding: 0; } main > * { margin-top: 14px !important; } }`));
    const fit = () => (frame.style.height = `${page.documentElement.offsetHeight + 4}px`);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(page.documentElement);
  };
  return html("iframe", { title: job.about.label, src: addressOf("result", { kind, format: "html", job: job.number }), onload });
}

/** Draws the last result of a kind when it is new, so that its page is not loaded again and again. */
export function drawResult(kind, { formats, hidden = "", actions = () => null }) {
  const place = byId(`${kind}-result`);
  const job = lastJob(kind);
  if (place.dataset.job !== String(job?.number)) {
    const isNew = place.dataset.job !== undefined;
    place.dataset.job = job?.number;
    const frame = job && !job.error && framedPage(kind, job, hidden);
    const download = ([format, label]) =>
      html("a", { class: "button", href: addressOf("result", { kind, format, download: 1 }), download: "" }, label);
    replace(place, job && [
      row(html("h2", {}, job.about.label), frame && [actions(frame), formats.map(download)]),
      html("p", { class: "card notice stale", hidden: "" }, "The data have changed since this was worked out. Run it again."),
      job.stopped && remarks(["This was stopped early, so it is not complete."]),
      job.error && remarks(job.error.message.split("\n"), "error"), remarks(job.warnings), frame]);
    if (job && isNew) place.scrollIntoView({ block: "start" });
  }
  const stale = memo[`basis-${kind}`] !== undefined && memo[`basis-${kind}`] !== basisOf[kind]();
  if (job) place.querySelector(".stale").hidden = !stale && job.about.identity === state.opened.identity;
}
