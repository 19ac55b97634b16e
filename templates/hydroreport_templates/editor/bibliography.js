// The author's bibliography: a list of works, each with its form.

import { api, button, change, count, dialog, fill, h, icon, matches, notice, offerUndo, onChange, sentence, stylesheet, toast } from "./core.js";
import { chooseFile, onDrop } from "./import.js";

const MOST_SHOWN = 300;
const LABELS = { year: "Année", journal: "Revue", volume: "Volume", number: "Numéro", pages: "Pages", publisher: "Éditeur", address: "Ville", edition: "Édition", doi: "DOI", url: "Adresse web", urldate: "Consulté le" };
const THESIS = { publisher: "Université", address: null, url: null };
/** The fields of each kind of work, with the label that they have in it if it is not the usual one. */
const KINDS = {
  book: ["Livre", { publisher: null, address: null, edition: null }],
  article: ["Article de revue", { journal: null, volume: null, number: null, pages: null, doi: null }],
  mastersthesis: ["Mémoire de master", THESIS],
  phdthesis: ["Thèse de doctorat", THESIS],
  techreport: ["Rapport ou norme", { publisher: "Organisme", address: null, number: null, url: null }],
  inproceedings: ["Communication", { journal: "Actes du colloque", pages: null, publisher: null, address: null, doi: null }],
  incollection: ["Chapitre de livre", { journal: "Titre du livre", pages: null, publisher: null, address: null }],
  misc: ["Site web ou autre", { publisher: "Organisme", url: null, urldate: null }],
};

function edit(work) {
  const values = work?.fields ?? {};
  const kinds = { ...KINDS, ...(work && !KINDS[work.kind] ? { [work.kind]: ["Autre document", KINDS.misc[1]] } : {}) };
  const kind = h("select", { class: "input", onchange: () => arrange() }, Object.entries(kinds).map(([value, [label]]) => h("option", { value, selected: value === work?.kind }, label)));
  const controls = {
    title: h("input", { class: "input", required: true, autofocus: true, value: values.title ?? "" }),
    author: h("textarea", { class: "input", rows: Math.min(Math.max(values.author?.split("\n").length ?? 0, 3), 6), value: values.author ?? "", placeholder: "Nom, Prénom" }),
    ...Object.fromEntries(Object.keys(LABELS).map((key) => [key, h("input", { class: "input", value: values[key] ?? "" })])),
  };
  const field = (label, control, wide, hint) => h("label", { class: `field ${wide ? "wide" : ""}` }, h("span", null, label), control, hint && h("span", { class: "hint" }, hint));
  const others = h("div", { class: "cover-group wide" });

  function arrange() {
    const own = kinds[kind.value][1];
    const keys = Object.keys(LABELS).filter((key) => key in own || (key !== "year" && controls[key].value));
    fill(others, keys.map((key) => field(own[key] ?? LABELS[key], controls[key], ["journal", "url"].includes(key))));
  }

  const run = () => {
    const fields = Object.fromEntries(Object.entries(controls).map(([key, control]) => [key, control.value]));
    return api.post("/api/bibliographie/enregistrer", { file: work?.file, raw: work?.raw, kind: kind.value, fields });
  };
  arrange();
  const body = h("div", { class: "cover-group" }, field("Nature", kind), field(LABELS.year, controls.year), field("Titre", controls.title, true),
    field("Auteurs", controls.author, true, "Un par ligne, sous la forme « Nom, Prénom ». Un organisme s’écrit sans virgule."), others);
  const box = dialog({ title: work ? "Modifier la référence" : "Nouvelle référence", body, actions: [{ label: "Annuler" }, { label: "Enregistrer", kind: "primary", run }] });
  box.element.style.width = "620px";
  controls.title.setSelectionRange(0, 0);
}

async function take(content, name) {
  const { added, repeats, notes } = await api.post("/api/bibliographie/importer", content, { nom: name });
  const told = [added && `${count(added, "référence")} ${added > 1 ? "ajoutées" : "ajoutée"}.`, repeats && `${count(repeats, "référence")} ${repeats > 1 ? "y étaient" : "y était"} déjà.`];
  toast([...told, ...notes.map(sentence)].filter(Boolean).join(" "));
}

function paste(text = "") {
  const area = h("textarea", { class: "input library-code", rows: 11, required: true, value: text, spellcheck: "false", "aria-label": "Texte BibTeX", placeholder: "@book{…}" });
  const hint = h("p", { class: "hint" }, "Dans Google Scholar, cliquez sur « Citer », puis sur « BibTeX ». Dans Zotero, exportez au format BibTeX. Collez ici le texte obtenu.");
  const box = dialog({ title: "Coller des références", body: [hint, area], actions: [{ label: "Annuler" }, { label: "Ajouter", kind: "primary", run: () => take(new Blob([area.value])) }] });
  box.element.style.width = "620px";
}

async function remove(work) {
  const body = `« ${work.title} » est citée dans vos textes : ces citations seront à corriger.`;
  if (work.cited && !(await dialog({ title: "Supprimer cette référence ?", body, actions: [{ label: "Annuler" }, { label: "Supprimer", kind: "danger", value: true }] }))) return;
  await api.post("/api/bibliographie/supprimer", { file: work.file, raw: work.raw });
  offerUndo("La référence est supprimée.");
}

export async function mount(container) {
  let [library, latest] = [{ works: [], errors: [] }, null];
  const search = h("input", { class: "input", type: "search", placeholder: "Chercher un auteur, un titre, une année", "aria-label": "Chercher une référence", oninput: draw });
  const style = h("select", { class: "input", onchange: () => change("Changer le style des citations", [{ op: "set", path: ["document", "citations"], value: style.value }]) },
    h("option", { value: "numerique" }, "Par numéro : [1]"), h("option", { value: "auteur_annee" }, "Par auteur et année"));
  const list = h("div", { class: "stack" });
  const open = (file) => take(file, file.name);
  const root = h("div", { class: "screen library" },
    h("div", { class: "screen-head" }, h("h1", { class: "grow" }, "Bibliographie"),
      button("Importer un fichier", () => chooseFile(open, ".bib,.txt", true), { icon: "upload", title: "Un fichier BibTeX, exporté de Zotero, de Mendeley ou de JabRef" }),
      button("Coller du BibTeX", () => paste(), { icon: "paste" }),
      button("Nouvelle référence", () => edit(null), { icon: "plus", kind: "primary" })),
    h("div", { class: "screen-body stack" },
      h("div", { class: "row library-options" }, search, h("span", { class: "grow" }), h("label", { class: "row" }, "Citations", style)),
      list,
      h("p", { class: "hint" }, "Le rapport imprime les ouvrages que vous citez, par le bouton « Citation » de vos textes, et y ajoute de lui-même les sources des formules employées.")));

  const line = (work, index) => h("li", { class: "row" },
    h("button", { type: "button", class: "grow library-work", id: `work-${index}`, onclick: () => edit(work) },
      h("strong", null, work.title || "Sans titre"),
      h("span", { class: "muted" }, [work.authors, work.year, KINDS[work.kind]?.[0], work.fields.journal ?? work.fields.publisher].filter(Boolean).join(" · ")),
      work.error && h("span", { class: "mistake" }, sentence(work.error))),
    h("span", { class: `badge ${work.cited ? "ok" : ""}` }, work.cited && icon("check"), work.cited ? "Citée" : "Pas encore citée"),
    button(`Modifier « ${work.title} »`, () => edit(work), { icon: "edit", kind: "quiet square", tabindex: -1 }),
    button(`Supprimer « ${work.title} »`, () => remove(work), { icon: "trash", kind: "quiet square" }));

  function draw() {
    const focused = list.contains(document.activeElement) && document.activeElement.closest("li")?.firstChild.id;
    const found = library.works.filter((work) => matches([work.title, work.fields.author, work.year].join(" "), search.value));
    const nothing = library.works.length
      ? h("p", { class: "empty" }, "Aucune référence ne correspond.")
      : h("div", { class: "empty" }, icon("book"), h("h2", null, "Votre bibliographie est vide"), h("p", null, "Saisissez une référence, collez du BibTeX, ou déposez ici un fichier exporté de Zotero."));
    fill(list,
      library.errors.map(({ file, line: number, cause, fix }) => notice("error", file && `${file}${number ? `, ligne ${number}` : ""} : `, sentence(cause), " ", fix)),
      found.length ? h("ul", { class: "panel library-works" }, found.slice(0, MOST_SHOWN).map(line)) : h("div", { class: "panel" }, nothing),
      found.length > MOST_SHOWN && h("p", { class: "hint" }, `${count(found.length, "référence")} : précisez la recherche pour voir les autres.`));
    if (focused) (document.getElementById(focused) ?? search).focus();
  }

  async function load() {
    const asked = (latest = api.get("/api/bibliographie"));
    const answer = await asked;
    if (asked !== latest) return;
    library = answer;
    style.selectedIndex = library.byAuthor ? 1 : 0;
    draw();
  }

  const onpaste = (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (document.querySelector("dialog[open]") || !/@\w+\s*[{(]/.test(text)) return;
    event.preventDefault();
    paste(text);
  };
  await Promise.all([stylesheet("text.css"), load()]);
  onDrop(root, open);
  addEventListener("paste", onpaste);
  container.append(root);
  const stop = onChange(load);
  return {
    destroy() {
      stop();
      removeEventListener("paste", onpaste);
      root.remove();
    },
  };
}
