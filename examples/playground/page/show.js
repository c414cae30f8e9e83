// Turns answers into elements. Everything goes in as text, so no pattern can become markup.

export function element(tag, className, ...children) {
  const e = document.createElement(tag);
  if (className) e.className = className;
  e.append(...children.filter(Boolean));
  return e;
}

export function button(label, onClick) {
  const b = element("button", "", label);
  b.type = "button";
  b.addEventListener("click", () => onClick(b));
  return b;
}

function code(pieces, className) {
  return element("code", className, ...pieces.map((p) => (p.mark ? element("span", p.mark, p.text) : p.text)));
}

// A note has pieces of patterns between back quotes.
function prose(text) {
  const parts = text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? element("code", "", part) : part));
  return element("p", "note", ...parts);
}

// The clipboard is missing on a page that is neither local nor HTTPS.
async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const focused = document.activeElement;
  const area = element("textarea", "", text);
  document.body.append(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  focused.focus();
  if (!copied) throw new Error("refused");
}

function copier(label, text) {
  return button(label, async (b) => {
    b.textContent = await copy(text).then(() => "Copied", () => "Not copied");
    setTimeout(() => (b.textContent = label), 1000);
  });
}

function showItem(item, adopt) {
  const buttons = [];
  if (item.copy) {
    buttons.push(copier("Copy", item.copy.text), copier("as Go", item.copy.go), copier("as JSON", JSON.stringify(item.copy.text)));
  }
  if (item.offer) buttons.push(button(item.offer.label, () => adopt(item.offer.state)));
  return element("div", "item",
    item.label && element("span", "label", item.label),
    item.pieces && code(item.pieces, "text"),
    item.was && code(item.was, "was"),
    (item.note || buttons.length > 0) &&
      element("div", "foot", item.note && prose(item.note), buttons.length > 0 && element("span", "buttons", ...buttons)));
}

function table(rows) {
  const row = (cells, i) => element("tr", "", ...cells.map((cell) => element(i === 0 ? "th" : "td", "", showItem(cell))));
  return element("div", "table", element("table", "", ...rows.map(row)));
}

// As an image, a picture can run no script.
function picture(svg) {
  const image = element("img");
  image.src = "data:image/svg+xml;base64," + svg;
  image.alt = "The smallest automaton. Steps and equations has it as text.";
  const frame = element("div", "picture", image);
  frame.tabIndex = 0; // to scroll it by keyboard
  const zoom = button("Full size", (b) => (b.textContent = frame.classList.toggle("full") ? "Fit" : "Full size"));
  zoom.hidden = true;
  image.addEventListener("load", () => {
    zoom.hidden = image.naturalWidth <= frame.clientWidth;
    // Much smaller, its labels cannot be read, so it scrolls.
    if (frame.clientWidth < 0.8 * image.naturalWidth) zoom.click();
  });
  return element("div", "", frame, element("div", "foot", element("span", "buttons", zoom)));
}

// Fills a box. Adopt gets the state that the user accepts.
export function show(box, answer, adopt) {
  box.className = answer.failed ? "failed" : "";
  box.replaceChildren(...[
    answer.note && prose(answer.note),
    ...(answer.items ?? []).map((item) => showItem(item, adopt)),
    ...(answer.tables ?? []).map(table),
    answer.picture && picture(answer.picture),
  ].filter(Boolean));
}
