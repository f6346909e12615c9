// Numbers for people, the same whatever the reader's locale.

const numberFormats = [];

function fixed(value, decimals) {
  numberFormats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  const digits = numberFormats[decimals].format(Math.abs(value));
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** The decimals that show a number of this size to `digits` significant digits. */
const decimalsFor = (size, digits) =>
  size ? clamp(digits - 1 - Math.floor(Math.log10(Math.abs(size))), 0, 12) : 0;

/** Without trailing zeros. Numbers that stand together share a `size`, so that they round alike. */
function number(value, size = value, digits = 3) {
  const text = fixed(value, decimalsFor(size, digits));
  return text.includes(".") ? text.replace(/\.?0+$/, "") : text;
}

const percent = (share) => `${fixed(100 * share, 1)}%`;
const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);
const counted = (count, noun) => `${fixed(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

/** Whether a name contains what was typed, whatever the case and the accents. */
function matches(name, typed) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain(name).includes(plain(typed.trim()));
}
