// The dialogs in which a field picks a result, another chapter's input, or a file.

import { api, button, h, pick } from "./core.js";

/** A result that suits a field, as {key, token}; within a calculation, one of any unit. */
export async function pickResult({ path, label }, anyUnit) {
  const items = await api.get("/api/resultats", { path, all: anyUnit ? 1 : null });
  return pick({ title: `Reprendre un résultat : ${label}`, items, placeholder: "Chercher un résultat ou un chapitre", empty: "Aucun résultat de même nature dans les autres chapitres." });
}

/** An input of another chapter, as {key, value}. */
export async function pickInput(path) {
  const items = await api.get("/api/donnees", { path });
  return pick({ title: "Choisir la donnée à changer", items, placeholder: "Chercher une donnée ou un chapitre" });
}

const weight = (bytes) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} ko` : `${(bytes / 1e6).toFixed(1).replace(".", ",")} Mo`);

/** The name of a file of the study's folder. One that is sent there instead goes straight to the field. */
export async function chooseStudyFile({ path, label, help }, seen) {
  const files = await api.get("/api/fichiers");
  const box = pick({ title: label, items: files.map(({ name, size }) => ({ label: name, aside: weight(size) })), placeholder: "Chercher dans le dossier de l’étude", empty: "Aucun fichier dans le dossier de l’étude." });
  const send = (chosen) => {
    const sent = [...chosen];
    box.close();
    return api.post("/api/joindre", new Blob(sent), { path, seen, names: sent.map((file) => file.name).join("/"), sizes: sent.map((file) => file.size).join("/") });
  };
  const chooser = h("input", { type: "file", multiple: true, onchange: () => chooser.files.length && send(chooser.files) });
  box.element.querySelector(".options").after(h("p", { class: "hint" }, help && `${help}. `, "Un fichier pris ailleurs est copié dans le dossier de l’étude. Choisissez en même temps ceux qui l’accompagnent (.dbf, .prj, fichier de calage)."));
  box.element.querySelector(".dialog-actions").prepend(button("Prendre sur l’ordinateur…", () => chooser.click(), { icon: "upload" }), h("span", { class: "grow" }));
  return (await box)?.label ?? null;
}
