// The wizard: a few answers, then what was assumed for the rest, then the study.

import { api, button, dialog, h, notice, sentence } from "./core.js";
import { chooseOnDisk } from "./disk.js";

const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

function field({ key, label, unit, usual }, value) {
  const id = `answer-${key}`;
  const input = h("input", { class: "input", id, value: value ?? "", placeholder: usual, autocomplete: "off", "aria-describedby": `${id}-mistake` });
  const mistake = h("span", { class: "mistake", id: `${id}-mistake` });
  const node = h("div", { class: `field ${unit ? "" : "whole"}` },
    h("label", { for: id }, label),
    h("div", { class: "row" }, input, unit && h("span", { class: "answer-unit muted" }, unit)),
    mistake);
  return { key, input, mistake, node };
}

/** Run a dialog's action, which computes a study, with a sign that it is under way. */
async function working(box, action) {
  const spinner = h("span", { class: "spinner" });
  box.element.querySelector("[type=submit]").prepend(spinner);
  try {
    return await action();
  } finally {
    spinner.remove();
  }
}

/** The first step. It fills `request`, and gives the trial of it. */
function ask(scheme, request) {
  const place = field({ key: "place", label: "Nom du lieu" }, request.place);
  const numbers = scheme.questions.map((question) => field(question, request.answers[question.key]));
  const fields = [place, ...numbers];
  const parent = h("span", { class: "grow truncate muted", title: request.parent }, request.parent);
  const move = async () => {
    request.parent = (await chooseOnDisk({ wanted: "folder", from: request.parent })) ?? request.parent;
    parent.title = parent.textContent = request.parent;
  };
  const run = async () => {
    request.place = place.input.value;
    request.answers = Object.fromEntries(numbers.map(({ key, input }) => [key, input.value]));
    try {
      return await working(box, () => api.get("/api/assistant/essai", { reponses: request }));
    } catch (error) {
      const errors = fields.map(({ key }) => error.errors?.find(({ path }) => path?.[0] === key));
      fields.forEach(({ input, mistake }, rank) => {
        input.setAttribute("aria-invalid", Boolean(errors[rank]));
        mistake.textContent = errors[rank] ? `${sentence(errors[rank].cause)} ${errors[rank].fix}` : "";
      });
      if (!errors.some(Boolean)) throw error;
      fields[errors.findIndex(Boolean)].input.focus();
      return false;
    }
  };
  const box = dialog({
    title: `${scheme.label} : vos données (1/2)`,
    body: [
      h("p", { class: "muted" }, "Laissez en blanc ce que vous ignorez : la valeur en gris sera supposée. Tout se modifie ensuite."),
      h("div", { class: "answers" }, fields.map(({ node }) => node)),
      h("div", { class: "field" }, h("span", null, "Emplacement"), h("div", { class: "row" }, parent, button("Changer…", move, { kind: "small" }))),
    ],
    actions: [{ label: "Annuler" }, { label: "Continuer", kind: "primary", run }],
  });
  box.element.classList.add("wizard");
  return box;
}

/** The second step: "back", null, or the state once the study is created. */
function review(scheme, request, { chapters, assumed, failed, folder }) {
  const box = dialog({
    title: `${scheme.label} : données supposées (2/2)`,
    body: [
      h("p", null, h("strong", null, "L’étude est calculée. "), `${chapters.length > 1 ? "Ses chapitres" : "Son chapitre"} : ${chapters.join(" ; ")}.`),
      failed.length > 0 && notice("warning",
        h("strong", null, "Avec ces données, le projet ne passe pas toutes les vérifications."),
        failed.map(({ label, message }) => h("p", null, `${label}. ${message}`))),
      h("table", { class: "table" },
        h("thead", null, h("tr", null, h("th", null, "Donnée supposée, à remplacer par la vôtre"), h("th", null, "Valeur prise"))),
        h("tbody", null, assumed.map(([what, value]) => h("tr", null, h("td", null, capital(what)), h("td", null, value))))),
      h("p", { class: "hint" }, `Une annexe du rapport en donne la liste, à tenir à jour dans « Textes ». L’étude sera enregistrée dans ${folder}`),
    ],
    actions: [
      { label: "Retour", value: "back" },
      { label: "Créer l’étude", kind: "primary", run: () => working(box, () => api.post("/api/assistant/creer", request)) },
    ],
  });
  box.element.classList.add("wizard");
  box.element.querySelector("[type=submit]").focus();
  return box;
}

/** Lead through the creation of a study under the folder `parent`. It tells whether one was made. */
export async function wizard(scheme, parent) {
  const request = { scheme: scheme.key, place: "", answers: {}, parent };
  for (;;) {
    const trial = await ask(scheme, request);
    const outcome = trial && (await review(scheme, request, trial));
    if (outcome !== "back") return Boolean(outcome);
  }
}
