// A surface that pans and zooms, by mouse, touch and keys: under the plan and under the diagram.

const DRAG = 4; // pixels before a press becomes a drag

export class Viewport {
  // `up` is true when y grows upwards, as on a map. `changed` is told of every move of the view.
  constructor(element, { up = false, least = 1e-5, most = 200, changed }) {
    Object.assign(this, { element, least, most, changed });
    this.sign = up ? -1 : 1;
    this.centre = { x: 0, y: 0 };
    this.scale = 1;
    this.width = this.height = 0;
    this.observer = new ResizeObserver(() => this.measure());
    this.observer.observe(element);
    element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  destroy() {
    this.observer.disconnect();
  }

  measure() {
    this.width = this.element.clientWidth;
    this.height = this.element.clientHeight;
    if (this.fitted) this.fit(...this.fitted);
    else this.changed();
  }

  toScreen({ x, y }) {
    return {
      x: this.width / 2 + (x - this.centre.x) * this.scale,
      y: this.height / 2 + (y - this.centre.y) * this.scale * this.sign,
    };
  }

  toWorld({ x, y }) {
    return {
      x: this.centre.x + (x - this.width / 2) / this.scale,
      y: this.centre.y + ((y - this.height / 2) / this.scale) * this.sign,
    };
  }

  pointOf(event) {
    const box = this.element.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  // Shows the whole of `box`, and goes on doing so at any size until the user moves the view.
  fit(box, margin = 48, most = this.most) {
    this.fitted = [box, margin, most];
    const across = Math.max(this.width - 2 * margin, 40) / (box.right - box.left);
    const down = Math.max(this.height - 2 * margin, 40) / (box.high - box.low);
    this.scale = Math.max(Math.min(across, down, most), this.least);
    this.centre = { x: (box.left + box.right) / 2, y: (box.low + box.high) / 2 };
    this.changed();
  }

  pan(dx, dy) {
    this.fitted = null;
    this.centre = this.toWorld({ x: this.width / 2 - dx, y: this.height / 2 - dy });
    this.changed();
  }

  zoom(factor, at = { x: this.width / 2, y: this.height / 2 }) {
    const held = this.toWorld(at);
    this.scale = Math.min(Math.max(this.scale * factor, this.least), this.most);
    const moved = this.toScreen(held);
    this.pan(at.x - moved.x, at.y - moved.y);
  }

  // Pans no more than it takes to bring a place into view.
  reveal(place, across = 30, down = across) {
    const { x, y } = this.toScreen(place);
    const shift = (at, size, margin) => Math.max(margin - at, 0) - Math.max(at - size + margin, 0);
    const [dx, dy] = [shift(x, this.width, across), shift(y, this.height, down)];
    if (this.width && (dx || dy)) this.pan(dx, dy);
  }

  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoom(Math.exp(-Math.max(-200, Math.min(200, pixels)) / 450), this.pointOf(event));
  }

  // Follows a press to its end. Without `drag`, dragging pans; without a drag, it is a `click`.
  follow(press, { drag, drop, click, cancel }) {
    const start = this.pointOf(press);
    const listening = new AbortController();
    const on = (name, listener) => addEventListener(name, listener, { signal: listening.signal });
    let last = null;
    on("pointermove", (event) => {
      const at = this.pointOf(event);
      if (!last && Math.hypot(at.x - start.x, at.y - start.y) < DRAG) return;
      last ??= start;
      if (drag) drag(at, event);
      else this.pan(at.x - last.x, at.y - last.y);
      last = at;
    });
    on("pointerup", (event) => {
      listening.abort();
      if (last) drop?.(this.pointOf(event), event);
      else click?.(start, event);
    });
    const giveUp = () => {
      listening.abort();
      cancel?.();
    };
    on("pointercancel", giveUp);
    on("keydown", (event) => event.key === "Escape" && giveUp());
  }
}

export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

// The box around some places, at least `least` wide and high.
export function boxOf(places, least = 0) {
  const box = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
  for (const { x, y } of places.length ? places : [{ x: 0, y: 0 }]) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.low = Math.min(box.low, y);
    box.high = Math.max(box.high, y);
  }
  const wider = Math.max(least - (box.right - box.left), 0) / 2;
  const taller = Math.max(least - (box.high - box.low), 0) / 2;
  return {
    left: box.left - wider,
    right: box.right + wider,
    low: box.low - taller,
    high: box.high + taller,
  };
}

// The greatest of 1, 2 and 5 times a power of ten that is no more than `value`.
export function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

const formats = new Map();

// A number in French, with that many decimals, or else with those that it has.
export function french(value, decimals = null) {
  if (typeof value !== "number") return value ?? "";
  if (!formats.has(decimals)) {
    const digits = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 6 };
    formats.set(decimals, new Intl.NumberFormat("fr-FR", { ...digits, signDisplay: "negative" }));
  }
  return formats.get(decimals).format(value).replace("-", "−");
}
