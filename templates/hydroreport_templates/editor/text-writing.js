// The field in which a text is written, over a copy of it that carries the colours.

import { button, fill, h, notice, onChange, sentence } from "./core.js";
import { onDrop } from "./import.js";
import { textOf } from "./text-saving.js";
import { Tools } from "./text-tools.js";

const LONGEST_COLOURED = 200_000;
const TOKENS = /(?<result>\{\{.*?\}\}|\$\$?[^$\n]+\$\$?)|(?<strong>\*\*[^*\n]+\*\*)|(?<quote>\[-?@[^\]\n]*\]|(?<![\p{L}\d])@[\p{L}\d][\p{L}\d_:.-]*[\p{L}\d])|(?<faint>\{[#%-].*?\}|<!--.*?-->|\]\([^)\n]*\))/gu;

function coloured(line) {
  const parts = [];
  let end = 0;
  for (const found of line.matchAll(TOKENS)) {
    parts.push(line.slice(end, found.index), h("span", { class: Object.keys(found.groups).find((name) => found.groups[name]) }, found[0]));
    end = found.index + found[0].length;
  }
  return [...parts, line.slice(end) || "\u200b"];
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
    fill(copy, isLong ? area.value : area.value.split("\n").map(line));
    copy.scrollTop = area.scrollTop;
  }

  function show() {
    area.readOnly = text.base === null;
    if (area.value !== text.text) {
      const [old, caret] = [area.value, area.selectionStart];
      area.value = text.text;
      const kept = text.text.startsWith(old.slice(0, caret)) ? caret : Math.max(0, caret + text.text.length - old.length);
      area.setSelectionRange(kept, kept);
      colour();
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
    text.type(area.value);
    colour();
  });
  area.addEventListener("scroll", () => (copy.scrollTop = area.scrollTop));
  area.addEventListener("blur", () => text.save());
  for (const type of ["click", "keyup"]) area.addEventListener(type, () => pointed(lineAt()));
  tools.listen();
  const sheet = h("div", { class: "text-sheet" }, copy, area);
  onDrop(sheet, (dropped) => tools.take(dropped));
  fill(container, tools.bar(() => text.save()), alerts, sheet, mistakes);
  text.changed = show;
  const stop = onChange(load);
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
