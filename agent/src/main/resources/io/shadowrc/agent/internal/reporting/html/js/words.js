// Numbers and names, spelled as in the text report whatever the browser's locale.

const WHOLE_NUMBER = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const ROUND_NUMBER = new Intl.NumberFormat("en-US", {
  notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3,
});
const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
const PRIMITIVES = {
  Z: "boolean", B: "byte", C: "char", S: "short", I: "int", J: "long", F: "float", D: "double",
};

const count = (number) => WHOLE_NUMBER.format(number);
const seconds = (millis) => `${(millis / 1000).toFixed(1)} s`;
const amount = (of) => `${counted(of.objects, "object")} (${bytes(of.bytes)})`;
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/** Rounded at the first digit of the error, but to two digits at least. */
function roughly(number, error = number) {
  let unit = 1;
  while (unit <= error / 10 && unit <= number / 100) {
    unit *= 10;
  }
  return (number < 1e6 ? WHOLE_NUMBER : ROUND_NUMBER).format(Math.round(number / unit) * unit);
}

const countOrEstimate = (number, error) => (error > 0 ? `~${roughly(number, error)}` : count(number));

function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
}

function bytes(number) {
  let unit = 0;
  for (; number >= 999.95; unit++) {
    number /= 1000;
  }
  return `${number.toFixed(unit === 0 ? 0 : 1)}\u00a0${BYTE_UNITS[unit]}`;
}

/** Never rounded to none or to all. */
function share(part, whole) {
  const percent = whole === 0 ? 0 : Math.round((100 * part) / whole);
  if (percent === 0 && part > 0) {
    return "<1%";
  }
  return percent === 100 && part < whole ? ">99%" : `${percent}%`;
}

/** "a, b and c", or "a, b and 7 more", of strings or nodes. */
function series(items, most = Infinity) {
  const shown = items.length > most + 1
    ? [...items.slice(0, most), `${count(items.length - most)} more`]
    : items;
  return shown.map((item, at) => [at === 0 ? "" : at < shown.length - 1 ? ", " : " and ", item]);
}

/** The items that share each key, in the order in which the keys first appear. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
  }
  return groups;
}

/** As in source code: shop.Item[] for [Lshop.Item; */
function typeName(className) {
  const [, brackets, primitive, element] = /^(\[+)(?:([ZBCSIJFD])|L(.*);)$/s.exec(className) ?? [];
  return brackets ? (element ?? PRIMITIVES[primitive]) + "[]".repeat(brackets.length) : className;
}

const lastParts = (name, parts) => name.split(".").slice(-parts).join(".");
const shortType = (className) => lastParts(typeName(className), 1);
const shortField = (field) => lastParts(field, 2);

/** A class's name with its package faint. */
function typeLabel(name) {
  const at = name.lastIndexOf(".") + 1;
  return code(span("faint", name.slice(0, at)), name.slice(at));
}

/** A site without its package, which appears on hover. */
const siteLabel = (site) => html("code", { title: site }, shortSite(site));

function shortSite(site) {
  const at = site.indexOf("(");
  return at > 0 ? lastParts(site.slice(0, at), 2) + site.slice(at) : site;
}

/** The model keeps to ASCII, for the sake of terminals. */
const typeset = (text) => text.replaceAll(" +/- ", "\u00a0\u00b1\u00a0");
const estimateLabel = (text) => span("estimate", typeset(text));

/** How each Sentence.Kind is shown. A short name appears in full on hover. */
const SPANS = {
  plain: (text) => text,
  strong: (text) => html("strong", {}, typeset(text)),
  leak: (text) => span("leak", text),
  good: (text) => span("good", text),
  estimate: estimateLabel,
  field: (name) => html("code", { title: name }, shortField(name)),
  type: (name) => html("code", { title: name }, shortType(name)),
  site: (site) => span("faint", siteLabel(site)),
};

/** A Sentence comes as one list: the kind and then the text of each span. */
const sentence = (spans) => spans.flatMap((kind, at) => (at % 2 === 0 ? [SPANS[kind](spans[at + 1])] : []));
