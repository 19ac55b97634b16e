// The list of the report's parts, the sections of one of them, and the dialogs that change them.

import { api, button, dialog, fill, h, icon, link, offerUndo, pick } from "./core.js";

const GROUPS = { front: "Pages liminaires", opening: "Corps du rapport", chapter: "Corps du rapport", closing: "Corps du rapport", annex: "Annexes" };
const PAGES = { dedicace: "Une dédicace", remerciements: "Des remerciements", abstract: "Un résumé en anglais", resume_arabe: "Un résumé en arabe", resume: "Votre propre résumé" };
const NUMERALS = [[40, "XL"], [10, "X"], [9, "IX"], [5, "V"], [4, "IV"], [1, "I"]];
const REWRITABLE = ["introduction", "conclusion", "synthese"];

function roman(number) {
  const [value, letters] = NUMERALS.find(([size]) => size <= number) ?? [];
  return value ? letters + roman(number - value) : "";
}

export const arrange = (action, more) => api.post("/api/textes/plan", { action, ...more });

function askTitle(heading, value, label, run) {
  const input = h("input", { class: "input", required: true, value });
  const box = dialog({ title: heading, body: h("label", { class: "field" }, h("span", null, "Titre"), input), actions: [{ label: "Annuler" }, { label, kind: "primary", run: () => run(input.value) }] });
  input.select();
  return box;
}

export const rename = (part) => askTitle("Renommer", part.title, "Renommer", (title) => arrange("titre", { part: part.name, title }));

export async function remove(part, text) {
  await arrange(text ? "retirer" : "supprimer", { part: part.name, path: text?.path });
  offerUndo(`${text ? "Ce texte" : `« ${part.title} »`} n’est plus dans le rapport.`);
}

/** Ask what to add, and add it. It gives the {part, file} to open, or null. */
export async function add(parts, current) {
  const isThere = (name) => name !== "dedicace" && parts.some((part) => part.name === name && part.kind === "own");
  const item = await pick({
    title: "Ajouter au rapport",
    items: [
      { label: "Un chapitre", detail: current?.group === "chapter" ? `Après « ${current.title} »` : "Avant les autres chapitres", action: "chapitre" },
      { label: "Une annexe", action: "annexe" },
      ...Object.entries(PAGES).filter(([name]) => !isThere(name)).map(([part, label]) => ({ label, part })),
    ],
  });
  if (item?.part) return { ...(await arrange("page", { part: item.part })), part: item.part };
  return item && askTitle(item.action === "annexe" ? "Nouvelle annexe" : "Nouveau chapitre", "", "Ajouter", (title) => arrange(item.action, { title, after: current?.name ?? "" }));
}

/** Draw the parts. `wrong` holds the names of those whose texts have a mistake. */
export function drawOutline(list, parts, current, wrong) {
  const hadFocus = list.contains(document.activeElement);
  let chapters = 0;
  const entry = (part, index) => [
    GROUPS[part.group] !== GROUPS[parts[index - 1]?.group] && h("div", { class: "caption" }, GROUPS[part.group]),
    h("a", { href: link("textes", { path: [part.name] }), class: `${part.kind} ${part.dropped ? "dropped" : ""}`, "aria-current": part === current ? "page" : null, tabindex: part === current ? 0 : -1 },
      part.group === "chapter" && h("span", { class: "text-numeral" }, part.dropped ? "" : roman(++chapters)),
      h("span", { class: "grow" }, part.title),
      wrong.has(part.name) ? h("span", { class: "mistake", title: "Ce texte a une erreur" }, icon("error")) : part.texts.length > 0 && h("span", { class: "text-own", title: "Contient vos textes" }, icon("edit"))),
  ];
  fill(list, parts.map(entry));
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const links = [...list.querySelectorAll("a")];
    links[links.indexOf(document.activeElement) + step]?.focus();
  };
  if (hadFocus) list.querySelector("[aria-current]")?.focus();
}

/** What a generated part is made of, with the means to cut it and to add to it. */
export function drawSections(container, part, sections, { write, reveal }) {
  const focused = document.activeElement?.id;
  const has = (place, section = "") => part.texts.some((text) => text.place === place && text.section === section);
  const adding = (label, place) => button(has(place) ? label.replace(/^\S+ \S+/, "Ouvrir le") : label, () => write(place, ""), { icon: has(place) ? "edit" : "plus", kind: "small" });
  let cutLevel = Infinity;
  const line = (section, index) => {
    // A cut may name the section of every repeat at once.
    const cut = part.cuts.find((target) => [section.folded, `${part.name}.${section.folded.split(".").at(-1)}`].includes(target));
    const isCut = Boolean(cut);
    const inCut = section.level > cutLevel;
    if (!inCut) cutLevel = isCut ? section.level : Infinity;
    const toggle = (event) => arrange(event.target.checked ? "garder" : "omettre", { part: part.name, section: cut ?? section.name });
    const around = (label, place, picture) => button(`${label} « ${section.title} »`, () => write(place, section.name), { icon: picture, kind: "quiet small square", disabled: isCut || inCut });
    return h("li", { class: isCut || inCut ? "dropped" : "", style: { "--level": section.level - 2 } },
      h("input", { type: "checkbox", id: `section-${index}`, checked: !isCut && !inCut, disabled: inCut, "aria-label": `Imprimer « ${section.title} »`, onchange: toggle }),
      h("span", { class: "grow", onclick: () => reveal(section.anchor) }, section.title, " ", section.theory && h("span", { class: "badge" }, "cours")),
      around("Écrire au début de", "avant", "text-before"), around("Écrire à la fin de", "apres", "text-after"));
  };
  const intro = part.kind === "computed" ? "Ce chapitre est rédigé à partir de vos données, et les suit." : "Cette partie est composée pour vous.";
  const own = part.name === "resume" ? button("Écrire le vôtre à la place", () => write("page", ""), { icon: "edit", kind: "small" }) : REWRITABLE.includes(part.name) && adding("Écrire un texte à la place", "remplacer");
  fill(container, h("div", { class: "text-sections stack" },
    h("p", { class: "hint" }, intro, " Vous pouvez y ajouter vos propres paragraphes", sections.length ? ", et décocher les sections à ne pas imprimer." : "."),
    h("div", { class: "toolbar" }, adding("Ajouter un texte au début", "avant"), adding("Ajouter un texte à la fin", "apres"), own),
    sections.length > 0 && h("ul", null, sections.map(line))));
  if (focused?.startsWith("section-")) document.getElementById(focused)?.focus();
}
