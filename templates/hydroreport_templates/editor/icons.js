// The editor's icons: strokes on a grid of 20 by 20.

const RING = "M10 2.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 1 0 0-15z";
const SHEET = "M5 2.5h6.5L15.5 6.5v11H5zM11.5 2.5v4h4";
const FRAME = "M3 4h14v12H3z";
const LENS = "M8.5 3a5.5 5.5 0 1 0 0 11a5.5 5.5 0 1 0 0-11zM12.7 12.7L17 17";
const dot = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const STROKES = {
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  close: "M5 5l10 10M15 5L5 15",
  check: "M4 10.5l4 4L16 6",
  up: "M5 12.5l5-5 5 5",
  down: "M5 7.5l5 5 5-5",
  left: "M12.5 5l-5 5 5 5",
  right: "M7.5 5l5 5-5 5",
  arrow: "M3.5 10h13M12 5.5l4.5 4.5-4.5 4.5",
  undo: "M7 4L3 8l4 4M3 8h9.5a4 4 0 0 1 0 8H9",
  redo: "M13 4l4 4-4 4M17 8H7.5a4 4 0 0 0 0 8H11",
  refresh: "M16.5 10a6.5 6.5 0 1 1-2.3-5M15 2v3.5h-3.5",
  ok: `${RING}M6.8 10.2l2.3 2.3 4.2-4.7`,
  error: `${RING}M7.5 7.5l5 5M12.5 7.5l-5 5`,
  warning: "M10 3l8 13.5H2zM10 8.3v3.5M10 14.2v.1",
  info: `${RING}M10 9.5v4M10 6.6v.1`,
  help: `${RING}M7.9 8a2.1 2.1 0 1 1 3.2 1.8c-.8.5-1.1.9-1.1 1.6M10 14v.1`,
  circle: RING,
  clock: `${RING}M10 6v4l2.7 1.7`,
  search: LENS,
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  trash: "M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5l.8 11.5h8.4L15 5.5M8.5 9v5M11.5 9v5",
  edit: "M3.5 16.5l.8-3.7L14 3l3 3-9.8 9.7zM12 5l3 3",
  copy: "M7 7h10v10H7zM13 4V3H3v10h1",
  paste: "M7 4H4.5v13.5h11V4H13M7 2.5h6v3H7z",
  footnote: "M3 4h9M3 8h14M3 13.5h5M3 17h14M15 2.5l1.5-1v4",
  "text-before": "M10 2v6M7 5h6M3 12h14M3 16h10",
  "text-after": "M3 4h14M3 8h10M10 12v6M7 15h6",
  "fill-down": "M4 3h12v4H4zM10 9.5V17M6.5 13.5L10 17l3.5-3.5",
  download: "M10 3v10M6 9l4 4 4-4M3.5 14v3h13v-3",
  upload: "M10 13V3M6 7l4-4 4 4M3.5 14v3h13v-3",
  file: SHEET,
  report: `${SHEET}M7.7 10.5h5M7.7 13.7h5`,
  folder: "M2.5 4.5h5l2 2h8V16h-15z",
  table: `${FRAME}M3 8h14M3 12h14M8 4v12`,
  image: `${FRAME}M3 14l4.5-4.5 3.5 3.5 2-2 4 4M13 7.5v.1`,
  chart: "M3 3v14h14M6 13l3.5-4.5 2.5 2.5 4.5-6",
  text: "M4 6V4h12v2M10 4v12M7.5 16h5",
  list: "M7 5h10M7 10h10M7 15h10M3.5 5v.1M3.5 10v.1M3.5 15v.1",
  book: "M10 5.5C8.5 4 5.5 3.7 2.5 4v11.5c3-.3 6 0 7.5 1.5 1.5-1.5 4.5-1.8 7.5-1.5V4c-3-.3-6 0-7.5 1.5V17",
  cover: "M4.5 2.5h11v15h-11zM7.5 7h5M8.5 10h3",
  home: "M2.5 10L10 3l7.5 7M4.5 8.5V17h11V8.5M8.5 17v-4.5h3V17",
  diagram: "M2.5 3h6v4.5h-6zM11.5 12.5h6V17h-6zM5.5 7.5v7.2h6",
  map: "M2.5 5l5-2 5 2 5-2v12l-5 2-5-2-5 2zM7.5 3v12M12.5 5v12",
  layers: "M10 3l8 4.5-8 4.5-8-4.5zM2.5 12.3L10 16.5l7.5-4.2",
  pointer: "M5 3l10.5 8-5 .8L8 16.5z",
  move: "M10 2.5v15M2.5 10h15M8 4.5l2-2 2 2M8 15.5l2 2 2-2M4.5 8l-2 2 2 2M15.5 8l2 2-2 2",
  node: dot(10, 10, 4),
  pipe: `${dot(4.5, 15.5, 2)}${dot(15.5, 4.5, 2)}M6 14l8-8`,
  tank: "M4 3.5h12V12H4zM4 7h12M7 12l-1 5.5M13 12l1 5.5",
  pump: `${dot(9, 11, 6)}M9 5h8.5v4H15M7.5 8.5l4 2.5-4 2.5z`,
  borehole: "M2.5 7h15M8 7V3.5h4V7M8 7v10.5h4V7M8 13.5h4",
  drop: "M10 2.5c3.3 3.9 5.3 6.7 5.3 9.5a5.3 5.3 0 0 1-10.6 0c0-2.8 2-5.6 5.3-9.5z",
  link: "M8.5 11.5l3-3M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
  settings: `M3 6h7M14 6h3M3 14h3M10 14h7${dot(12, 6, 2)}${dot(8, 14, 2)}`,
  more: `${dot(4.5, 10, 0.6)}${dot(10, 10, 0.6)}${dot(15.5, 10, 0.6)}`,
};

/** The icon of that name, which screen readers skip. `kind` is an extra class, such as "large". */
export function icon(name, kind = "") {
  const [picture, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  picture.setAttribute("viewBox", "0 0 20 20");
  picture.setAttribute("class", `icon ${kind}`);
  picture.setAttribute("aria-hidden", "true");
  path.setAttribute("d", STROKES[name] ?? RING);
  picture.append(path);
  return picture;
}
