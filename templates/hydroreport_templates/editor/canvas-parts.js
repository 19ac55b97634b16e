// What the plan and the diagram both put around their drawing.

import { button, dialog, fill, go, h, icon, notice, sentence } from "./core.js";

export const STATUSES = {
  conforme: { label: "Conforme", icon: "ok" },
  avertissement: { label: "Avertissement", icon: "warning" },
  non_conforme: { label: "Non conforme", icon: "error" },
  erreur: { label: "À compléter", icon: "edit" },
  attente: { label: "Non calculé", icon: "clock" },
};

export function zoomButtons(view, fit) {
  return h("div", { class: "canvas-zoom" },
    button("Agrandir (+)", () => view.zoom(1.4), { icon: "plus", kind: "square" }),
    button("Réduire (−)", () => view.zoom(1 / 1.4), { icon: "minus", kind: "square" }),
    button("Tout voir (T)", fit, { icon: "fit", kind: "square" }));
}

// `rows` are pairs of a key and of what it does.
export function keysButton(rows) {
  const row = ([keys, effect]) => h("tr", null, h("td", null, h("kbd", null, keys)), h("td", null, effect));
  const show = () => dialog({ title: "Au clavier", body: h("table", { class: "table canvas-keys" }, rows.map(row)) });
  return button("Au clavier", show, { icon: "help", kind: "quiet square" });
}

// `rows` are {label, text}.
export function valueList(rows) {
  const pair = ({ label, text }) => [h("dt", null, label), h("dd", { class: "number" }, text)];
  return rows.length > 0 && h("dl", { class: "canvas-values" }, rows.map(pair));
}

export function badge(status) {
  return h("span", { class: `badge ${status}` }, icon(STATUSES[status].icon), STATUSES[status].label);
}

export function checkNotices(checks) {
  return checks.map(({ status, label, message }) =>
    notice(STATUSES[status].icon, h("strong", null, label), h("p", null, message)));
}

// A mistake, which leads to its field. `section` is the path of the works that it is shown for.
export function errorNotice({ cause, fix, label, works, path }, section) {
  const own = section.every((part, depth) => path[depth] === part);
  const place = [!own && works, label].filter(Boolean).join(" : ");
  return notice("error",
    place && h("button", { class: "link", type: "button", onclick: () => go("chapitre", { path }) }, place),
    h("p", null, `${sentence(cause)} ${fix}`));
}

// Gives a function that runs `task`, never twice at once: its promise waits for a run begun after the call.
export function inTurn(task) {
  let running = Promise.resolve();
  let waiting = null;
  return () => {
    waiting ??= running.then(() => {
      waiting = null;
      return task();
    });
    running = waiting.catch(() => {});
    return waiting;
  };
}

// A panel whose `show()` fills it with `content()`. That waits for the end of a click, which would
// be lost, and gives the focus to `fallback()` if what had it is gone.
export function sidePanel(content, fallback) {
  const element = h("aside", { class: "canvas-panel", "aria-label": "Détails" });
  let [pressed, due] = [false, false];
  const show = () => {
    due = pressed;
    if (!pressed && keepingFocus(element, () => fill(element, content()))) fallback().focus({ preventScroll: true });
  };
  const release = () => setTimeout(() => {
    pressed = false;
    if (due) show();
  });
  element.addEventListener("pointerdown", ({ target }) => {
    pressed = !target.closest("select");
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { once: true });
  });
  return { element, show };
}

// Calls `draw`, and leaves the focus, with what was being typed, on the same `data-named` or else `data-key`.
export function keepingFocus(container, draw) {
  const active = container.contains(document.activeElement) ? document.activeElement : null;
  const typing = active?.matches("input") && [active.value, active.selectionStart, active.selectionEnd];
  const dirty = typing && active.value !== active.dataset.shown;
  if (active) active.dataset.leaving = "oui";
  draw();
  const sameBy = (name) => active?.dataset[name] && container.querySelector(`[data-${name}="${CSS.escape(active.dataset[name])}"]`);
  const again = sameBy("named") || sameBy("key");
  if (!again) return Boolean(active);
  again.focus({ preventScroll: true });
  if (dirty) again.value = typing[0];
  if (typing) again.setSelectionRange(typing[1], typing[2]);
  return false;
}
