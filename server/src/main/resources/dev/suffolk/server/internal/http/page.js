// The search page. The address holds its whole state: an action changes the address, and render()
// shows what the address says. Whatever comes from an index or the address is added as text.

const HITS_A_PAGE = 20;
const CHART_BARS = 10;
const LONGEST_PARTS = 10;
const CONTEXT_BYTES = 60;
const DOCUMENT_BYTES = 4000;
// Each page of hits locates and sorts them all, which takes too long for a very common pattern.
const MOST_HITS = 10000;
const CHECKBOXES = ["gaps", "both-strands", "iupac"];
const SEARCH_KEYS = ["index", "pattern", "mismatches", ...CHECKBOXES];
const DOCUMENT_KEYS = ["document", "start", "end", "from"];

const byId = (id) => document.getElementById(id);
const address = () => new URLSearchParams(location.search);
const wholeNumber = (key) => (/^\d{1,15}$/.test(address().get(key)) ? Number(address().get(key)) : 0);
const digits = (number) => number.toLocaleString("en");
const counted = (number, noun, plural = noun + "s") => `${digits(number)} ${number === 1 ? noun : plural}`;

let indexes = [];
// The pattern's count, or null if there is no pattern or counting failed.
let occurrences = Promise.resolve(null);

// Talking to the server

async function request(path, body, signal) {
  const token = sessionStorage.getItem("token");
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const post = body && { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(path, { ...post, headers, signal }).catch(() => {
    throw new Error("the server doesn't answer");
  });
  const answer = await response.json().catch(() => ({}));
  signal?.throwIfAborted();
  if (response.status === 401) {
    askForToken();
    throw new Error(token ? "the token is wrong" : "");
  }
  if (!answer.results) {
    throw new Error(answer.error ?? `the server answered with status ${response.status}`);
  }
  return answer;
}

function query(name, parameters, signal) {
  return request(`api/${encodeURIComponent(chosenIndex())}/${name}`, parameters, signal);
}

function chosenIndex() {
  return address().get("index") ?? (indexes.find((index) => !index.error) ?? indexes[0]).name;
}

function searchParameters() {
  const isSet = (key) => address().get(key) === "true";
  return {
    pattern: address().get("pattern"),
    [isSet("gaps") ? "edits" : "mismatches"]: wholeNumber("mismatches") || undefined,
    "both-strands": isSet("both-strands") || undefined,
    iupac: isSet("iupac") || undefined,
  };
}

/** Returns a range of a document, with as much of some context as the document has. */
async function passage(number, start, end, context, signal) {
  const parameters = { name: String(number), number: true, start, end, context };
  const [found] = (await query("extract", parameters, signal)).results;
  const bytes = toBytes(found.text);
  return { ...found, slice: (from, to) => toText(bytes.subarray(from - found.start, to - found.start)) };
}

// Offsets count bytes, so text is cut as bytes. The server sends a byte that isn't UTF-8 as the
// lone surrogate U+DC00 plus its value.

function toBytes(text) {
  const encoder = new TextEncoder();
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Uint8Array.from(
    pieces.flatMap((piece, i) => (i % 2 ? [piece.charCodeAt(0) & 0xff] : [...encoder.encode(piece)])),
  );
}

function toText(bytes) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

// Showing

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function nameOf(result) {
  return Object.assign(element("span", "name", result.name), { title: result.name });
}

function say(id, state, text) {
  Object.assign(byId(id), { className: state, textContent: text });
}

function sayFailure(id, error) {
  say(id, error.message && "failed", error.message && `Failed: ${error.message}.`);
}

/**
 * Returns a part of the page, which is shown again when one of its keys in the address changes.
 * Its earlier requests are then dropped, which stops their queries on the server too.
 */
function part(statusId, keys, show) {
  let shown;
  let requests;
  return async (always) => {
    const state = JSON.stringify(keys.map((key) => address().get(key)));
    if (state === shown && !always) {
      return;
    }
    shown = state;
    requests?.abort();
    requests = new AbortController();
    const { signal } = requests;
    try {
      await show(signal);
    } catch (error) {
      if (!signal.aborted) {
        sayFailure(statusId, error);
      }
    }
  };
}

function showForm() {
  byId("index").value = chosenIndex();
  byId("pattern").value = address().get("pattern") ?? "";
  byId("mismatches").value = wholeNumber("mismatches");
  CHECKBOXES.forEach((key) => (byId(key).checked = address().get(key) === "true"));
  document.title = address().get("pattern") ? `${address().get("pattern")} - Suffolk` : "Suffolk";
  describeIndex();
}

function describeIndex() {
  const index = indexes.find(({ name }) => name === byId("index").value);
  byId("about").textContent = index?.kind
    ? `${counted(index.documents, "document")}, ${counted(index.symbols, "symbol")}, ${index.kind}`
    : (index?.error ?? "");
}

async function showCount(signal) {
  showForm();
  byId("results").hidden = true;
  byId("warnings").replaceChildren();
  occurrences = Promise.resolve(null);
  if (!address().get("pattern")) {
    say("status", "note", "Type a pattern to find it in the documents.");
    return;
  }
  say("status", "waiting", "Searching");
  const asked = query("count", searchParameters(), signal);
  occurrences = asked.then((answer) => answer.results[0].occurrences, () => null);
  const { results, warnings = [] } = await asked;
  const count = results[0].occurrences;
  say("status", count ? "count" : "empty", count ? counted(count, "occurrence") : "No occurrences.");
  byId("warnings").append(...warnings.map((warning) => element("li", "", `Note: ${warning}.`)));
  byId("results").hidden = count === 0;
}

async function showChart(signal) {
  byId("chart").replaceChildren();
  if (!(await occurrences) || signal.aborted) {
    return;
  }
  say("chart-status", "waiting", "Ranking");
  const { results } = await query("docs", { ...searchParameters(), top: CHART_BARS }, signal);
  say("chart-status", "", "");
  for (const result of results) {
    const bar = element("span", "bar");
    bar.style.width = `${(100 * result.occurrences) / results[0].occurrences}%`;
    byId("chart").append(element("li", "", nameOf(result), element("span", "", digits(result.occurrences)), bar));
  }
}

/** Offers the maximal matches of a pattern that doesn't occur, each as a search of its own. */
async function showParts(signal) {
  byId("parts-section").hidden = true;
  const isSparse = indexes.find(({ name }) => name === chosenIndex())?.kind?.startsWith("sparse");
  if ((await occurrences) !== 0 || signal.aborted || isSparse) {
    return;
  }
  const { pattern, "both-strands": bothStrands } = searchParameters();
  const bytes = toBytes(pattern);
  // A quarter of the pattern says something about it, and so do 19 bytes of any pattern.
  const least = Math.max(4, Math.min(19, Math.floor(bytes.length / 4)));
  byId("parts").replaceChildren();
  byId("parts-section").hidden = false;
  say("parts-status", "waiting", "Matching");
  const parameters = { query: pattern, "min-length": least, "both-strands": bothStrands, size: MOST_HITS };
  const { results } = await query("match", parameters, signal);
  const longest = results.sort((a, b) => b.end - b.start - (a.end - a.start)).slice(0, LONGEST_PARTS);
  say("parts-status", "", "");
  byId("parts").append(...longest.map((match) => partRow(match, bytes)));
  byId("parts-section").hidden = longest.length === 0;
}

function partRow(match, bytes) {
  // A match may begin or end within a character.
  const text = toText(bytes.subarray(match.start, match.end)).replace(/^\ufffd+|\ufffd+$/g, "");
  const facts = `${digits(match.start)}–${digits(match.end)}, ${counted(match.occurrences, "occurrence")}`;
  const link = element("a", "", element("mark", "name", text), element("span", "aside", facts));
  link.href = changed({ pattern: text, mismatches: undefined, gaps: undefined, iupac: undefined, page: undefined });
  return element("li", "", link);
}

async function showHits(signal) {
  byId("hits").replaceChildren();
  byId("previous").disabled = byId("next").disabled = true;
  const count = await occurrences;
  if (!count || signal.aborted) {
    return;
  }
  say("hits-status", "waiting", "Locating");
  const from = (currentPage() - 1) * HITS_A_PAGE;
  const parameters = { ...searchParameters(), limit: MOST_HITS, from, size: HITS_A_PAGE };
  const { results, more } = await query("locate", parameters, signal);
  const rows = await Promise.all(results.map((hit) => hitRow(hit, signal)));
  const all = count > MOST_HITS ? `a sample of ${digits(MOST_HITS)}` : digits(count);
  const range = `${digits(from + 1)} to ${digits(from + rows.length)} of ${all}`;
  say("hits-status", rows.length ? "note" : "empty", rows.length ? range : "This page is past the last hit.");
  byId("hits").append(...rows);
  byId("previous").disabled = from === 0;
  byId("next").disabled = !more;
}

function currentPage() {
  return wholeNumber("page") || 1;
}

async function hitRow(hit, signal) {
  const around = await passage(hit.document, hit.start, hit.end, CONTEXT_BYTES, signal);
  const oneLine = (from, to) => around.slice(from, to).replace(/[\0-\x1f]/g, " ");
  const facts = [`${digits(hit.start)}–${digits(hit.end)}`];
  if (hit.strand && address().get("both-strands") === "true") {
    facts.push(`${hit.strand} strand`);
  }
  if (hit.score) {
    facts.push(counted(hit.score, "error"));
  }
  // The context's outer ends may cut a character in two.
  const before = element("span", "before", oneLine(around.start, hit.start).replace(/^\ufffd+/, ""));
  const after = element("span", "", oneLine(hit.end, around.end).replace(/\ufffd+$/, ""));
  const link = element(
    "a",
    "",
    element("span", "place", nameOf(hit), element("span", "aside", facts.join(", "))),
    element("span", "context", before, element("mark", "", oneLine(hit.start, hit.end)), after),
  );
  link.href = changed({ document: hit.document, start: hit.start, end: hit.end });
  return element("li", "", link);
}

async function showDocument(signal) {
  if (!address().has("document")) {
    byId("document").close();
    return;
  }
  if (!byId("document").open) {
    byId("document-name").textContent = "Document";
    byId("document").showModal();
  }
  byId("document-text").replaceChildren();
  byId("document-text").focus();
  byId("earlier").disabled = byId("later").disabled = true;
  say("document-status", "waiting", "Reading");
  const from = shownOffset();
  // One byte more than is shown tells whether the document goes on.
  const around = await passage(wholeNumber("document"), from, from, DOCUMENT_BYTES + 1, signal);
  const to = Math.min(around.end, from + DOCUMENT_BYTES);
  const [start, end] = ["start", "end"].map((key) => Math.max(from, Math.min(to, wholeNumber(key))));
  const mark = element("mark", "", around.slice(start, end));
  byId("document-name").textContent = around.name;
  byId("document-text").append(around.slice(from, start), mark, around.slice(end, to));
  if (start < end) {
    mark.scrollIntoView({ block: "center" });
  }
  say("document-status", "note", `Bytes ${digits(from)} to ${digits(to)}`);
  byId("earlier").disabled = from === 0;
  byId("later").disabled = to === around.end;
}

function shownOffset() {
  return address().has("from") ? wholeNumber("from") : Math.max(0, wholeNumber("start") - DOCUMENT_BYTES / 2);
}

// The count comes first, since the other results wait for it.
const parts = [
  part("status", SEARCH_KEYS, showCount),
  part("chart-status", SEARCH_KEYS, showChart),
  part("parts-status", SEARCH_KEYS, showParts),
  part("hits-status", [...SEARCH_KEYS, "page"], showHits),
  part("document-status", ["index", ...DOCUMENT_KEYS], showDocument),
];

function render(always = false) {
  if (indexes.length > 0) {
    parts.forEach((show) => show(always));
  }
}

// Acting

/** Returns the address with some keys set, or removed where their value is undefined. */
function changed(values, parameters = address()) {
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined) {
      parameters.delete(key);
    } else {
      parameters.set(key, value);
    }
  }
  return `?${parameters}`;
}

function go(url, always) {
  if (url !== location.search) {
    history.pushState(null, "", url);
  }
  render(always);
}

function search(event) {
  event.preventDefault();
  const values = { index: byId("index").value, pattern: byId("pattern").value };
  values.mismatches = byId("mismatches").valueAsNumber || undefined;
  CHECKBOXES.forEach((key) => (values[key] = byId(key).checked || undefined));
  go(changed(values, new URLSearchParams()), true);
}

function turnPage(step) {
  byId("hits-title").focus();
  go(changed({ page: currentPage() + step }));
}

function followLink(event) {
  const link = event.target.closest("a");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    go(link.search);
  }
}

function closeDocument(event) {
  event.preventDefault();
  go(changed(Object.fromEntries(DOCUMENT_KEYS.map((key) => [key, undefined]))));
}

function moveInDocument(step) {
  go(changed({ from: Math.max(0, shownOffset() + step * DOCUMENT_BYTES) }));
}

function askForToken() {
  byId("document").close();
  byId("search").hidden = byId("results").hidden = true;
  byId("unlock").hidden = false;
  byId("token").focus();
}

function unlock(event) {
  event.preventDefault();
  sessionStorage.setItem("token", byId("token").value.trim());
  start();
}

async function start() {
  say("status", "waiting", "Loading");
  try {
    indexes = (await request("api/indexes")).results;
  } catch (error) {
    sayFailure("status", error);
    return;
  }
  byId("index").replaceChildren(...indexes.map(({ name }) => new Option(name, name)));
  byId("unlock").hidden = true;
  byId("search").hidden = false;
  byId("pattern").focus();
  render(true);
}

// The server's own address has a token where the system can't tell it who asks.
if (location.hash.startsWith("#token=")) {
  sessionStorage.setItem("token", location.hash.slice("#token=".length));
  history.replaceState(null, "", location.pathname + location.search);
}

byId("unlock").addEventListener("submit", unlock);
byId("search").addEventListener("submit", search);
byId("index").addEventListener("change", describeIndex);
byId("previous").addEventListener("click", () => turnPage(-1));
byId("next").addEventListener("click", () => turnPage(1));
byId("hits").addEventListener("click", followLink);
byId("parts").addEventListener("click", followLink);
byId("close").addEventListener("click", closeDocument);
byId("document").addEventListener("cancel", closeDocument);
byId("earlier").addEventListener("click", () => moveInDocument(-1));
byId("later").addEventListener("click", () => moveInDocument(1));
addEventListener("popstate", () => render());
start();
