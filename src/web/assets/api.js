// The server's side of the page. A cookie carries the token.

export class Refusal extends Error {
  constructor(message, status, problems = []) {
    super(message);
    Object.assign(this, { status, problems });
  }
}

export const conflict = 409;
const gone = "The workbench does not answer. Start it again with “milkrun serve”, and open the address that it prints. " +
  "All that was saved is in your folder.";

async function send(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Refusal(gone, 0);
  });
  if (response.ok) return response.json();
  const isJson = response.headers.get("Content-Type") === "application/json";
  const { message, problems } = isJson ? await response.json() : { message: await response.text() };
  throw new Refusal(message, response.status, problems);
}

export const ask = (action, request = {}) =>
  send(`do/${action}`, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) });

const query = (values) => Object.entries(values).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&");

/** `version` is that of the file which this replaces, or empty for a new one. */
export const put = (name, version, body) =>
  send(`file?${query({ name, version })}`, { method: "PUT", headers: { "Content-Type": "application/octet-stream" }, body });

export const addressOf = (subject, values) => `get/${subject}?${query(values)}`;
