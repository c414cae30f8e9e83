// Keeps the fields, the address and the answers in step.
import { examples } from "./examples.js";
import { button, show } from "./show.js";

const defaults = { pattern: "", syntax: "", use: "", alphabet: "", to: "", plain: "", other: "", lines: "", against: "" };
const field = (name) => document.getElementById(name);
const box = (topic) => document.querySelector(`[data-topic=${topic}]`);

// Each request fills some boxes, and is made anew when one of its fields changes.
const common = ["pattern", "syntax", "use", "alphabet"];
const requests = [
  {
    path: "pattern", needs: "pattern", fields: [...common, "to", "plain"],
    topics: ["reading", "shortest", "readable", "efficient", "faults", "growth", "translation", "samples", "picture", "steps", "equations"],
  },
  { path: "compare", needs: "other", fields: [...common, "other"], topics: ["relation", "both", "only"] },
  { path: "test", needs: "lines", fields: [...common, "to", "plain", "lines", "against"], topics: ["lines"] },
];

function readState() {
  const value = (name) => {
    if (name === "plain") return field(name).checked ? "yes" : "";
    return name === "use" && ["textbook", "xsd"].includes(field("syntax").value) ? "" : field(name).value;
  };
  return Object.fromEntries(Object.keys(defaults).map((name) => [name, value(name)]));
}

function adopt(state) {
  for (const [name, value] of Object.entries(state)) {
    if (!Object.hasOwn(defaults, name)) continue;
    field(name)[name === "plain" ? "checked" : "value"] = value;
    if (field(name).selectedIndex === -1) field(name).value = defaults[name];
  }
  update();
}

// A state that replaces what was typed gets an entry of its own in the history, so that Back undoes it.
function jump(state) {
  history.pushState(null, "", location.hash);
  adopt(state);
}

// Yields the answers, which come a line at a time.
async function* answers(path, state, signal) {
  const body = JSON.stringify({ ...state, plain: Boolean(state.plain) });
  const response = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal });
  if (!response.ok) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

function failure(error) {
  return { failed: true, note: error instanceof TypeError ? "The server does not answer. Is it still running?" : error.message };
}

const latest = new Map(); // the answer of each topic, or null

function fill(topic, answer) {
  const b = box(topic);
  show(b, answer ?? {}, (state) => {
    jump(state);
    field("pattern").focus();
  });
  b.inert = false;
  latest.set(topic, answer);
  fold();
}

const forms = ["shortest", "readable", "efficient"];
const formOf = (topic) => latest.get(topic)?.items?.[0]?.copy?.text;
const repeatsAForm = (topic) => formOf(topic) && forms.slice(0, Math.max(0, forms.indexOf(topic))).some((other) => formOf(other) === formOf(topic));

// A heading shows only above an answer that has something new to say, and a card only around one.
function fold() {
  for (const [topic, answer] of latest) {
    const b = box(topic);
    if (b.parentElement.tagName === "DIV") b.parentElement.hidden = Boolean(!answer || answer.brief || answer.folded || repeatsAForm(topic));
    const card = b.closest(".card:not(.always, #input)");
    if (card) card.hidden = !card.querySelector(":scope > div:not([hidden])");
  }
  field("briefs").textContent = ["faults", "growth", "shortest"].map((topic) => latest.get(topic)?.brief).filter(Boolean).join(" ");
  field("briefs").hidden = !field("briefs").textContent;
}

// Until its new answer comes, a box keeps the old one, dimmed and out of reach.
async function ask(request, state) {
  request.controller?.abort();
  request.controller = new AbortController();
  const signal = request.controller.signal;
  const waiting = new Set(request.topics);
  for (const topic of waiting) box(topic).inert = true;
  try {
    for await (const answer of state.pattern && state[request.needs] ? answers(request.path, state, signal) : []) {
      if (signal.aborted) return;
      fill(answer.topic, answer);
      waiting.delete(answer.topic);
    }
  } catch (error) {
    if (signal.aborted) return;
    request.asked = null;
    fill(request.topics[0], failure(error));
    waiting.delete(request.topics[0]);
  }
  if (signal.aborted) return;
  for (const topic of waiting) fill(topic, null);
}

function update() {
  const state = readState();
  for (const request of requests) {
    const asked = JSON.stringify(request.fields.map((name) => state[name]));
    if (asked !== request.asked) {
      request.asked = asked;
      ask(request, state);
    }
  }
  fill("file", null);
  field("alphabet-field").hidden = state.syntax !== "textbook";
  for (const option of field("against").options) {
    option.disabled = state.syntax === "textbook" && ["readable", "efficient"].includes(option.value);
  }
  field("plain-field").hidden = state.syntax === "textbook";
  field("use-field").hidden = ["textbook", "xsd"].includes(state.syntax);
  // The part after # never goes to a server.
  const changed = Object.entries(state).filter(([name, value]) => value !== defaults[name]);
  history.replaceState(null, "", "#" + new URLSearchParams(changed));
}

const base64 = (bytes) => btoa(Array.from(new Uint8Array(bytes), (b) => String.fromCharCode(b)).join(""));

// In base64, this is within what the server takes.
const largestFile = 150_000;

async function open(file) {
  let answer;
  try {
    if (file.size > largestFile) throw new Error("the file is too large for the page; the program solve takes it");
    for await (answer of answers("jflap", { syntax: "textbook", file: base64(await file.arrayBuffer()) }));
  } catch (error) {
    answer = failure(error);
  }
  if (!answer.failed) jump(answer.items[0].offer.state);
  fill("file", { failed: answer.failed, items: [{ label: file.name, note: answer.note ?? "The pattern is now an expression for this automaton." }] });
}

const fromAddress = () => adopt({ ...defaults, ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))) });

for (const name of Object.keys(defaults)) field(name).addEventListener("input", update);
for (const [name, state] of Object.entries(examples)) field("examples").append(button(name, () => jump({ ...defaults, ...state })));
field("open").addEventListener("click", () => field("file").click());
field("file").addEventListener("change", async () => {
  if (field("file").files.length > 0) await open(field("file").files[0]);
  field("file").value = ""; // so that the same file can be opened again
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
addEventListener("hashchange", fromAddress);
fromAddress();
