// What stands beside a form: the verdict, the checks that fail, the results and the figures.

import { api, button, change, dialog, fill, h, icon, link, notice, sentence } from "./core.js";
import { refill } from "./form-field.js";

const PICTURES = { conforme: "ok", avertissement: "warning", non_conforme: "error" };
const count = (number, one, many = `${one}s`) => `${number} ${number > 1 ? many : one}`;
const place = (path, ...children) => h("a", { href: link("chapitre", { path }) }, children);
const amount = ({ digits, unit }) => [digits, unit && h("small", null, unit === "°" ? unit : ` ${unit}`)];

/** The button that removes a value which no field holds, such as a misspelt one. */
export const strayButton = (error) => error.stray && [" ", h("button", { type: "button", class: "link", onclick: () => change("Retrait d’une donnée inconnue", [{ op: "unset", path: error.path }]) }, "Retirer cette donnée")];

function verdict({ results, errors }) {
  if (errors.length) return h("span", { class: "badge error" }, icon("edit"), count(errors.length, "donnée à revoir", "données à revoir"));
  if (!results) return h("span", { class: "badge" }, icon("clock"), "En attente");
  const [failed, warned] = ["non_conforme", "avertissement"].map((status) => results.checks.filter((check) => check.status === status).length);
  return [
    failed > 0 && h("span", { class: "badge error" }, icon("error"), count(failed, "non-conformité")),
    warned > 0 && h("span", { class: "badge warning" }, icon("warning"), count(warned, "réserve")),
    !failed && !warned && results.checks.length > 0 && h("span", { class: "badge ok" }, icon("ok"), "Conforme"),
  ];
}

function problems({ results, errors, elsewhere, doubts }) {
  const line = (error, where) => h("li", null, error.path.length > 0 && [place(error.path, where.filter(Boolean).join(" : ") || error.works), h("br")], sentence(error.cause));
  if (errors.length) return notice("error", h("strong", null, "Le calcul attend ces données"), h("ul", null, errors.map((error) => line(error, [error.label]))));
  if (!results) return notice("info", h("strong", null, "Ce calcul dépend de données à revoir ailleurs"), h("ul", null, elsewhere.map((error) => line(error, [error.works, error.label]))));
  const broken = elsewhere.filter((error) => error.shared);
  return [
    Object.values(results).every((list) => !list.length) && h("p", { class: "muted" }, "Ce chapitre n’a aucun résultat à afficher."),
    broken.length > 0 && notice("warning", h("strong", null, "Ces résultats sont provisoires, tant que ceci n’est pas corrigé"), h("ul", null, broken.map((error) => line(error, [error.works, error.label])))),
    doubts.map((doubt) => notice("warning", doubt.label && [place(doubt.path, doubt.label), h("br")], sentence(doubt.cause), " ", doubt.fix)),
  ];
}

function unmet({ label, status, message, advice, remedies }) {
  const remedy = ({ path, label, works }) => h("a", { class: "button small", href: link("chapitre", { path }) }, icon("arrow"), h("span", null, label, works && h("span", { class: "muted" }, ` · ${works}`)));
  return h("div", { class: `notice check ${status}` }, icon(PICTURES[status]),
    h("div", { class: "grow" }, h("strong", null, label), h("p", null, message), h("p", null, advice), remedies.length > 0 && h("div", { class: "toolbar", role: "group", "aria-label": "Données à revoir" }, remedies.map(remedy))));
}

const tile = (value) => h("div", { class: value.digits.length + value.unit.length > 13 ? "long" : "" }, h("dt", null, value.label), h("dd", null, amount(value)));
const met = ({ label, found, limit }) => h("tr", null, h("td", { class: "ok" }, icon("check")), h("td", null, label), h("td", { class: "found" }, found, limit && h("small", { class: "muted" }, limit)));
const pair = (value) => h("tr", null, h("td", null, value.label), h("td", { class: "found" }, amount(value)));

function showTable({ caption, columns, count: rows, left, stressed }) {
  const cell = (tag, column, text) => h(tag, { class: column.number ? "number" : "" }, text);
  const row = (rank) => h("tr", { class: stressed.includes(rank) ? "stressed" : "" }, columns.map((column) => cell("td", column, column.cells[rank])));
  const total = !left && columns.some((column) => column.cells[rows]) && h("tfoot", null, h("tr", null, columns.map((column, rank) => cell("td", column, column.cells[rows] || (rank ? "" : "Total")))));
  const table = h("table", { class: "table result-table" }, h("thead", null, h("tr", null, columns.map((column) => cell("th", column, column.title)))), h("tbody", null, Array.from({ length: rows }, (_, rank) => row(rank))), total);
  dialog({ title: caption, wide: true, body: [h("div", { class: "scrolled", tabindex: 0 }, table), left > 0 && h("p", { class: "hint" }, `${count(left, "autre ligne", "autres lignes")} dans le classeur Excel du rapport.`)] });
}

/** The figures, drawn one at a time as they come into view. One that has not changed stays as it is. */
class Figures {
  constructor() {
    this.element = h("div", { class: "stack" });
    this.frames = new Map();
    this.seen = new Set();
    this.watcher = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) this.seen[isIntersecting ? "add" : "delete"](target);
      this.draw();
    });
  }

  frame(figure) {
    const picture = h("img", { alt: "" });
    const caption = h("figcaption");
    const enlarge = () => dialog({ title: caption.textContent, wide: true, body: h("img", { class: "enlarged", src: picture.src, alt: caption.textContent }) });
    const opener = h("button", { type: "button", title: "Agrandir la figure", onclick: enlarge }, picture, h("span", { class: "spinner" }));
    const element = h("figure", { class: "panel" }, opener, caption);
    this.watcher.observe(element);
    return { element, opener, picture, caption, figure, drawn: null };
  }

  update(figures) {
    const frames = figures.map((figure) => Object.assign(this.frames.get(figure.key) ?? this.frame(figure), { figure }));
    for (const frame of this.frames.values()) if (!frames.includes(frame)) this.watcher.unobserve(frame.element);
    this.frames = new Map(frames.map((frame) => [frame.figure.key, frame]));
    for (const { element, opener, caption, figure, drawn } of frames) {
      caption.textContent = figure.caption;
      opener.setAttribute("aria-label", `Agrandir : ${figure.caption}`);
      opener.style.aspectRatio = figure.ratio;
      element.setAttribute("aria-busy", drawn !== figure.id);
    }
    const { children } = this.element;
    if (frames.length !== children.length || frames.some((frame, rank) => frame.element !== children[rank])) fill(this.element, frames.map((frame) => frame.element));
    this.draw();
  }

  async draw() {
    const frame = [...this.frames.values()].find(({ element, figure, drawn }) => drawn !== figure.id && this.seen.has(element));
    if (this.drawing) return;
    this.element.toggleAttribute("data-drawing", Boolean(frame));
    if (!frame) return;
    this.drawing = true;
    const { id } = frame.figure;
    const former = frame.picture.src;
    try {
      frame.picture.src = URL.createObjectURL(await api.get("/api/figure", { id }));
      frame.picture.alt = "";
    } catch {
      frame.picture.removeAttribute("src");
      frame.picture.alt = "Cette figure n’a pas pu être tracée.";
    }
    URL.revokeObjectURL(former);
    frame.drawn = id;
    this.drawing = false;
    this.draw();
    await frame.picture.decode().catch(() => {});
    frame.element.setAttribute("aria-busy", frame.drawn !== frame.figure.id);
  }
}

export class Results {
  constructor() {
    this.figures = new Figures();
    this.verdict = h("div", { class: "row", role: "status" });
    this.parts = { problems: h("div", { class: "stack" }), unmet: h("div", { class: "stack" }), summary: h("dl", { class: "tiles" }) };
    const fold = (title, content) => h("details", { class: "fold panel" }, h("summary", null, icon("right"), title, h("span", { class: "badge" })), content);
    const table = () => h("table", { class: "table" });
    this.folds = { met: fold("Vérifications satisfaites", table()), values: fold("Tous les résultats", table()), tables: fold("Tableaux", h("div", { class: "stack" })) };
    this.element = h("section", { class: "results", "aria-label": "Résultats", tabindex: -1 },
      h("header", { class: "row" }, h("h2", { class: "grow" }, "Résultats"), this.verdict),
      Object.values(this.parts), this.figures.element, Object.values(this.folds));
  }

  reset() {
    this.figures.update([]);
    this.element.scrollTop = 0;
  }

  update(page) {
    const { checks = [], summary = [], values = [], figures = [], tables = [] } = page.results ?? {};
    const failing = ["non_conforme", "avertissement"].flatMap((status) => checks.filter((check) => check.status === status));
    const passing = checks.filter((check) => check.status === "conforme");
    refill(this.verdict, [page.errors.length, Boolean(page.results), checks.map((check) => check.status)], verdict(page));
    refill(this.parts.problems, [page.errors, page.elsewhere, page.doubts, Boolean(page.results), summary.length], problems(page));
    refill(this.parts.unmet, failing, failing.map(unmet));
    refill(this.parts.summary, summary, summary.map(tile));
    this.figures.update(figures);
    this.tables = tables;
    const opener = ({ caption }, rank) => button(caption, () => showTable(this.tables[rank]), { icon: "table", kind: "quiet" });
    const lists = { met: [passing, met], values: [values, pair], tables: [tables.map(({ caption }) => ({ caption })), opener] };
    for (const [name, [items, draw]] of Object.entries(lists)) {
      const fold = this.folds[name];
      fold.hidden = !items.length;
      fold.firstChild.lastChild.textContent = items.length;
      refill(fold.lastChild, items, items.map(draw));
    }
  }
}
