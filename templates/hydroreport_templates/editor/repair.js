// A study whose file cannot be read: each mistake with the lines around it, to be mended in place.

import { api, button, fill, h, link, notice, onState, sentence, state, stylesheet } from "./core.js";

const AROUND = 2; // lines shown on each side of a mistake

export function mount(container) {
  const screen = h("div", { class: "repair" });
  container.append(screen);
  let revision = "";

  async function load() {
    if (revision === state.revision || !state.syntax.length) return;
    revision = state.revision;
    const [found] = await Promise.all([api.get("/api/reparation"), stylesheet("start.css")]);
    draw(found, found.text?.split("\n"), false);
  }

  function draw(found, lines, whole) {
    const excerpt = (line) => {
      const numbers = [...lines.keys()].slice(Math.max(line - 1 - AROUND, 0), line + AROUND).map((index) => index + 1);
      return h("div", { class: "excerpt" }, numbers.map((number) => {
        const oninput = ({ target }) => {
          lines[number - 1] = target.value;
          for (const twin of screen.querySelectorAll(`[data-line="${number}"]`)) if (twin !== target) twin.value = target.value;
        };
        return [
          h("span", { class: "number muted" }, number),
          h("input", { class: "input", value: lines[number - 1], spellcheck: "false", dataset: { line: number }, "aria-label": `Ligne ${number}`, "aria-invalid": number === line, oninput }),
        ];
      }));
    };
    const mistakes = found.errors.map(({ cause, fix, line }) =>
      h("section", { class: "panel stack" },
        notice("error", h("strong", null, line ? `Ligne ${line} : ${cause} ` : `${sentence(cause)} `), fix),
        lines && line && !whole && excerpt(line)));
    const oninput = ({ target }) => (lines = target.value.split("\n"));
    const onsubmit = (event) => {
      event.preventDefault();
      api.post("/api/reparation", { text: lines.join("\n"), revision: found.revision });
    };
    fill(screen, h("form", { class: "stack", onsubmit },
      h("h1", null, "Le fichier de l’étude ne peut pas être lu"),
      h("p", { class: "muted" }, lines
        ? `« ${state.study.file} » a sans doute été modifié à la main. Corrigez ce qui est signalé : le reste ne sera pas touché.`
        : `Remettez « ${state.study.file} » en place dans ${state.study.folder} : l’étude se rouvrira d’elle-même.`),
      mistakes,
      whole && h("textarea", { class: "input", rows: 18, wrap: "off", spellcheck: "false", "aria-label": "Tout le fichier", value: lines.join("\n"), oninput }),
      h("div", { class: "toolbar" },
        lines && button("Enregistrer la correction", null, { kind: "primary", type: "submit" }),
        lines && !whole && button("Voir tout le fichier", () => draw(found, lines, true)),
        found.restorable && button("Revenir à la dernière version lisible", () => api.post("/api/reparation/restaurer"), { icon: "undo" }),
        h("span", { class: "grow" }),
        h("a", { class: "button quiet", href: link("accueil") }, "Ouvrir une autre étude"))));
    const first = screen.querySelector("textarea, [aria-invalid=true]");
    if (whole) {
      const start = lines.slice(0, (found.errors[0]?.line ?? 1) - 1).reduce((sum, line) => sum + line.length + 1, 0);
      first.setSelectionRange(start, start);
    }
    first?.focus();
  }

  const stop = onState(load);
  load();
  return {
    destroy() {
      stop();
      screen.remove();
    },
  };
}
