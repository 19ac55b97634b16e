// What every screen shares: the server, the state of the study, the selection and the address.

import { toast } from "./dom.js";

export { button, dialog, fill, fold, h, matches, notice, pick, stylesheet, toast } from "./dom.js";
export { icon } from "./icons.js";

// The run's secret comes in the first address, and is kept for other tabs where no other port reads it.
const GIVEN = new URLSearchParams(location.search).get("cle");
if (GIVEN) {
  localStorage.setItem("secret", GIVEN);
  history.replaceState(null, "", `/${location.hash}`);
}
const SECRET = GIVEN ?? localStorage.getItem("secret") ?? "";
const LOST = { cause: "hydroreport ne répond plus", fix: "Vérifiez que sa fenêtre est toujours ouverte." };
const RETRY = 1500; // milliseconds between two calls to a lost server
const FAILURE_SHOWN = 8000;

/** A cause or a label as a sentence. */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!…]$/.test(text) ? "" : ".");

/** A number with its noun, as "3 lignes". */
export const count = (number, one, many = `${one}s`) => `${number.toLocaleString("fr-FR")}\u00a0${number > 1 ? many : one}`;

/** A refusal: its HTTP `status` (0 without an answer) and its `errors`, each with a cause and a fix. */
export class ApiError extends Error {
  constructor(status, errors) {
    super(errors.map((error) => `${sentence(error.cause)} ${error.fix ?? ""}`.trim()).join(" "));
    Object.assign(this, { status, errors });
  }
}

function channel() {
  const callbacks = new Set();
  const subscribe = (callback) => {
    callbacks.add(callback);
    return () => callbacks.delete(callback);
  };
  const tell = (value) => {
    for (const callback of [...callbacks]) {
      try {
        if (callbacks.has(callback)) callback(value);
      } catch (error) {
        reportError(error);
      }
    }
  };
  return { subscribe, tell };
}

const [revisions, states, selections] = [channel(), channel(), channel()];

/** Which opening of a study a revision belongs to. */
export const openingOf = (revision) => revision.split(".")[0];

/**
 * The server's last word (revision, study, undo, redo, outside, syntax), with `writing` (a count),
 * `failure` (of the last write), `lost`, `closed`, and `foreign`: the last revision is not this page's.
 * `shown` is the opening that the screen was mounted for.
 */
export const state = { revision: "", study: null, undo: null, redo: null, syntax: [], writing: 0, failure: null, lost: false, closed: false, foreign: false, shown: "" };

/** Call back on each new revision of the study. It returns the function that stops it. */
export const onChange = revisions.subscribe;
export const onState = states.subscribe;

/** What was typed and could not be saved, by path. It outlives its screen, but not its study. */
export const drafts = new Map();

export const draftAt = (path) => drafts.get(JSON.stringify(path));

/** Keep a draft, which has the `revision` that it was typed on and perhaps its `screen`; or with null drop it. */
export function keepDraft(path, draft) {
  if (draft && openingOf(draft.revision) === openingOf(state.revision)) drafts.set(JSON.stringify(path), draft);
  else if (!draft && drafts.delete(JSON.stringify(path))) state.failure = null;
  states.tell(state);
}

function learn(news, own) {
  const [[opening, count], [known, knownCount]] = [news.revision, state.revision].map((text) => text.split("."));
  if (opening === known && Number(count) < Number(knownCount)) return;
  const changed = news.revision !== state.revision;
  Object.assign(state, "syntax" in news ? news : { revision: news.revision });
  if (opening !== known) drafts.clear();
  if (changed) state.foreign = !own && opening === known;
  states.tell(state);
  if (changed && state.study && !state.syntax.length) revisions.tell(state);
}

function address(url, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  const search = new URLSearchParams(given.map(([key, value]) => [key, typeof value === "object" ? JSON.stringify(value) : value]));
  return given.length ? `${url}?${search}` : url;
}

async function call(url, options = {}) {
  let answer, content;
  try {
    answer = await fetch(url, { ...options, headers: { "X-Secret": SECRET, ...options.headers } });
    content = await (answer.headers.get("Content-Type")?.includes("json") ? answer.json() : answer.blob());
  } catch {
    throw new ApiError(0, [LOST]);
  }
  if (!answer.ok) throw new ApiError(answer.status, content.errors ?? [LOST]);
  return content;
}

let queue = Promise.resolve();

async function write(url, body, opening) {
  try {
    const content = typeof body === "function" ? await body() : body;
    const sent = content instanceof Blob ? content : JSON.stringify(content ?? {});
    // What was done on one study's screen must not be written in the next.
    const revision = opening === openingOf(state.revision) ? state.revision : opening;
    const answer = await call(url, { method: "POST", body: sent, headers: { "X-Revision": revision } });
    state.failure = null;
    if (answer?.revision) {
      // Another study has another name and history, which its screens need at once.
      const same = "syntax" in answer || (openingOf(answer.revision) === openingOf(state.revision) && !state.syntax.length);
      learn(same ? answer : await call("/api/etat"), true);
    }
    return answer;
  } catch (error) {
    state.failure = error;
    setTimeout(() => state.failure === error && states.tell(Object.assign(state, { failure: null })), FAILURE_SHOWN);
    throw error;
  } finally {
    state.writing -= 1;
    states.tell(state);
  }
}

/** Calls give the JSON of the answer, or a Blob, and throw an `ApiError`. Lists in a query go as JSON. */
export const api = {
  url: address,
  get: (url, query) => call(address(url, query)),
  /** Writes go one at a time, each with the revision that the one before left. `body` may be a function, called in its turn. */
  post(url, body, query) {
    state.writing += 1;
    states.tell(state);
    const opening = state.shown;
    const done = queue.then(() => write(address(url, query), body, opening));
    queue = done.catch(() => {});
    return done;
  },
  /** Wait for the writes under way. */
  settled: () => queue,
};

/**
 * Apply edits as one step of the history. A refusal that nobody catches is shown in a toast.
 * `seen` is the revision that their paths were drawn from: they are refused if a rank has moved since.
 */
export const change = (label, edits, seen) => api.post("/api/modifier", { label, edits, seen });

/** Tell of the last step, with an offer to undo it that holds until the next. */
export function offerUndo(message, revision = state.revision) {
  toast(message, { action: { label: "Annuler", run: () => (revision === state.revision ? api.post("/api/annuler") : toast("L’étude a changé depuis : annulez pas à pas, en haut de l’écran.")) } });
}

/** Follow the server for as long as the page lives. */
export async function watch() {
  while (!state.closed) {
    try {
      const news = await api.get("/api/etat", { revision: (!state.lost && state.revision) || null });
      await queue; // a revision of our own is no news
      state.lost = false;
      const reopened = openingOf(news.revision) !== openingOf(state.revision);
      learn(reopened && state.revision ? await api.get("/api/etat") : news, false);
    } catch {
      if (state.closed) return;
      state.lost = true;
      states.tell(state);
      await new Promise((resolve) => setTimeout(resolve, RETRY));
    }
  }
}

let selected = null;

/** The row that the plan and the tables share: {path, id}, or null. */
export const selection = {
  get: () => selected,
  set(value) {
    if (JSON.stringify(value) === JSON.stringify(selected)) return;
    selected = value;
    selections.tell(value);
  },
  subscribe: selections.subscribe,
};

/** The address of a screen. `params.path` is a place in the study; other params are texts. */
export function link(screen, { path = [], ...query } = {}) {
  return address(`#/${[screen, ...path].map(encodeURIComponent).join("/")}`, query);
}

/** Show a screen: `go("plan")`, or `go("chapitre", {path})`, which leads to that very field. */
export function go(screen, params) {
  const wanted = link(screen.replace(/^#?\//, ""), params);
  if (wanted === location.hash) dispatchEvent(new HashChangeEvent("hashchange"));
  else location.hash = wanted;
}

/** The screen in the address, and its params. */
export function route() {
  const [place, search] = location.hash.slice(2).split("?");
  const [screen, ...parts] = place.split("/").map((part) => new URLSearchParams(`p=${part}`).get("p"));
  const path = parts.filter(Boolean).map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  return { screen, params: { ...Object.fromEntries(new URLSearchParams(search)), ...(path.length ? { path } : {}) } };
}
