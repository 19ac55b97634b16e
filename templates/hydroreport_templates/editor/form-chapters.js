// The dialogs that add, rename and remove a chapter or one of its repeats.

import { api, dialog, go, h, offerUndo, pick, route, state } from "./core.js";

const CANCEL = { label: "Annuler" };
const catalogue = () => api.get("/api/chapitre/catalogue");
const nameField = (label, input, hint) => h("label", { class: "field" }, h("span", null, label), input, hint && h("span", { class: "hint" }, hint));
const nameInput = (value) => h("input", { class: "input", value, maxlength: 40, autocomplete: "off", onfocus: (event) => event.target.select() });

function shown(path, stay) {
  if (path && !stay) {
    go("chapitre", { path });
    document.getElementById("screen").focus();
  }
  return path ?? null;
}

/** Add a chapter, picked from a list unless it is given. It gives its path, and goes there unless told to `stay`. */
export async function addChapter(section, { stay = false } = {}) {
  const chapters = await catalogue();
  const item = (chapter) => ({ ...chapter, label: chapter.title, detail: chapter.description, group: chapter.names.length ? "Déjà dans l’étude : ajouter un autre ouvrage" : "Nouveaux chapitres" });
  const items = chapters.toSorted((a, b) => Boolean(a.names.length) - Boolean(b.names.length)).map(item);
  const chosen = items.find((chapter) => chapter.section === section) ?? (await pick({ title: "Ajouter un chapitre", items, placeholder: "Chercher un chapitre" }));
  if (!chosen) return null;
  if (chosen.names.length) return addRepeat(chosen.section, null, { stay });
  return shown((await api.post("/api/chapitre/ajouter", { section: chosen.section })).path, stay);
}

/** Add a repeat to a chapter, perhaps as a copy of the one at `model`. */
export async function addRepeat(section, model, { stay = false } = {}) {
  const { title, noun, names } = (await catalogue()).find((chapter) => chapter.section === section);
  const numbered = (rank) => (names.includes(noun[0] + rank) ? numbered(rank + 1) : noun[0] + rank);
  const [name, first] = [nameInput(numbered(names.length + 1)), nameInput(numbered(1))];
  const copy = h("input", { type: "checkbox" });
  const body = [
    nameField("Nom du nouvel ouvrage", name, "Un nom court, qui sera imprimé dans le rapport."),
    names.length === 1 && !names[0] && nameField("Nom de celui qui existe déjà", first, "Les liens et les renvois vers lui suivront."),
    model && h("label", { class: "row" }, copy, "Partir des données de l’ouvrage affiché"),
  ];
  const run = () => api.post("/api/chapitre/ajouter", { section, name: name.value, first: first.value, copy: copy.checked ? model : null });
  return shown((await dialog({ title, body, actions: [CANCEL, { label: "Ajouter", kind: "primary", run }] }))?.path, stay);
}

/** Rename the repeat at a path, and all that mentions it. */
export async function renameRepeat(path) {
  const seen = state.revision;
  const known = await api.get("/api/chapitre/usages", { path });
  const name = nameInput(known.name);
  const run = () => api.post("/api/chapitre/renommer", { path, seen, name: name.value });
  return dialog({ title: `Renommer « ${known.title} »`, body: nameField("Nom", name, "Les liens et les renvois vers cet ouvrage suivront."), actions: [CANCEL, { label: "Renommer", kind: "primary", run }] });
}

/** Remove the chapter or the repeat at a path, once the user has seen what mentions it. */
export async function removeRepeat(path) {
  const seen = state.revision;
  const { title, places } = await api.get("/api/chapitre/usages", { path });
  const body = places.length
    ? [h("p", null, "Ces données le mentionnent. Les liens seront retirés, et les valeurs reprises gardées telles qu’elles sont :"), h("ul", null, places.map((place) => h("li", null, place)))]
    : "Ses données seront retirées de l’étude. Vous pourrez annuler cette suppression.";
  const run = () => api.post("/api/chapitre/supprimer", { path, seen });
  if (!(await dialog({ title: `Supprimer « ${title} » ?`, body, actions: [CANCEL, { label: "Supprimer", kind: "danger", run }] }))) return false;
  offerUndo(`Supprimé : ${title}`);
  const left = (await catalogue()).find((chapter) => chapter.section === path[0])?.names.length;
  if (route().screen === "chapitre") go("chapitre", left ? { path: path.slice(0, 1) } : {});
  return true;
}
