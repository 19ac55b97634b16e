// A page of the report in a frame. The next one loads behind it, so that nothing flickers.

import { fold, h } from "./core.js";

const wordsOf = (text) => fold(text).match(/\p{L}{3,}/gu) ?? [];

export class Preview {
  /** `prepare(frame)` is called on each page once it has loaded. */
  constructor(title, prepare = () => {}) {
    Object.assign(this, { title, prepare, frame: null, loading: null });
    this.element = h("div", { class: "text-frames" });
  }

  /** Show an address. With `keep`, at the place where the page before it was being read. */
  show(url, keep) {
    this.abandon();
    const frame = (this.loading = h("iframe", { title: this.title, class: "loading", tabindex: -1, src: url }));
    this.element.append(frame);
    const shown = new Promise((resolve) => (this.settle = resolve));
    frame.addEventListener("load", () => {
      if (frame !== this.loading) return;
      const page = frame.contentDocument;
      // A link may lead to a part that is not in the frame, or out of the editor.
      page?.addEventListener("click", (event) => {
        const target = event.target.closest("a")?.getAttribute("href");
        if (!target) return;
        event.preventDefault();
        if (target.startsWith("#")) this.reveal(page.getElementById(target.slice(1)), true);
      });
      this.prepare(frame);
      if (keep && this.frame?.contentDocument) frame.contentWindow.scrollTo(0, this.frame.contentWindow.scrollY);
      this.frame?.remove();
      frame.className = "";
      frame.tabIndex = 0;
      [this.frame, this.loading] = [frame, null];
      this.settle();
    }, { once: true });
    return shown;
  }

  /** Whether the page has blanks for charts that are still to draw. */
  get isDraft() {
    return Boolean(this.frame?.contentDocument?.querySelector("meta[name=brouillon]"));
  }

  abandon() {
    this.loading?.remove();
    this.loading = null;
    this.settle?.();
  }

  clear() {
    this.abandon();
    this.frame?.remove();
    this.frame = null;
  }

  reveal(element, atTop) {
    element?.scrollIntoView({ block: atTop ? "start" : "nearest" });
  }

  revealAnchor(anchor) {
    this.reveal(this.frame?.contentDocument?.getElementById(anchor), true);
  }

  /** Bring into sight the paragraph that a line of the text has become, known by its words. */
  revealLine(line) {
    const wanted = wordsOf(line.replace(/\{\{.*?\}\}|\{[#%].*?\}|@\S+|\]\(.*?\)|\$.*?\$/g, " ")).slice(0, 12);
    if (!wanted.length || !this.frame?.contentDocument) return;
    const score = (element) => {
      const words = new Set(wordsOf(element.textContent));
      return wanted.filter((word) => words.has(word)).length - words.size / 1e4;
    };
    const ranked = [...this.frame.contentDocument.querySelectorAll("section:not(.cover) :is(p, li, h2, h3, h4, figcaption, caption, tr)")].map((element) => [score(element), element]);
    const [best, element] = ranked.sort(([one], [other]) => other - one)[0] ?? [];
    if (best > wanted.length * 0.7) this.reveal(element);
  }
}
