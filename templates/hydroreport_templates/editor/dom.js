// Building elements, and the widgets that every screen uses: buttons, dialogs, lists and toasts.

import { icon } from "./icons.js";

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked", "selected"]);

/**
 * An element. `props` are attributes, but for `on…` listeners and `style` and `dataset` objects.
 * Children are nodes, texts or lists of them; null and false are skipped. "svg:g" is an SVG tag.
 */
export function h(tag, props, ...children) {
  const node = tag.startsWith("svg") ? document.createElementNS(SVG, tag.replace("svg:", "")) : document.createElement(tag);
  node.append(...nodes(children));
  for (const [key, value] of Object.entries(props ?? {})) {
    if (value === undefined || value === null) continue;
    if (key.startsWith("on")) node.addEventListener(key.slice(2).toLowerCase(), value);
    else if (key === "style") for (const [name, rule] of Object.entries(value)) setStyle(node, name, rule);
    else if (key === "dataset") Object.assign(node.dataset, value);
    else if (PROPERTIES.has(key)) node[key] = value;
    else if (key.startsWith("aria-")) node.setAttribute(key, value);
    else if (value !== false) node.setAttribute(key, value === true ? "" : value);
  }
  return node;
}

/** French punctuation stays on the line of its word. */
const tied = (child) => (typeof child === "string" ? child.replace(/(?<=«) | (?=[»:;?])/g, "\u00a0") : child);
const nodes = (children) => children.flat(Infinity).filter((child) => child || child === 0).map(tied);

function setStyle(node, name, rule) {
  if (name.includes("-")) node.style.setProperty(name, rule);
  else node.style[name] = rule;
}

/** Replace the children of a node, given as for `h`. */
export const fill = (node, ...children) => node.replaceChildren(...nodes(children));

/** A text without its case and accents, for searches. */
export const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();

/** Whether a text holds every word of a search. */
export const matches = (text, search) => fold(search).split(/\s+/).every((word) => fold(text).includes(word));

const sheets = new Map();

/** Load a style sheet of the editor, once. The promise tells when it applies. */
export function stylesheet(name) {
  const load = (done) => document.head.append(h("link", { rel: "stylesheet", href: new URL(name, import.meta.url), onload: done, onerror: done }));
  if (!sheets.has(name)) sheets.set(name, new Promise(load));
  return sheets.get(name);
}

/** A button. `kind` has any of primary, danger, quiet, small; with "square" only its icon shows. */
export function button(label, onclick, { icon: name, kind = "", ...props } = {}) {
  const bare = kind.includes("square");
  const named = bare ? { "aria-label": label, title: label } : {};
  return h("button", { type: "button", class: `button ${kind}`, onclick, ...named, ...props }, name && icon(name), !bare && label);
}

/** A coloured message. `kind` is info, ok, warning or error. */
export const notice = (kind, ...children) => h("div", { class: `notice ${kind}` }, icon(kind), h("div", { class: "grow" }, children));

/**
 * A modal dialog. Its promise gives the `value` of the chosen action, or null after Escape, and has
 * `close(value)`. An action is {label, value, kind, run}: Enter chooses the primary one. What `run`
 * returns is the value; if that is false, or if it throws, the dialog stays open.
 */
export function dialog({ title, body, actions = [{ label: "Fermer", kind: "primary" }], wide = false }) {
  let answer = null;
  const mistake = h("div", { role: "alert" });
  const close = (value = null) => {
    answer = value;
    box.close();
  };
  let running = false;
  const choose = async (action) => {
    if (!action || running) return;
    running = true;
    try {
      const value = await action.run?.();
      if (value !== false) close(value ?? action.value ?? (action.run ? true : null));
    } catch (error) {
      fill(mistake, notice("error", error.message));
    }
    running = false;
  };
  const main = actions.find((action) => /primary|danger/.test(action.kind));
  const buttons = actions.map((action) =>
    action === main ? button(action.label, null, { kind: action.kind, type: "submit" }) : button(action.label, () => choose(action), { kind: action.kind }),
  );
  const onsubmit = (event) => {
    event.preventDefault();
    choose(main);
  };
  // Browsers send a form from its text fields alone.
  const onkeydown = (event) => {
    if (event.key !== "Enter" || !event.target.matches("select") || event.defaultPrevented) return;
    event.preventDefault();
    event.currentTarget.requestSubmit();
  };
  const box = h("dialog", { class: `dialog ${wide ? "wide" : ""}`, "aria-label": title },
    h("form", { onsubmit, onkeydown },
      h("h2", { class: "dialog-title" }, title),
      h("div", { class: "dialog-body stack" }, typeof body === "string" ? h("p", null, body) : body, mistake),
      h("div", { class: "dialog-actions" }, buttons)));
  const closed = new Promise((resolve) => box.addEventListener("close", () => {
    box.remove();
    resolve(answer);
  }));
  document.body.append(box);
  box.showModal();
  return Object.assign(closed, { close, element: box });
}

const MOST_OPTIONS = 200;

/** A dialog to search a list of {label, detail, aside, group, …}. It gives the chosen item, or null. */
export function pick({ title, items, placeholder = "Rechercher…", empty = "Rien ne correspond." }) {
  let shown = [];
  let active = 0;
  const list = h("ul", { class: "options", role: "listbox", id: "options", "aria-label": title, tabindex: -1 });
  const highlight = (index) => {
    active = Math.max(0, Math.min(index, shown.length - 1));
    const options = list.querySelectorAll("[role=option]");
    options.forEach((option, rank) => option.setAttribute("aria-selected", rank === active));
    options[active]?.scrollIntoView({ block: "nearest" });
    if (!active) list.scrollTop = 0;
    search.setAttribute("aria-activedescendant", `option-${active}`);
  };
  const option = (item, rank) => [
    item.group && item.group !== shown[rank - 1]?.group && h("li", { class: "caption", role: "presentation" }, item.group),
    h("li", { role: "option", id: `option-${rank}`, onclick: () => box.close(item) },
      h("span", { class: "grow" }, item.label, item.detail && h("small", null, item.detail)),
      item.aside && h("span", { class: "muted number" }, item.aside)),
  ];
  const filter = () => {
    const found = items.filter((item) => matches([item.group, item.label, item.detail].join(" "), search.value));
    shown = found.slice(0, MOST_OPTIONS);
    const rest = found.length > shown.length ? "Précisez la recherche pour voir la suite." : !found.length && empty;
    fill(list, shown.map(option), rest && h("li", { class: "empty", role: "presentation" }, rest));
    highlight(shown.findIndex((item) => matches(item.label, search.value)));
  };
  const onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (!step) return;
    event.preventDefault();
    highlight(active + step);
  };
  const search = h("input", { class: "input", role: "combobox", "aria-controls": "options", "aria-expanded": true, "aria-label": placeholder, placeholder, oninput: filter, onkeydown });
  const box = dialog({ title, body: [search, list], actions: [{ label: "Annuler" }, { label: "Choisir", kind: "primary", run: () => shown[active] ?? false }] });
  box.element.style.width = "620px";
  filter();
  return box;
}

/** A passing message. `kind` may be "error", and `action` is {label, run}. */
export function toast(message, { kind = "", action } = {}) {
  const area = document.getElementById("toasts");
  const run = () => {
    node.remove();
    action.run();
  };
  const node = h("div", { class: `toast ${kind}` }, message, action && h("button", { class: "link", type: "button", onclick: run }, action.label));
  area.append(node);
  if (area.children.length > 2) area.firstChild.remove();
  setTimeout(() => node.remove(), kind === "error" || action ? 8000 : 3500);
}
