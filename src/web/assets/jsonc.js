// Changes one value in the text of an instance, and leaves every other letter as its author wrote it.

/** A value that the workbench made up. A comment in the file marks it until the user gives another. */
export class Example {
  constructor(value) {
    this.value = value;
  }
}

const exampleMark = "/* example */";
const tokenPattern = /"(?:[^"\\\n]|\\.)*"|\/\/[^\n]*|\/\*[^]*?\*\/|[{}[\]:,]|[^\s{}[\]:,"/]+|\S/g;
const isComment = ({ text }) => /^\/[/*]/.test(text);

const tokensOf = (text) =>
  [...text.matchAll(tokenPattern)].map((match) => ({ text: match[0], start: match.index, end: match.index + match[0].length }));

/** The user's own. */
export const countComments = (text) => tokensOf(text).filter((token) => isComment(token) && token.text !== exampleMark).length;

/** Each node has its `value` and its place in the text, and a list or an object its `children`. Throws on bad syntax. */
export function parse(text) {
  const tokens = tokensOf(text).filter((token) => !isComment(token));
  let next = 0;
  const readChildren = (node, closing) => {
    node.children = new Map();
    while (tokens[next].text !== closing) {
      const from = tokens[next].start;
      const key = closing === "]" ? node.children.size : JSON.parse(tokens[next++].text);
      if (closing === "}" && tokens[next++].text !== ":") throw new SyntaxError("a colon is missing");
      const child = Object.assign(readValue(), { from });
      if (tokens[next].text === ",") child.comma = tokens[next++].start;
      else if (tokens[next].text !== closing) throw new SyntaxError("a comma is missing");
      node.children.set(key, child);
    }
    const entries = [...node.children].map(([key, child]) => [key, child.value]);
    node.value = closing === "]" ? entries.map(([, value]) => value) : Object.fromEntries(entries);
    node.end = tokens[next++].end;
  };
  const readValue = () => {
    const { text: word, start, end } = tokens[next++];
    const node = { start, end };
    if (word === "{" || word === "[") readChildren(node, word === "{" ? "}" : "]");
    else node.value = JSON.parse(word);
    node.example = text.startsWith(` ${exampleMark}`, node.end);
    if (node.example) node.end += exampleMark.length + 1;
    return node;
  };
  return readValue();
}

export const nodeAt = (root, path) => path.reduce((node, key) => node?.children?.get(key), root);

export const countExamples = (node) =>
  [...(node.children?.values() ?? [])].reduce((count, child) => count + countExamples(child), Number(node.example));

/** On one line. */
export function written(value) {
  if (value instanceof Example) return `${written(value.value)} ${exampleMark}`;
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}: ${written(member)}`).join(", ")}}`;
}

const spliced = (text, start, end, insert = "") => text.slice(0, start) + insert + text.slice(end);

function withoutChild(text, parent, key) {
  const children = [...parent.children.values()];
  const child = parent.children.get(key);
  const comma = child.comma ?? children[children.indexOf(child) - 1]?.comma;
  const start = child.from - /[ \t]*$/.exec(text.slice(Math.max(child.from - 80, 0), child.from))[0].length;
  const cuts = [[start, child.end], ...(comma === undefined ? [] : [[comma, comma + 1]])].sort((a, b) => b[0] - a[0]);
  const result = cuts.reduce((rest, [from, to]) => spliced(rest, from, to), text);
  const at = start - Number(comma < start);
  return result.startsWith("\n\n", at - 1) ? spliced(result, at, at + 1) : result;
}

/** After any comment on the last child, so that each comment stays beside its own. */
function withChild(text, parent, entry) {
  const closing = text.lastIndexOf(Array.isArray(parent.value) ? "]" : "}", parent.end - 1);
  const at = text.slice(0, closing).trimEnd().length;
  const last = [...parent.children.values()].at(-1);
  const lineStart = text.lastIndexOf("\n", last?.from ?? closing) + 1;
  const ownLine = text.slice(at, closing).includes("\n") || (last && !text.slice(lineStart, last.from).trim());
  const indent = /^[ \t]*/.exec(text.slice(lineStart))[0];
  const result = spliced(text, at, at, (ownLine ? `\n${indent}` : last ? " " : "") + entry);
  return last && last.comma === undefined ? spliced(result, last.end, last.end, ",") : result;
}

/** `undefined` removes the value. What is missing on the way to it is made. */
export function withValue(text, path, value) {
  const root = parse(text);
  const node = nodeAt(root, path);
  const [above, key] = [path.slice(0, -1), path.at(-1)];
  const parent = nodeAt(root, above);
  if (value === undefined) return node ? withoutChild(text, parent, key) : text;
  if (node) return spliced(text, node.start, node.end, written(value));
  if (!parent?.children) return withValue(text, above, typeof key === "number" ? [value] : { [key]: value });
  return withChild(text, parent, typeof key === "number" ? written(value) : `${JSON.stringify(key)}: ${written(value)}`);
}
