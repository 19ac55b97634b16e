// The cover of the report, beside its preview.

import { api, button, change, draftAt, fill, h, keepDraft, notice, onChange, sentence, state, stylesheet, toast } from "./core.js";
import { mount as mountGrid } from "./grid.js";
import { chooseFile, onDrop } from "./import.js";
import { Preview } from "./text-preview.js";

const PAUSE = 900; // milliseconds after the last key
const MOST_LOGOS = 4;
const COVER = ["document", "couverture"];
const ONE_A_LINE = "Un nom par ligne";

const groups = (isNote) => [
  ["Sujet", [
    { key: "titre", label: "Titre", placeholder: "Étude d’alimentation en eau potable", path: ["document"], wide: true },
    { key: "sous_titre", label: "Sous-titre", path: ["document"], wide: true },
    { key: "nature", label: "Nature du document", placeholder: isNote ? "Note de calcul" : "Mémoire de fin d’études", wide: true },
  ]],
  [isNote ? "Bureau d’études" : "Établissement", [
    { key: "entetes", label: "En-têtes", lines: 4, placeholder: isNote ? "Nom du bureau d’études" : "Un par ligne : État, ministère, université, faculté, département", wide: true },
    { key: "entetes_arabes", label: "En-têtes en arabe", lines: 2, dir: "rtl", wide: true },
    "logos",
  ]],
  ...(isNote ? [
    ["Cartouche", [
      { key: "maitre_ouvrage", label: "Maître d’ouvrage" }, { key: "reference", label: "Référence du document" },
      { key: "auteurs", label: "Auteurs", lines: 2, placeholder: ONE_A_LINE }, { key: "date", label: "Date d’émission" },
    ]],
    ["Révisions", ["revisions"]],
  ] : [
    ["Auteurs et soutenance", [
      { key: "auteurs", label: "Auteurs", lines: 2, placeholder: ONE_A_LINE }, { key: "encadrants", label: "Encadrants", lines: 2, placeholder: ONE_A_LINE },
      { key: "diplome", label: "Diplôme préparé" }, { key: "specialite", label: "Spécialité" },
      { key: "date", label: "Date de la soutenance" }, { key: "annee", label: "Année universitaire" },
    ]],
    ["Jury", ["jury"]],
  ]),
];

/** A field that saves itself, and that keeps its text if the study has changed under it. */
function field({ key, label, lines, path = COVER, wide, ...props }) {
  const control = h(lines ? "textarea" : "input", { class: "input", rows: lines, ...props });
  const mistake = h("div", { class: "mistake", role: "alert" });
  const place = [...path, key];
  let [known, inStudy, seen, timer, saving] = [null, null, state.revision, null, Promise.resolve()];
  const textOf = (value) => [value ?? []].flat().map((item) => String(item).replace(/^@@/, "@")).join("\n");
  const valueOf = (text) => {
    const items = text.split("\n").map((line) => line.trim().replace(/^@/, "@@")).filter(Boolean);
    return items.length ? (lines ? items : items[0]) : null;
  };

  async function send() {
    const typed = control.value;
    if (!("unsaved" in control.dataset)) return;
    try {
      if (textOf(valueOf(typed)) !== textOf(known)) {
        await change(`Modifier « ${label} »`, [{ op: "set", path: place, value: valueOf(typed), was: known }], seen);
        known = valueOf(typed);
      }
      if (control.value === typed) delete control.dataset.unsaved;
      fill(mistake);
      keepDraft(place, null);
    } catch (error) {
      keepDraft(place, { error, text: control.value, was: known, revision: seen, screen: "couverture" });
      showFailure(error);
      if (!control.isConnected) toast(`« ${label} » n’a pas été enregistré (${typed}). ${error.message}`, { kind: "error" });
    }
  }

  function showFailure(error) {
    const settle = (text) => {
      [known, seen, control.value] = [inStudy, state.revision, text];
      control.focus();
      save();
    };
    const choice = (name, run) => [" ", h("button", { type: "button", class: "link", onclick: run }, name)];
    fill(mistake, error.status === 409 ? "Ce champ vient d’être modifié ailleurs." : error.message,
      choice("Enregistrer ma saisie", () => settle(control.value)), choice("Y renoncer", () => settle(textOf(inStudy))));
  }

  function restore(draft) {
    [known, seen, control.value, control.dataset.unsaved] = [draft.was, draft.revision, draft.text, ""];
    showFailure(draft.error);
  }

  function save() {
    clearTimeout(timer);
    saving = saving.then(send);
  }

  control.addEventListener("input", () => {
    control.dataset.unsaved = "";
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE);
  });
  control.addEventListener("blur", save);
  return {
    element: h("div", { class: wide ? "wide" : "" }, h("label", { class: "field" }, h("span", null, label), control), mistake),
    save,
    show({ values }) {
      inStudy = values[key] ?? null;
      if ("unsaved" in control.dataset) return;
      if (draftAt(place)) return restore(draftAt(place));
      [known, seen] = [inStudy, state.revision];
      if (textOf(valueOf(control.value)) !== textOf(known)) control.value = textOf(known);
      if (lines) control.rows = Math.max(lines, control.value.split("\n").length);
    },
  };
}

function logos() {
  const list = h("div", { class: "cover-logos" });
  const upload = (file) => api.post("/api/textes/image", file, { nom: file.name, logo: 1 });
  const adding = button("Ajouter un logo", () => chooseFile(upload, ".png,.jpg,.jpeg,.svg", true), { icon: "upload", kind: "quiet cover-add", title: "PNG, JPEG ou SVG. Vous pouvez aussi déposer l’image ici." });
  let [shown, seen] = ["", null];
  const logo = ({ file, path }, index) => h("figure", { title: file },
    h("img", { src: api.url("/api/fichier", { nom: file }), alt: `Logo ${index + 1}` }),
    h("div", null,
      index > 0 && button(`Avancer le logo ${index + 1}`, () => change("Déplacer un logo", [{ op: "move", path, to: index - 1 }], seen), { icon: "left", kind: "quiet small square" }),
      button(`Retirer le logo ${index + 1}`, () => change("Retirer un logo", [{ op: "unset", path }], seen).then(() => adding.focus()), { icon: "trash", kind: "quiet small square" })));
  const element = h("div", { class: "field wide" }, h("span", null, "Logos"), h("div", { class: "cover-drop" }, list, adding));
  onDrop(element.lastChild, upload);
  return {
    element,
    show(cover) {
      seen = state.revision;
      if (shown !== (shown = JSON.stringify(cover.logos))) fill(list, cover.logos.map(logo));
      adding.hidden = cover.logos.length >= MOST_LOGOS;
    },
  };
}

function rows(key) {
  const element = h("div", { class: "wide" });
  return { element, destroy: mountGrid(element, { path: [...COVER, key] }).destroy };
}

export async function mount(container) {
  const [form, remarks] = [h("div", { class: "cover-form stack" }), h("div", { class: "text-remarks" })];
  // The whole sheet is in sight, however tall the window.
  const fit = (frame) => {
    const sheet = frame?.contentDocument?.querySelector("main");
    if (!sheet) return;
    Object.assign(frame.style, { width: `${sheet.offsetWidth}px`, height: `${sheet.offsetHeight}px` });
    frame.style.scale = Math.min((preview.element.clientWidth - 32) / sheet.offsetWidth, (preview.element.clientHeight - 32) / sheet.offsetHeight);
  };
  const preview = new Preview("Aperçu de la page de garde", fit);
  const observer = new ResizeObserver(() => fit(preview.frame));
  const root = h("div", { class: "screen" },
    h("div", { class: "screen-head" }, h("h1", null, "Page de garde")),
    h("div", { class: "cover-screen" }, form, h("section", { class: "text-preview" }, remarks, preview.element)));
  let [widgets, isNote, latest] = [[], null, null];
  const dispose = () => widgets.forEach((widget) => (widget.save ?? widget.destroy)?.());

  function build() {
    dispose();
    const made = groups(isNote).map(([title, items]) => [title, items.map((item) => (item === "logos" ? logos() : item.key ? field(item) : rows(item)))]);
    widgets = made.flatMap(([, items]) => items);
    fill(form, made.map(([title, items]) => h("section", { class: "panel cover-group" }, h("h2", { class: "wide" }, title), items.map(({ element }) => element))));
  }

  async function load() {
    const asked = (latest = api.get("/api/couverture"));
    const revision = state.revision;
    const cover = await asked;
    if (asked !== latest) return;
    if (isNote !== (isNote = cover.isNote)) build();
    // An answer that a save has overtaken would bring the former text back.
    if (revision === state.revision) for (const widget of widgets) widget.show?.(cover);
    fill(remarks, (cover.failure ?? cover.problems).map(({ cause, fix }) => notice("error", sentence(cause), " ", fix)));
    if (!cover.failure) preview.show(api.url("/api/couverture/page", { version: revision }));
  }

  await stylesheet("text.css");
  const stop = onChange(load);
  container.append(root);
  observer.observe(preview.element);
  await load();
  return {
    destroy() {
      latest = null;
      stop();
      dispose();
      observer.disconnect();
      root.remove();
    },
  };
}
