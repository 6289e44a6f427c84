// What the pointer does on the scan: pan, mark a table or a number, and move a table's lines.

import { $, fill, notify, press, say, svg } from "./elements.js";
import { run } from "./jobs.js";
import { parts, tables } from "./names.js";
import { begin } from "./queue.js";
import { on, select, store } from "./server.js";
import { choose, outline, pointOf, show, view } from "./viewer.js";

const paper = $("sheet-of-paper"),
  viewer = $("viewer");
const TOOLS = { table: "mark-table", number: "mark-number", columns: "add-columns", rows: "add-rows" };
const AXES = ["columns", "rows"];
let tool = "";
let lines = null; // while lines are being moved: {table, columns, rows}

export function useTool(name) {
  tool = name;
  for (const [each, id] of Object.entries(TOOLS)) press($(id), each === name);
  paper.classList.toggle("marking", Boolean(name));
  const hint = name || (lines && "lines");
  $("hint").textContent = hint ? say(`hint ${hint}`) : "";
}

// A point of a PDF is too coarse to be rounded whole.
const rounded = (edge) => (view.kind === "pdf" ? Math.round(edge * 10) / 10 : Math.round(edge));

export async function read(request = {}) {
  const outcome = await run("read", {}, { file: view.file, page: view.page, ...request });
  if (!outcome) return false;
  if (outcome.added.length) {
    await (request.is_number ? select(outcome.added[0]) : begin(outcome.added));
    $("card").focus();
  } else if (request.box) {
    notify(say("no table found"));
    const [left, top, right, bottom] = request.box;
    showLines({ table: "", columns: [left, right], rows: [top, bottom] });
  } else notify(say("nothing found"));
  return outcome.added.length > 0;
}

/** The selected table, or else the first on this page. */
function tableWithLines() {
  const movable = tables().filter((it) => it.grid && !it.rowWise),
    { table } = parts(store.selected);
  return (
    movable.find((it) => it === table) ?? movable.find((it) => it.grid.file === view.file && it.grid.page === view.page)
  );
}

async function moveLines() {
  const { grid, id: name } = tableWithLines();
  await show(grid.file, grid.page);
  showLines({ table: name, columns: [...grid.columns], rows: [...grid.rows] });
}

function showLines(some) {
  lines = some;
  [$("line-tools").hidden, $("scan-tools").hidden] = [!lines, Boolean(lines)];
  paper.classList.toggle("with-lines", Boolean(lines));
  useTool("");
  drawLines();
}

function drawLines() {
  const drawn = AXES.map((axis, across) =>
    lines?.[axis].map((edge, at) => {
      const other = lines[AXES[1 - across]],
        [from, to] = [other[0], other.at(-1)];
      const d = across ? `M${from} ${edge}H${to}` : `M${edge} ${from}V${to}`;
      return svg(
        "g",
        {
          id: `${axis}-${at}`,
          class: axis,
          tabindex: 0,
          role: "slider",
          "aria-valuenow": edge,
          "aria-valuemax": view.size[across],
          "aria-label": say(`line of ${axis}`, { count: at + 1 }),
          onpointerdown: (event) => !tool && dragLine(event, axis, at),
          onkeydown: (event) => keyOnLine(event, axis, at),
        },
        svg("path", { d, class: "grip" }),
        svg("path", { d }),
      );
    }),
  );
  fill($("lines"), drawn);
}

function placeLine(axis, at, edge) {
  const edges = lines[axis],
    most = view.size[AXES.indexOf(axis)];
  edges[at] = rounded(Math.min(Math.max(edge, (edges[at - 1] ?? -1) + 1), (edges[at + 1] ?? most + 1) - 1));
  drawLines();
  $(`${axis}-${at}`).focus({ preventScroll: true });
}

function removeLine(axis, at) {
  if (lines[axis].length > 2) lines[axis].splice(at, 1);
  drawLines();
}

let lastGrab = {};
function dragLine(event, axis, at) {
  event.stopPropagation();
  event.preventDefault();
  // A line is drawn anew as it moves, so the browser would see no double click on it.
  const isSecond = lastGrab.line === `${axis}-${at}` && event.timeStamp - lastGrab.time < 500;
  lastGrab = isSecond ? {} : { line: `${axis}-${at}`, time: event.timeStamp };
  if (isSecond) return removeLine(axis, at);
  placeLine(axis, at, lines[axis][at]);
  follow(
    event,
    (moved) => placeLine(axis, at, pointOf(moved)[AXES.indexOf(axis)]),
    () => {
      lastGrab = {};
    },
  );
}

function keyOnLine(event, axis, at) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (step) placeLine(axis, at, lines[axis][at] + step * Math.max(1, 2 / view.scale));
  else if (["Delete", "Backspace"].includes(event.key)) removeLine(axis, at);
  else return;
  event.preventDefault();
}

/** Follows a pressed pointer. It has either been dragged or only clicked. */
function follow(start, move, dragged, clicked) {
  let hasMoved = false;
  paper.setPointerCapture(start.pointerId);
  paper.onpointermove = (event) => {
    hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 3;
    if (hasMoved) move(event);
  };
  paper.onpointerup = paper.onpointercancel = (event) => {
    paper.onpointermove = paper.onpointerup = paper.onpointercancel = null;
    if (event.type === "pointerup") (hasMoved ? dragged : clicked)?.(event);
  };
}

paper.onpointerdown = (start) => {
  if (start.button) return;
  const [x, y] = pointOf(start),
    { scrollLeft, scrollTop } = viewer;
  const boxTo = ([u, v]) => [Math.min(x, u), Math.min(y, v), Math.max(x, u), Math.max(y, v)].map(rounded);
  if (AXES.includes(tool)) {
    lines[tool] = [...lines[tool], rounded(tool === "rows" ? y : x)].sort((a, b) => a - b);
    drawLines();
  } else if (tool) {
    follow(
      start,
      (event) => $("marquee").setAttribute("d", outline(boxTo(pointOf(event)))),
      (event) => {
        read({ box: boxTo(pointOf(event)), is_number: tool === "number" }).finally(() =>
          $("marquee").removeAttribute("d"),
        );
        useTool("");
      },
    );
  } else {
    const pan = (event) =>
      viewer.scrollTo(scrollLeft + start.clientX - event.clientX, scrollTop + start.clientY - event.clientY);
    follow(start, pan, null, choose);
  }
};

for (const [name, id] of Object.entries(TOOLS)) $(id).onclick = () => useTool(tool === name ? "" : name);
$("read-page").onclick = () => {
  useTool("");
  read(view.kind === "text" ? { page: null } : {});
};
$("move-lines").onclick = moveLines;
on("details", () => {
  $("move-lines").hidden = !tableWithLines();
});
$("leave-lines").onclick = () => showLines(null);
$("read-again").onclick = async () => {
  const [columns, rows] = AXES.map((axis) => [...new Set(lines[axis])]);
  if (await read({ table: lines.table, columns, rows })) showLines(null);
};
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && tool && !store.pick) useTool("");
});
