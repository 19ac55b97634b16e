// The boxes of the diagram, and the panel beside it.

import { STATUSES, badge, checkNotices, errorNotice, valueList } from "./canvas-parts.js";
import { button, go, h, icon, link, notice } from "./core.js";
import { textWidth } from "./diagram-layout.js";

const MOST_ERRORS = 4;

// A few main results: those that fit, and that the works it is attached to does not already give.
function figures(box) {
  const summary = box.results?.summary ?? [];
  const line = (text, title) => h("span", { class: "truncate", title }, text);
  if (!summary.length) return [];
  if (box.kind === "locality") return [line(summary[0].text, summary[0].label)];
  // A flow, a length and a size need no label.
  if (box.main) return [line(summary.slice(0, 3).map(({ key, text }) => (key === "dn" ? `DN ${text}` : text)).join(" · "))];
  const known = new Set(box.host?.results?.summary.map(({ key }) => key));
  const fitting = summary.filter(({ label, text }) => textWidth(label + text, "12.5px") <= box.width - 36);
  return (fitting.length ? fitting : summary).toSorted((a, b) => known.has(a.key) - known.has(b.key)).slice(0, 2).map(({ label, text }) =>
    h("span", { class: "row", title: label }, h("span", { class: "grow truncate muted" }, label), h("span", { class: "number" }, text)));
}

export function boxContent(box) {
  if (box.kind === "junction") return h("strong", { class: "truncate" }, box.title);
  const [status, lines] = [box.results?.status, figures(box)];
  return [
    h("span", { class: "row diagram-title" }, icon(box.icon), h("strong", { class: "grow truncate" }, box.title), status && icon(STATUSES[status].icon, "verdict")),
    lines.length ? lines : status && h("span", { class: "muted" }, STATUSES[status].label),
  ];
}

function linkList(diagram, box) {
  const row = (edge) => {
    const other = edge.from === box ? edge.to : edge.from;
    const verb = edge.kind === "attached" ? "Avec" : edge.from === box ? "Vers" : "Depuis";
    return h("li", { class: "row" },
      h("span", { class: "grow" }, h("span", { class: "muted" }, `${verb} `), other.title),
      button(`Retirer le lien avec ${other.title}`, () => diagram.part(edge), { icon: "close", kind: "quiet small square" }));
  };
  const own = diagram.edges.filter((edge) => edge.id && (edge.from === box || edge.to === box));
  return h("section", null, h("h3", { class: "caption" }, "Liens"),
    own.length ? h("ul", { class: "diagram-links" }, own.map(row)) : h("p", { class: "hint" }, "Aucun."));
}

export function boxPanel(diagram, box) {
  const { status, summary = [], checks = [], errors = [] } = box.results ?? {};
  const small = (label, run, name, kind = "") => button(label, run, { icon: name, kind: `small ${kind}`, dataset: { key: label } });
  return [
    h("header", null, h("h2", null, box.title),
      h("div", { class: "row" }, h("p", { class: "hint grow" }, box.noun !== box.title && box.noun), status && badge(status))),
    h("div", { class: "toolbar" },
      box.path && small("Ses données", () => diagram.open(box), "edit", "primary"),
      box.plan && small("Son plan", () => go("plan", { section: box.id }), "map")),
    status === "attente" && notice("info", "Son calcul attend celui d’un ouvrage qui reste à compléter."),
    errors.slice(0, MOST_ERRORS).map((error) => errorNotice(error, box.path)),
    valueList(summary),
    checkNotices(checks),
    linkList(diagram, box),
    h("div", { class: "toolbar" },
      small("Relier à…", () => diagram.chooseTarget(box), "link"),
      box.kind === "works" && small("Supprimer", () => diagram.remove(box), "trash")),
  ];
}

export function edgePanel(diagram, edge) {
  return [
    h("header", null, h("h2", null, "Lien"), h("p", { class: "hint" }, `${edge.from.title} ${edge.kind === "attached" ? "et" : "vers"} ${edge.to.title}`)),
    h("div", null, button("Retirer le lien", () => diagram.part(edge), { icon: "trash", kind: "small" })),
  ];
}

export function systemPanel(diagram) {
  const count = (status) => diagram.boxes.filter((box) => box.results?.status === status).length;
  const tally = Object.keys(STATUSES).filter(count).map((status) => h("li", { class: "row" }, h("span", { class: "grow" }, badge(status)), count(status)));
  const kinds = { water: "Parcours de l’eau", attached: "Équipement ou étude d’un ouvrage", part: "Localité comptée dans les besoins", reference: "Valeur reprise, sans lien" };
  const keys = Object.entries(kinds).filter(([kind]) => diagram.edges.some((edge) => edge.kind === kind));
  const unlinked = diagram.boxes.length > 1 && !diagram.edges.some((edge) => edge.id);
  return [
    h("header", null, h("h2", null, "Ouvrages du système"), h("p", { class: "hint" }, "Choisissez un ouvrage pour voir ses résultats.")),
    tally.length > 0 && h("ul", { class: "diagram-links" }, tally),
    diagram.whole.map(({ title, path, status, checks }) => [
      h("div", { class: "row" }, h("a", { class: "link grow", href: link("chapitre", { path }), dataset: { key: title } }, title), badge(status)),
      checkNotices(checks)]),
    unlinked && notice("info", "Aucun ouvrage n’est relié. Une fois reliés, ils se passent leurs débits et leurs cotes."),
    keys.length > 0 && h("section", null, h("h3", { class: "caption" }, "Légende"),
      h("ul", { class: "diagram-links" }, keys.map(([kind, label]) =>
        h("li", { class: "row" }, h("svg", { class: "diagram-key", "aria-hidden": true }, h("svg:path", { class: `diagram-line ${kind}`, d: "M0 5H30" })), label)))),
  ];
}
