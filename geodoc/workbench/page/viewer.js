// Shows the source: a page of the scan with the verdicts over it, or a text.

import { $, afterPause, fill, html, setup, svg } from "./elements.js";
import { allItems, numbersOn, parts, placeOf, relations } from "./names.js";
import { address, ask, on, select, store } from "./server.js";

const viewer = $("viewer"),
  paper = $("sheet-of-paper"),
  text = $("source-text");
const READABLE = [17, 30]; // the least and the greatest height of a line on the screen

/** `scale` is in pixels of the screen for each unit of the case's boxes. */
export const view = { file: "", page: 1, kind: "", size: [1, 1], scale: 1, picture: "" };
let numbers = [],
  isZoomedByHand = false,
  isWhole = false,
  opening = Promise.resolve();

export const outline = ([left, top, right, bottom]) => `M${left} ${top}H${right}V${bottom}H${left}Z`;

export function pointOf(event) {
  const { left, top } = paper.getBoundingClientRect();
  const within = (value, most) => Math.min(Math.max(value / view.scale, 0), most);
  return [within(event.clientX - left, view.size[0]), within(event.clientY - top, view.size[1])];
}

export function show(file, page) {
  opening = opening
    .catch(() => {})
    .then(async () => {
      if (file === view.file && page === view.page) return;
      const shown = await ask("page", { file, page });
      Object.assign(view, shown, { file, page });
      const isText = shown.kind === "text";
      $("source").className = isText ? "text" : "";
      [paper.hidden, text.hidden, $("pages").hidden] = [isText, !isText, shown.pages < 2];
      Object.assign($("page"), { max: shown.pages, value: page });
      $("page-count").textContent = `/ ${shown.pages}`;
      $("file").value = file;
      if (isText) return writeText(shown.pieces);
      $("picture").src = view.picture = address("picture", { file, page, stamp: shown.stamp });
      $("overlay").setAttribute("viewBox", `0 0 ${view.size.join(" ")}`);
      if (isZoomedByHand) zoom(view.scale);
      else fit();
      drawMarks();
    });
  return opening;
}

/** Resolves when the page that was last asked for is on view. */
export const whenShown = () => opening.catch(() => {});

function writeText(pieces) {
  fill(
    text,
    pieces.map(([words, name]) => (name ? html("span", { "data-name": name }, words) : words)),
  );
  drawMarks();
}

function zoom(scale, around) {
  const frame = viewer.getBoundingClientRect();
  isWhole = false;
  around ??= { clientX: frame.x + frame.width / 2, clientY: frame.y + frame.height / 2 };
  const [x, y] = pointOf(around);
  view.scale = Math.min(Math.max(scale, 200 / view.size[0]), 30000 / view.size[0]);
  [paper.style.width, paper.style.height] = view.size.map((it) => `${it * view.scale}px`);
  const now = paper.getBoundingClientRect();
  viewer.scrollBy(now.x + x * view.scale - around.clientX, now.y + y * view.scale - around.clientY);
}

function zoomBy(factor, around) {
  isZoomedByHand = true;
  zoom(view.scale * factor, around);
}

function fit() {
  isZoomedByHand = false;
  zoom(0.98 * Math.min(viewer.clientWidth / view.size[0], viewer.clientHeight / view.size[1]));
  isWhole = true;
}

/** One element for each tone, so that a thousand cells are drawn at once. */
function drawMarks() {
  numbers = view.kind === "text" ? [] : numbersOn(view.file, view.page);
  // Reading all of it once more would enter each number twice.
  $("read-page").hidden = (view.kind === "text" ? text.children : numbers).length > 0;
  if (view.kind === "text") {
    for (const span of text.children) {
      const { item, column, row } = parts(span.dataset.name);
      const tone = (column ? column.tones[row - 1] : item?.tone) ?? "";
      span.className = tone;
      span.dataset.mark = tone.startsWith("given") ? "" : (setup.marks[tone.split(" ")[0]] ?? "");
    }
    return drawHighlights();
  }
  const boxes = new Map();
  for (const { tone, box } of numbers) {
    if (tone && tone !== "given") (boxes.get(tone) ?? boxes.set(tone, []).get(tone)).push(box);
  }
  const heights = numbers.map(({ box }) => box[3] - box[1]).sort((a, b) => a - b);
  const size = 0.6 * heights[heights.length >> 2];
  fill(
    $("marks"),
    [...boxes].map(([tone, all]) => {
      const sign = tone.startsWith("given") ? "" : setup.marks[tone.split(" ")[0]];
      // On the right edge, where a mark hides no digit.
      const places = {
        x: all.map((box) => box[2] - 0.55 * size),
        y: all.map((box) => (box[1] + box[3]) / 2 + 0.25 * size),
      };
      return svg(
        "g",
        { class: tone },
        svg("path", { d: all.map(outline).join("") }),
        svg("text", { x: places.x.join(" "), y: places.y.join(" "), "font-size": size }, sign.repeat(all.length)),
      );
    }),
  );
  drawHighlights();
}

function drawHighlights() {
  const kinds = new Map([...relations(), [store.selected, "selected"]]);
  for (const span of text.children) span.dataset.relation = kinds.get(span.dataset.name) ?? "";
  fill(
    $("highlights"),
    [...kinds].map(([name, kind]) => {
      const place = placeOf(name);
      return (
        place?.file === view.file &&
        place.page === view.page &&
        svg("path", { d: outline(place.box), "data-relation": kind })
      );
    }),
  );
}

async function reveal() {
  const name = store.selected,
    place = placeOf(name);
  if (place) await show(place.file, place.page);
  drawHighlights();
  if (view.kind === "text") {
    text.querySelector("[data-relation=selected]")?.scrollIntoView({ block: "center", inline: "nearest" });
  } else if (place && name === store.selected) {
    const { table } = parts(name),
      whole = placeOf(table?.id)?.box ?? place.box;
    if (!isZoomedByHand) {
      const line = (whole[3] - whole[1]) / (table?.grid ? table.grid.rows.length - 1 : 1);
      const filling = (0.9 * viewer.clientWidth) / (table?.grid ? whole[2] - whole[0] : view.size[0]);
      zoom(Math.min(Math.max(filling, READABLE[0] / line), READABLE[1] / line));
    }
    [whole, place.box].forEach(scrollTo);
  }
}

/** Centres a box in each direction in which it would fit, but is not wholly on view. */
function scrollTo(box) {
  const frame = viewer.getBoundingClientRect(),
    page = paper.getBoundingClientRect();
  const shift = (axis, offset, room) => {
    const [start, end] = [box[axis], box[axis + 2]].map((edge) => offset + edge * view.scale);
    const isOutOfSight = end < 0 || start > room;
    if (end - start > room) return isOutOfSight ? start - 40 : 0;
    return start < 0 || end > room ? (start + end - room) / 2 : 0;
  };
  viewer.scrollBy(shift(0, page.x - frame.x, viewer.clientWidth), shift(1, page.y - frame.y, viewer.clientHeight));
}

/** A click selects a number, or puts its name into the formula that is being written. */
export function choose(event) {
  const [x, y] = pointOf(event);
  const holds = ({ box }) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
  const name = view.kind === "text" ? event.target.dataset.name : numbers.find(holds)?.name;
  if (name && store.pick) store.pick(name);
  else if (name) select(name).then(() => $("card").focus());
}

export async function listFiles(more = []) {
  const { witness, boxes } = store.state,
    { sources } = await ask("files");
  const places = [...allItems().map((it) => it.grid), ...Object.values(boxes)].filter(Boolean);
  const files = [...new Set([...places.map((it) => it.file), witness, ...more, ...sources])].filter(Boolean);
  fill(
    $("file"),
    files.map((name) => html("option", { value: name }, name)),
  ).value = view.file;
  const namesake = sources.find((name) => name.split(".")[0] === setup.case.split(".")[0]);
  const first = places[0] ?? { file: witness || namesake, page: 1 };
  $("file").hidden = files.length < (first.file ? 2 : 1);
  await whenShown();
  if (!view.file && first.file) await show(first.file, first.page);
}

const alignAgain = afterPause(500, async () => {
  const { kind, pieces } = await ask("page", { file: view.file, page: 1 });
  if (kind === "text") writeText(pieces);
});

on("state", () => {
  if (view.file) drawMarks();
  if (view.kind === "text") alignAgain();
});
on("select", reveal);
on("details", drawHighlights);
$("file").onchange = () => show($("file").value, 1);
$("page").onchange = () => $("page").reportValidity() && show(view.file, Number($("page").value || 1));
$("zoom-in").onclick = () => zoomBy(1.3);
$("zoom-out").onclick = () => zoomBy(1 / 1.3);
$("zoom-fit").onclick = fit;
new ResizeObserver(() => isWhole && fit()).observe(viewer, { box: "border-box" });
text.onclick = choose;
viewer.onmousedown = (event) => {
  if (store.pick) event.preventDefault();
};
viewer.onkeydown = (event) => {
  if ("+-".includes(event.key) && !event.ctrlKey) zoomBy(event.key === "+" ? 1.3 : 1 / 1.3);
};
viewer.addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey || view.kind === "text") return;
    event.preventDefault();
    zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event);
  },
  { passive: false },
);
