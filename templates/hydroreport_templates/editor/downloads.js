// The report: all of it as a preview, and its files in every format, each with its progress.

import { ApiError, api, fill, h, icon, link, notice, onChange, sentence, state, stylesheet } from "./core.js";

const PERCENT = new Intl.NumberFormat("fr", { style: "percent" });
const tasks = new Map(); // by format. A download goes on while other screens are visited.
let redraw = () => {};

/** Have a file made, telling each status on the way. It gives the last. */
async function make(format, tell) {
  let status = await api.post("/api/rapport/preparer", { format });
  while (!status.done) {
    tell(status);
    status = await api.get("/api/rapport/avancement", { format, etape: status.step });
  }
  if (status.errors) throw new ApiError(422, status.errors);
  return status;
}

async function download(format) {
  if (tasks.get(format)?.status) return;
  const tell = (task) => {
    tasks.set(format, { ...task, revision: state.revision });
    redraw();
  };
  try {
    tell({ status: { stage: "En attente", share: 0 } });
    const { doubts } = await make(format, (status) => tell({ status }));
    h("a", { href: api.url("/api/rapport/fichier", { format }), download: "" }).click();
    tell({ doubts });
  } catch (error) {
    tell({ error });
  }
}

const meter = ({ stage, share }) => [
  h("progress", { value: share, max: 1, "aria-label": stage }),
  h("small", { class: "row muted" }, h("span", { class: "grow truncate" }, stage), h("span", { class: "number" }, PERCENT.format(share))),
];

const explained = ({ place, cause, fix }) => `${place ? `${place}. ` : ""}${sentence(cause)} ${fix}`;

function formatRow({ format, label, summary }) {
  const outcome = h("div", { class: "outcome", role: "status" });
  const node = h("li", null,
    h("button", { type: "button", class: `format ${format === ".pdf" ? "main" : ""}`, onclick: () => download(format) },
      h("span", { class: "grow" }, h("strong", null, label), h("small", null, summary)), icon("download")),
    outcome);
  const update = (known) => {
    const task = tasks.get(format);
    if (task?.status) fill(outcome, meter(task.status));
    else if (task?.revision !== state.revision) fill(outcome);
    else if (task.error) {
      if (!outcome.querySelector(".error")) requestAnimationFrame(() => node.scrollIntoView({ block: "nearest" }));
      fill(outcome, notice("error", task.error.errors?.map(explained).join(" ") ?? task.error.message));
    } else {
      const doubts = task.doubts.map(explained).filter((text) => !known.includes(text));
      fill(outcome, h("span", { class: "badge ok" }, icon("check"), "Téléchargé"), doubts.map((text) => notice("warning", text)));
    }
  };
  return { node, update };
}

function mistakeList(errors) {
  const item = (error) => notice("error", explained(error), " ", error.path?.length > 0 && h("a", { href: link("chapitre", { path: error.path }) }, "Corriger"));
  return h("div", { class: "stack mistakes" }, h("h2", null, "Le rapport attend ces corrections"), errors.map(item));
}

/** A link out of the report would replace it in its frame. */
function openAside(event) {
  const address = event.target.closest("a[href]")?.getAttribute("href");
  if (!address || address.startsWith("#")) return;
  event.preventDefault();
  if (/^https?:/.test(address)) open(address, "_blank", "noopener,noreferrer");
}

export async function mount(container) {
  await stylesheet("downloads.css");
  const frame = h("iframe", { title: "Aperçu du rapport", sandbox: "allow-same-origin", hidden: true });
  const [veil, remarks, formats] = [h("div", { class: "veil" }), h("div", { class: "stack" }), h("ul", { class: "formats" })];
  const onchange = ({ target }) => frame.contentDocument.getElementById(target.value)?.scrollIntoView();
  const contents = h("select", { class: "input", "aria-label": "Aller à une partie du rapport", hidden: true, onchange });
  const screen = h("div", { class: "screen report" },
    h("header", { class: "screen-head" }, h("h1", { class: "grow" }, "Rapport"), contents),
    h("div", { class: "report-body" },
      h("aside", { class: "stack" }, h("h2", null, "Télécharger"), remarks, formats),
      h("div", { class: "sheet" }, frame, veil)));
  container.append(screen);
  let [rows, doubts, digest, offered] = [[], [], "", ""];
  let busy = false;

  redraw = () => rows.forEach((row) => row.update(doubts));

  function showOffer(offer) {
    if (offered !== (offered = offer.formats.map(({ format }) => format).join())) {
      rows = offer.formats.map(formatRow);
      fill(formats, rows.map(({ node }) => node));
    }
    const count = offer.failed.length;
    fill(remarks, count > 0 && notice("error",
      h("strong", null, count > 1 ? `${count} vérifications ne sont pas conformes` : "Une vérification n’est pas conforme"),
      offer.failed.slice(0, 3).map(({ label, path }) => h("p", null, h("a", { href: link("chapitre", { path }) }, label)))));
    redraw();
  }

  async function showPreview(made) {
    doubts = made.doubts.map(explained);
    if (doubts.length) {
      const title = doubts.length > 1 ? `${doubts.length} remarques sur vos fichiers` : "Une remarque sur vos fichiers";
      remarks.append(notice("warning", h("details", null, h("summary", null, title), doubts.map((text) => h("p", null, text)))));
    }
    fill(contents, h("option", { value: "" }, "Aller à…"), made.contents.map(({ level, text, anchor }) => h("option", { value: anchor }, "\u2003".repeat(level - 1) + text)));
    frame.hidden = false;
    if (digest !== made.digest) {
      const top = frame.contentWindow.scrollY;
      frame.contentWindow.location.replace(api.url("/api/rapport/fichier", { format: ".html", apercu: (digest = made.digest) }));
      await new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
      frame.contentWindow?.scrollTo(0, top);
      frame.contentDocument?.addEventListener("click", openAside);
    }
    contents.hidden = false;
    fill(veil);
  }

  /** One preview at a time: revisions that come meanwhile call for a single further one. */
  async function refresh() {
    if (busy || !screen.isConnected) return;
    busy = true;
    const revision = state.revision;
    const wait = (status) => fill(veil, h("div", { class: "panel waiting" }, h("strong", null, "Préparation de l’aperçu"), meter(status)));
    try {
      wait({ stage: "Calcul de l’étude", share: 0 });
      const offer = await api.get("/api/rapport");
      showOffer(offer);
      if (offer.errors.length) throw new ApiError(422, offer.errors);
      const made = await make(".html", wait);
      if (screen.isConnected) await showPreview(made);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      frame.hidden = contents.hidden = true;
      fill(veil, mistakeList(error.errors));
    } finally {
      busy = false;
    }
    if (revision !== state.revision) refresh();
  }

  const stop = onChange(refresh);
  refresh();
  return {
    destroy() {
      stop();
      screen.remove();
    },
  };
}
