// The field in which a text is written, over a copy of it that carries the colours.

import { api, button, fill, h, notice, onChange, sentence, state } from "./core.js";
import { onDrop } from "./import.js";
import { textOf } from "./text-saving.js";
import { codesIn, forget, keepWhole, learn, shown, spelt } from "./text-tokens.js";
import { Tools } from "./text-tools.js";

const LONGEST_COLOURED = 200_000;
const TOKENS = /(?<token>⟦[^⟦⟧]*⟧)|(?<result>\{\{.*?\}\}|\$\$?[^$\n]+\$\$?)|(?<strong>\*\*[^*\n]+\*\*)|(?<quote>\[-?@[^\]\n]*\]|(?<![\p{L}\d])@[\p{L}\d][\p{L}\d_:.-]*[\p{L}\d])|(?<faint>\{[#%-].*?\}|<!--.*?-->|\]\([^)\n]*\))/gu;

function coloured(line) {
  const parts = [];
  let end = 0;
  // Text nodes, which `h` leaves as they are: the copy must wrap as the field does.
  for (const found of line.matchAll(TOKENS)) {
    const kind = Object.keys(found.groups).find((name) => found.groups[name]);
    const look = kind === "token" ? (spelt(found[0]).startsWith("{") ? "result" : "quote") : kind;
    parts.push(new Text(line.slice(end, found.index)), h("span", { class: look }, new Text(found[0])));
    end = found.index + found[0].length;
  }
  return [...parts, new Text(line.slice(end) || "\u200b")];
}

/** `params`: the `file`, a `label`, its `language`, and `pointed(line)`, told where the caret is. */
export function mountWriting(container, { file, label, language, pointed }) {
  const text = textOf(file);
  const direction = language === "ar" ? "rtl" : "ltr";
  const area = h("textarea", { "aria-label": label, lang: language, dir: direction, readonly: true, placeholder: "Écrivez ici. Une ligne vide sépare deux paragraphes." });
  const copy = h("div", { class: "text-copy", "aria-hidden": true, dir: direction });
  const [alerts, mistakes] = [h("div", { class: "text-alerts", role: "alert" }), h("div", { class: "text-alerts", role: "status" })];
  const tools = new Tools(area);
  let wrong = new Map();

  function colour() {
    const isLong = area.value.length > LONGEST_COLOURED;
    const line = (words, index) => h("div", { class: `${/^#+ /.test(words) ? "heading" : ""} ${wrong.get(index + 1) ?? ""}` }, coloured(words));
    fill(copy, isLong ? new Text(area.value) : area.value.split("\n").map(line));
    copy.scrollTop = area.scrollTop;
  }

  function redraw() {
    if (area.value === shown(text.text)) return;
    const [old, before] = [spelt(area.value), spelt(area.value.slice(0, area.selectionStart))];
    const kept = text.text.startsWith(before) ? before.length : Math.max(0, before.length + text.text.length - old.length);
    area.value = shown(text.text);
    const caret = shown(text.text.slice(0, kept)).length;
    area.setSelectionRange(caret, caret);
    colour();
  }

  /** Not while typing, which would lose the field's own undo. Without labels, the codes stay in sight. */
  async function relabel() {
    if (!codesIn(text.text).length) return;
    const labels = await api.get("/api/textes/libelles", { fichier: file }).catch(() => null);
    if (!labels || !area.isConnected || document.querySelector("dialog[open]")) return;
    forget();
    for (const [code, words] of Object.entries(labels)) learn(code, words);
    redraw();
  }

  function show() {
    area.readOnly = text.base === null;
    if (spelt(area.value) !== text.text) {
      redraw();
      relabel();
    }
    const understood = () => {
      text.doubled = false;
      show();
    };
    fill(alerts,
      text.failure && notice("error", h("strong", null, "Ce texte n’est pas encore enregistré. "), text.failure.message, " Il est gardé ici, et le sera dès que possible."),
      text.doubled && notice("warning", "Un passage a aussi été modifié ailleurs. Ses deux versions se suivent dans le texte : effacez celle qui est de trop. ", button("Compris", understood, { kind: "small" })));
  }

  const load = () => text.load().catch((error) => fill(alerts, notice("error", error.message)));
  const lineAt = () => area.value.slice(area.value.lastIndexOf("\n", area.selectionStart - 1) + 1).split("\n")[0];

  function goTo(line) {
    const lines = area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, words) => sum + words.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    area.scrollTop = (copy.children[line - 1]?.offsetTop ?? 0) - 60;
  }

  area.addEventListener("input", () => {
    text.type(spelt(area.value));
    colour();
  });
  area.addEventListener("scroll", () => (copy.scrollTop = area.scrollTop));
  area.addEventListener("blur", () => text.save());
  for (const type of ["click", "keyup"]) area.addEventListener(type, () => pointed(spelt(lineAt())));
  tools.listen();
  keepWhole(area, (words) => tools.type(words));
  const sheet = h("div", { class: "text-sheet" }, copy, area);
  onDrop(sheet, (dropped) => tools.take(dropped));
  fill(container, tools.bar(() => text.save()), alerts, sheet, mistakes);
  text.changed = show;
  const stop = onChange(() => load().then(() => state.foreign && relabel()));
  show();
  const ready = load();

  return {
    focus: () => ready.then(() => area.focus()),
    save: () => text.save(),
    /** Show the mistakes of this text at their lines. */
    mark(problems) {
      wrong = new Map(problems.map(({ line, kind }) => [line, kind]));
      const told = ({ kind, line, cause, fix }) => notice(kind,
        line && h("button", { type: "button", class: "link", onclick: () => goTo(line) }, `Ligne ${line}`), line ? ` : ${cause}. ` : `${sentence(cause)} `, fix);
      fill(mistakes, problems.map(told));
      colour();
    },
    destroy() {
      stop();
      text.changed = () => {};
      text.save();
    },
  };
}
