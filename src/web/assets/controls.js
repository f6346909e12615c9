// Fields, places to drop a file, and the problems that belong beside them.

import { capitalised, fill, html, replace } from "./drawing.js";
import { nodeAt } from "./jsonc.js";
import { addFile, changed, filesOf, inTurn, memo, setValue, state } from "./state.js";

let replacing = false;

/** Draws a part afresh. What is being typed there stays, with the focus. */
export function show(node, ...children) {
  const active = node.contains(document.activeElement) ? document.activeElement : null;
  const typed = active?.dataset.shown !== undefined && active.value !== active.dataset.shown ? active.value : null;
  const caret = active?.selectionStart ?? null;
  const selected = [caret, active?.selectionEnd];
  replacing = true;
  replace(node, ...children);
  replacing = false;
  const now = active?.dataset.key && node.querySelector(`[data-key="${active.dataset.key}"]`);
  if (now?.disabled) fill(now.parentNode, { tabindex: -1 }, []).focus({ preventScroll: true });
  if (!now || now !== document.activeElement) return;
  if (typed !== null) now.value = typed;
  if (typed !== null && (active.dataset.contested || now.dataset.shown !== active.dataset.shown)) now.dataset.contested = true;
  if (caret !== null) now.setSelectionRange(...selected);
}

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", "data-key": label.replace(/\W+/g, "-"), onclick, ...attributes }, label);
export const disabledIf = (condition) => ({ disabled: condition ? "" : null });
export const card = (title, help, ...children) =>
  html("section", { class: "card" }, html("h2", {}, title), help && html("p", { class: "muted" }, help), children);
export const fields = (...children) => html("div", { class: "fields" }, children);
export const row = (...children) => html("div", { class: "row" }, children);

/** A part that is folded away until the user opens it, or `open` says so. */
export function folded(key, summary, content, open = false) {
  memo.open ??= {};
  const ontoggle = ({ target }) => {
    if (!target.isConnected || open || target.open === Boolean(memo.open[key])) return;
    memo.open[key] = target.open;
    changed();
  };
  const isOpen = open || memo.open[key];
  return html("details", { open: isOpen ? "" : null, ontoggle },
    html("summary", { "data-key": `fold-${key}` }, summary), isOpen && content());
}

// Problems. Each is shown once, by the first part of the page that claims it.

let unclaimed = [];

export function gatherProblems() {
  const marked = (problems, kind) => problems.map((problem) => ({ ...problem, kind }));
  unclaimed = [...marked(state.opened.errors, "error"), ...marked(state.opened.warnings, "warning")];
}

export function claim(belongs) {
  const own = unclaimed.filter(belongs);
  if (own.length) unclaimed = unclaimed.filter((problem) => !own.includes(problem));
  return own;
}

const pathText = (path) => path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("").slice(1);
export const pathOf = ({ file, place }) => (file === memo.instance ? place.replace(/ ?\(line .*/, "") : null);
export const below = (...paths) => (problem) =>
  paths.some((path) => pathOf(problem)?.startsWith(path) && !/\w/.test(pathOf(problem).charAt(path.length)));

/** A long list is cut short, errors first. */
export function problemList(problems, { placed = true } = {}) {
  const most = 8;
  const item = ({ kind, file, place, message }) => html("li", { class: kind },
    placed ? [html("b", {}, [file !== memo.instance && file, place].filter(Boolean).map((part) => `${part}: `)), message]
      : capitalised(message.replace(/^(is|has) /, "this $1 ")));
  return problems.length > 0 && html("ul", { class: "problems" }, problems.slice(0, most).map(item),
    problems.length > most && html("li", {}, html("details", {}, html("summary", {}, `${problems.length - most} more`),
      html("ul", { class: "problems" }, problems.slice(most).map(item)))));
}

export const remarks = (texts, kind = "warning") =>
  problemList(texts.map((message) => ({ kind, message })), { placed: false });

// Fields.

/** With a decimal point or comma. A comma before just three digits may as well part thousands, so it is refused. */
export function parseNumber(text) {
  const plain = text.trim().replace(/^(?![1-9]\d{0,2},\d{3}$)(-?\d*),(\d+)$/, "$1.$2");
  return /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

const exactly = (value) => Number(value.toPrecision(12));

/** What was typed and could not be taken, by step and field. It stays in sight until it is mended. */
const slips = new Map();
export const hasSlips = () => [...slips.keys()].some((key) => key.startsWith(`${memo.tab} `));
export const forgetSlips = () => slips.clear();

/** With `takesList`, semicolons part a value for each day. */
function textInput({ key, type, value, commit, placeholder, takesList }, attributes) {
  const numeric = type === "number" || type === "percent";
  const factor = type === "percent" ? 100 : 1;
  const slip = `${memo.tab} ${key}`;
  const shown = slips.get(slip) ?? [value ?? ""].flat().map((each) => (typeof each === "number" ? exactly(factor * each) : each)).join("; ");
  const finish = ({ target }) => {
    if (replacing || !target.isConnected || target.value === target.dataset.shown) return;
    const [typed, theirs] = [target.value.trim(), target.dataset.shown];
    target.dataset.shown = target.value;
    if (target.dataset.contested && !confirm(`While you typed, this was changed to “${theirs}” elsewhere. Replace that?`)) return void changed();
    const amounts = numeric && typed ? (takesList ? typed.split(";") : [typed]).map(parseNumber) : [];
    amounts.includes(null) ? slips.set(slip, target.value) : slips.delete(slip);
    if (slips.has(slip)) return void changed();
    const values = amounts.map((amount) => exactly(amount / factor));
    commit(!typed ? undefined : values.length > 1 ? values : values[0] ?? typed);
  };
  return [html("input", {
    ...attributes, ...(slips.has(slip) && { "aria-invalid": true }), type: type === "date" ? "date" : "text",
    inputmode: numeric ? "decimal" : null, value: shown, "data-shown": shown, placeholder, autocomplete: "off", onblur: finish,
    onkeydown: (event) => event.key === "Enter" && finish(event),
  }), slips.has(slip) && html("small", { class: "slip bad" }, "Not taken. Type a plain number, such as 1200 or 0.5.")];
}

/** An arrow key would otherwise pick the next option at once, and act on it. */
function openList(event) {
  if (!event.key.startsWith("Arrow") || !event.target.showPicker) return;
  event.preventDefault();
  event.target.showPicker();
}

/** `options` are pairs of a value and its label. */
export function input(spec) {
  const { key, type = "number", value, options, commit } = spec;
  const attributes = { "data-key": key, "aria-label": spec.name, ...(spec.invalid && { "aria-invalid": true }) };
  if (type === "check") {
    return html("input", { ...attributes, type: "checkbox", checked: value ? "" : null, onchange: ({ target }) => commit(target.checked) });
  }
  if (!options) return textInput({ ...spec, type }, attributes);
  const all = options.some(([each]) => each === value) || value === undefined ? options : [...options, [value, String(value)]];
  return html("select", { ...attributes, onkeydown: openList, onchange: ({ target }) => commit(all[target.selectedIndex][0]) },
    all.map(([each, label]) => html("option", { selected: each === value ? "" : null }, label)));
}

export function labelled(label, { unit, help, type }, control, ...after) {
  const name = html("span", {}, label);
  const withUnit = html("div", { class: "with-unit" }, control, unit && html("small", {}, unit));
  return html("div", { class: `field ${type === "check" ? "check" : ""}` },
    html("label", {}, type === "check" ? [control, name] : [name, withUnit]), after, help && html("small", {}, help));
}

/** The control of one value of the instance, and what is to be said beside it. */
export function cell(path, spec = {}) {
  const node = nodeAt(state.root, path);
  const problems = claim(below(pathText(path)));
  const commit = spec.commit ?? ((value) => setValue(path, value));
  const invalid = problems.some(({ kind }) => kind === "error");
  const control = node?.children && !Array.isArray(node.value) && !spec.options && spec.type !== "check"
    ? html("em", { class: "muted" }, "See the file's text")
    : input({ key: path.join("-"), value: node?.value ?? undefined, invalid, takesList: true, ...spec, commit });
  const keep = () => setValue(path, node.value);
  return [control, node?.example && button("Example value. Keep it", keep, { class: "example", "data-key": `keep-${path.join("-")}` }),
    problemList(problems, { placed: false })];
}

export const field = (label, path, spec = {}) => labelled(label, spec, ...cell(path, spec));

/** A field for one of the user's choices that no file holds. */
export function choice(label, key, spec = {}) {
  const commit = (value) => {
    memo[key] = value;
    changed();
  };
  if (spec.options && !spec.options.some(([value]) => value === memo[key])) memo[key] = spec.options[0][0];
  return labelled(label, spec, input({ key, value: memo[key], commit, ...spec }));
}

/** Takes a file that is dropped or picked, or one of the folder. `use` gets its name there. */
export function dropZone(key, prompt, use, current = null) {
  const take = (file) => file && inTurn(async () => {
    const name = await addFile(file);
    if (name) await use(name);
  });
  const picker = html("input", { type: "file", id: `file-${key}`, hidden: "", onchange: ({ target }) => take(target.files[0]) });
  const others = filesOf("other").map((file) => file.name).filter((name) => name !== current && !name.endsWith(".schema.json"));
  const hover = (over) => (event) => {
    event.preventDefault();
    event.currentTarget.classList.toggle("over", over);
    if (event.type === "drop") take(event.dataTransfer.files[0]);
  };
  return html("div", { class: `drop ${current ? "filled" : ""}`, id: `drop-${key}`, ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) },
    html("span", {}, current ? ["From ", html("b", {}, current), ". Drop another to replace it."] : prompt), picker,
    button("Choose a file…", () => picker.click(), { "data-key": `choose-${key}` }),
    others.length > 0 && input({
      key: `pick-${key}`, name: "A file of the folder", commit: (name) => inTurn(() => use(name)),
      options: [[undefined, "From the folder…"], ...others.map((name) => [name, name])],
    }));
}
