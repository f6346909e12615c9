// What the page knows of the folder and the instance, and the one way in which it changes them.

import { ask, conflict, put, Refusal } from "./api.js";
import { countComments, nodeAt, parse, withValue } from "./jsonc.js";

/** What the user has typed or picked outside the files. It outlasts a reload of this tab. */
export const memo = JSON.parse(sessionStorage.getItem("memo") ?? "{}");
const remember = () => sessionStorage.setItem("memo", JSON.stringify(memo));
addEventListener("pagehide", remember);

/** `opened` is the server's description of the instance, and `root` its parsed text, if that can be parsed. */
export const state = { status: null, opened: null, root: null, notice: null, earlierTexts: [] };

const listeners = [];
export const onChange = (listener) => listeners.push(listener);
export function changed() {
  remember();
  listeners.forEach((listener) => listener());
}

export function tell(text, kind = "severe") {
  state.notice = text && { text, kind };
  changed();
}

let queue = Promise.resolve();
/** Runs one piece of work after the other, so that each sees the files as the last left them. Shows any refusal. */
export function inTurn(work) {
  return (queue = queue.then(work).catch((failure) => {
    tell(failure.message);
    if (!(failure instanceof Refusal)) console.error(failure);
  }));
}

export const filesOf = (kind) => state.status.files.filter((file) => file.kind === kind);
export const versionOf = (name) => state.status.files.find((file) => file.name === name)?.version ?? "";
export const askOfCase = (action, request) => ask(action, { instance: memo.instance, ...request });
export const valueAt = (...path) => nodeAt(state.root, path)?.value;
export const isExample = (...path) => nodeAt(state.root, path)?.example === true;
export const isReady = () => Boolean(state.opened?.setting) && state.opened.check.reasons.length === 0;

export function units() {
  const { quantity, currency, distance } = state.opened?.setting?.words ?? valueAt("units") ?? {};
  return { quantity: quantity || "units", currency: currency || "money", distance: distance || "distance unit" };
}

/** Follows the folder, which another tab or program may have changed too. */
export async function refresh({ reopen = false } = {}) {
  const earlier = state.status;
  state.status = await ask("status");
  const names = filesOf("instance").map((file) => file.name);
  if (!names.includes(memo.instance)) memo.instance = names.find((name) => name === "instance.json" || names.length === 1) ?? null;
  const differs = (part) => JSON.stringify(part(earlier)) !== JSON.stringify(part(state.status));
  if (reopen || differs((status) => [status?.named_files, status?.files.filter((file) => file.kind !== "plan")])) {
    state.opened = memo.instance && (await askOfCase("case"));
    try {
      state.root = parse(state.opened.text);
      if (!state.root.children || Array.isArray(state.root.value)) state.root = null;
    } catch {
      state.root = null; // The server's error says where.
    }
    if (state.earlierTexts.at(-1)?.then !== state.opened?.version) state.earlierTexts = [];
  } else if (!differs((status) => [status.files, status.finished, status.running?.number])) {
    return;
  }
  changed();
}

/** Saves the instance's text, unless the file is no longer the `version` that the user saw. */
export async function saveText(text, version = state.opened.version) {
  try {
    const { version: then } = await put(memo.instance, version, text);
    if (state.opened && then !== version) state.earlierTexts.push({ text: state.opened.text, then });
    state.notice = null;
  } catch (failure) {
    if (failure.status === conflict) failure.message += " Your change was not saved. The forms now show the file as it is.";
    throw failure;
  } finally {
    await refresh({ reopen: true });
  }
}

export const undoData = () => inTurn(async () => {
  await put(memo.instance, state.opened.version, state.earlierTexts.at(-1).text);
  state.earlierTexts.pop();
  await refresh({ reopen: true });
});

/** `changes` are pairs of a path and its new value. */
export async function saveValues(changes) {
  let { text } = state.opened;
  for (const [path, value] of changes) {
    // A bare path to a file is short for an object that has it.
    const file = path.length > 1 && nodeAt(parse(text), [path[0]])?.value;
    if (typeof file === "string") text = withValue(text, [path[0]], { file });
    text = withValue(text, path, value);
  }
  const losesComment = countComments(text) < countComments(state.opened.text);
  const question = `This change removes a comment from ${memo.instance}. The file as it is now will be kept in the ` +
    "folder earlier-versions. Go on?";
  if (losesComment && !confirm(question)) return changed();
  return saveText(text);
}

export const setValue = (path, value) => inTurn(() => saveValues([[path, value]]));

/**
 * Puts a newer file in the place of the one at `key` below `path`, if the user's corrections to the old one are to hold
 * for it too. Returns whether they are. `usual` are the keys that the workbench sets by itself.
 */
export async function keepsSettings(path, key, name, usual = []) {
  const now = valueAt(...path);
  if (now === name || now?.[key] === name) return true;
  const own = now?.[key] ? Object.entries(now).filter(([setting]) => setting !== key && !usual.includes(setting)) : [];
  const listed = own.map(([setting, value]) => `${setting.replaceAll("_", " ")}: ${JSON.stringify(value)}`).join("\n");
  if (!own.length || !confirm(`Read ${name} as you set ${now[key]} to be read?\n\n${listed}\n\nCancel reads it afresh.`)) return false;
  await saveValues([[[...path, key], name]]);
  return true;
}

/** Copies a file of the user's into the folder. Returns its name there, or nothing if the user backs out. */
export async function addFile(file) {
  if (file.size > state.status.largest_file) {
    throw new Refusal(`${file.name} is larger than the limit of ${state.status.largest_file >> 20} MB. Leave out what is not needed.`);
  }
  const name = file.name.replace(/[/\\]/g, " ").replace(/^\.+/, "");
  const version = versionOf(name);
  if (version && !confirm(`The folder has a file ${name} already. Replace it? The old one is kept in earlier-versions.`)) return null;
  await put(name, version, file);
  await refresh();
  return name;
}
