// A text that saves itself. Until the server has it, the browser keeps a copy.

import { api, state } from "./core.js";

const PAUSE = 700; // milliseconds after the last key
const LONGEST_WAIT = 5000;
const RETRY = 3000;
const open = new Map();

/** The text of a file. It outlives its screen, so that a failed save is still tried again. */
export function textOf(file) {
  const key = `hydroreport texte ${state.study.folder}/${file}`;
  if (!open.has(key)) open.set(key, new Text(key, state.study.folder, file));
  return open.get(key);
}

function stored(key, value) {
  try {
    if (value === undefined) return JSON.parse(localStorage.getItem(key));
    return value ? localStorage.setItem(key, JSON.stringify(value)) : localStorage.removeItem(key);
  } catch {
    return null; // storage is full or forbidden: the page still warns before it closes
  }
}

class Text {
  constructor(key, folder, file) {
    // `base` is the file as it was when the typing that `text` holds began.
    Object.assign(this, { key, folder, file, base: null, text: "", failure: null, doubled: false, saving: null, changed: () => {} }, stored(key));
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  get unsaved() {
    return this.base !== null && this.text !== this.base;
  }

  /** Take the file's content, unless there is typing to save: that is merged with it instead. */
  async load() {
    if (this.unsaved) return this.timer ? undefined : this.save();
    const base = this.base;
    const { text } = await api.get("/api/textes/lire", { fichier: this.file });
    if (this.unsaved || this.saving || base !== this.base) return;
    this.base = this.text = text;
    this.changed();
  }

  type(text) {
    this.text = text;
    this.since ??= Date.now();
    this.remember();
    this.saveIn(Date.now() - this.since > LONGEST_WAIT ? 0 : PAUSE);
  }

  remember() {
    stored(this.key, this.unsaved ? { base: this.base, text: this.text } : null);
  }

  saveIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), delay);
  }

  /** Never throws: a `failure` is kept, and the save is tried again. */
  async save() {
    clearTimeout(this.timer);
    this.timer = this.since = null;
    while (this.saving) await this.saving;
    if (!this.unsaved || state.study?.folder !== this.folder) return;
    this.saving = this.send();
    await this.saving;
  }

  async send() {
    const { file, folder, base, text } = this;
    try {
      const answer = await api.post("/api/textes/enregistrer", { file, folder, base, text });
      // What was typed meanwhile starts from what was sent, and is merged in its turn.
      if (this.text === text) this.base = this.text = answer.text;
      else this.base = text;
      this.failure = null;
      this.doubled ||= answer.doubled;
    } catch (error) {
      this.failure = error;
    }
    this.saving = null;
    this.remember();
    if (this.unsaved && !this.timer) this.saveIn(this.failure ? RETRY : PAUSE);
    this.changed();
  }
}
