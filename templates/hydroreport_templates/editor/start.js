// The welcome screen: a new study, a recent one, one from the disk, or a copy of an example.

import { api, button, dialog, drafts, fill, go, h, icon, link, notice, state, stylesheet, toast } from "./core.js";
import { chooseOnDisk } from "./disk.js";
import { wizard } from "./wizard.js";

const PICTURES = { ville: "tank", village: "pump", gravitaire: "drop", "conduite-forcee": "pipe" };
const DAY = new Intl.DateTimeFormat("fr", { day: "numeric", month: "long", year: "numeric" });

async function enter(url, body) {
  await api.post(url, body);
  go("chapitre");
}

async function openFromDisk() {
  const path = await chooseOnDisk({ wanted: "study" });
  if (path) await enter("/api/ouvrir", { path });
}

async function copyExample({ key }) {
  await enter("/api/exemple", { key });
  toast(`Vous travaillez sur une copie, dans ${state.study.folder}`, { action: { label: "Fermer", run() {} } });
}

async function examine() {
  const body = h("div", { class: "stack", role: "status" }, h("p", { class: "row" }, h("span", { class: "spinner" }), "Chaque partie de l’installation est essayée…"));
  dialog({ title: "Installation de hydroreport", body, wide: true });
  const { works, text } = await api.get("/api/installation");
  fill(body, notice(works ? "ok" : "error", works ? "L’installation fonctionne." : "L’installation est à réparer."), h("pre", { class: "findings" }, text));
}

const tile = (picture, label, summary, onclick) =>
  h("button", { type: "button", class: "tile", onclick }, picture, h("span", { class: "grow" }, h("strong", null, label), h("small", null, summary)));

function recentList(studies, redraw) {
  if (!studies.length) return h("div", { class: "empty" }, icon("folder"), "Les études que vous ouvrez s’afficheront ici.");
  const forget = async (path) => redraw((await api.post("/api/oublier", { path })).recent, true);
  return h("ul", { class: "recent" }, studies.map(({ path, name, title, changed }) =>
    h("li", { class: "row" },
      h("button", { type: "button", class: "grow", title: path, onclick: () => enter("/api/ouvrir", { path }) },
        h("strong", { class: "truncate" }, name),
        h("small", { class: "truncate" }, [DAY.format(changed * 1000), title].filter(Boolean).join(" · "))),
      button(`Retirer « ${name} » de cette liste`, () => forget(path), { icon: "close", kind: "quiet small square" }))));
}

export function mount(container) {
  const screen = h("div", { class: "welcome" });
  container.append(screen);
  Promise.all([api.get("/api/accueil"), api.get("/api/assistant"), stylesheet("start.css")]).then(([{ recent, examples }, { schemes, parent }]) => {
    const list = h("div", { class: "recent-list" });
    const open = button("Ouvrir une étude…", openFromDisk, { icon: "folder" });
    const redraw = (studies, focus) => {
      fill(list, recentList(studies, redraw));
      if (focus) open.focus();
    };
    redraw(recent);
    const create = async (scheme) => (await wizard(scheme, parent)) && go("chapitre", { path: [scheme.key === "conduite-forcee" ? "conduite_forcee" : "besoins"] });
    fill(screen,
      h("header", { class: "row" },
        h("div", { class: "grow" },
          h("h1", null, "De vos données au mémoire"),
          h("p", { class: "muted" }, "Décrivez votre projet d’eau : hydroreport le calcule, le vérifie et le rédige. Tout reste sur cet ordinateur.")),
        state.study && h("a", { class: "button primary", href: link("chapitre") }, "Revenir à l’étude ouverte", icon("arrow"))),
      h("section", { class: "new stack" },
        h("h2", null, "Nouvelle étude"),
        h("div", { class: "tiles" }, schemes.map((scheme) => tile(h("span", { class: "emblem" }, icon(PICTURES[scheme.key])), scheme.label, scheme.summary, () => create(scheme))))),
      h("section", { class: "stack" },
        h("div", { class: "row heading" }, h("h2", { class: "grow" }, "Études récentes"), open),
        list),
      h("section", { class: "examples stack" },
        h("div", { class: "row heading" }, h("h2", null, "Exemples"), h("span", { class: "muted" }, "Chacun s’ouvre en copie, que vous pouvez modifier.")),
        h("div", { class: "tiles" }, examples.map((example) => tile(null, example.label, example.summary, () => copyExample(example))))),
      h("footer", null, h("button", { type: "button", class: "link small", onclick: examine }, "Vérifier l’installation")));
  });
  return { destroy: () => screen.remove() };
}

/** Stop hydroreport, once its user has confirmed and every change is saved. */
export async function quit() {
  await api.settled();
  const unsaved = state.failure || drafts.size || document.querySelector("[data-unsaved]");
  const body = unsaved ? notice("warning", "Votre dernière saisie n’est peut-être pas enregistrée.") : "Tout votre travail est enregistré.";
  if (!(await dialog({ title: "Quitter hydroreport ?", body, actions: [{ label: "Rester" }, { label: "Quitter", kind: "primary", value: true }] }))) return;
  await stylesheet("start.css");
  if (!state.lost) await api.post("/api/quitter");
  state.closed = true;
  for (const part of document.body.children) part.hidden = true;
  document.body.append(h("div", { class: "farewell empty", role: "status" },
    h("h1", null, "hydroreport est arrêté"),
    h("p", null, "Vous pouvez fermer cet onglet."),
    state.study && h("p", null, `Votre étude est dans ${state.study.folder}`)));
}
