// The transcription as one long grid. Only the lines on view exist, so its length does not matter.

import { $, html, mark, say } from "./elements.js";
import { cellName, parts, relations } from "./names.js";
import { on, select, store } from "./server.js";

export const grid = $("grid");
const scroller = $("scroller");
const HEIGHT = 28,
  DIGIT_WIDTH = 7.7,
  SPARE_LINES = 8; // pixels, and lines beyond the view

/** What has been typed and is not saved, by name: {text, isRefused}. */
export const unsaved = new Map();

// A line is {kind, height, top, cells}. `cells` makes them when they are needed.
let lines = [],
  heads = [],
  firstLines = new Map(),
  related = new Map();
const drawn = new Map();

const widthOf = (texts, least) =>
  Math.min(
    34,
    texts.reduce((most, it) => Math.max(most, it.length), least),
  ) + 5;

function numberCell(table, column, row, width) {
  const kind = column.words ? "words" : "number";
  const text = column.helper ? "" : column.texts[row - 1];
  return { name: cellName(table, column, row), text, tone: column.tones[row - 1], kind, width };
}

function headCell(table, column, width) {
  const text = (column.label || column.name) + (column.unit && ` (${column.unit})`);
  const below = column.formula ? `= ${column.formula}` : column.label && column.name;
  const kind = `head ${column.proposed ? "proposed" : ""}`;
  return { name: `${table.id}.${column.name}`, text, below, kind, width, role: "columnheader" };
}

function* linesOfTable(table) {
  const count = (row, width) => ({
    name: `${table.id}[${row}]`,
    text: `${row}`,
    kind: "count",
    width,
    role: "rowheader",
  });
  const rows = Array.from({ length: table.length }, (_, at) => at + 1);
  const caption = { name: table.id, text: table.label || table.id, below: table.label && table.id, kind: "caption" };
  yield { cells: () => [caption] };
  if (table.rowWise) {
    const width = widthOf(
      table.printed.flatMap((it) => it.texts),
      3,
    );
    yield { cells: () => [{ width: 28 }, ...rows.map((row) => count(row, width))] };
    for (const column of table.columns) {
      const cells = () => [headCell(table, column, 28), ...rows.map((row) => numberCell(table, column, row, width))];
      yield { cells, height: 1.5 * HEIGHT };
    }
    return;
  }
  const roomForHead = table.columns.length > 5 ? 7 : 15;
  const widths = table.columns.map((it) =>
    widthOf(it.texts, Math.min(roomForHead, Math.max(it.label.length, it.name.length, it.formula.length))),
  );
  const head = () => [{ width: 6 }, ...table.columns.map((it, at) => headCell(table, it, widths[at]))];
  yield { kind: "heads", height: 1.5 * HEIGHT, cells: head, reach: table.length * HEIGHT };
  const sums = new Set(table.sums);
  for (const row of rows) {
    const cells = () => [count(row, 6), ...table.columns.map((it, at) => numberCell(table, it, row, widths[at]))];
    yield { kind: sums.has(row) ? "sum" : "", cells };
  }
}

function lineOfItem(item) {
  const remark = item.kind === "value" ? [item.unit, item.formula && `= ${item.formula}`] : [say(`kind ${item.kind}`)];
  const cells = () => [
    { text: item.id, below: item.label, kind: "head", width: 34, role: "rowheader", leadsTo: item.id },
    { name: item.id, text: item.text, tone: item.tone, kind: "number", width: 22 },
    { text: remark.filter(Boolean).join("  "), kind: "remark", leadsTo: item.id },
  ];
  return { cells, height: (item.label ? 1.5 : 1) * HEIGHT };
}

function layOut() {
  [lines, firstLines] = [[], new Map()];
  let top = 0;
  const add = (line) => {
    lines.push(Object.assign(line, { top, height: line.height ?? HEIGHT }));
    top += line.height;
  };
  for (const { title, items } of store.state.sections) {
    add({ height: 1.5 * HEIGHT, cells: () => [{ text: title || say("section"), kind: "section" }] });
    for (const item of items) {
      firstLines.set(item.id, lines.length);
      for (const line of item.kind === "table" ? linesOfTable(item) : [lineOfItem(item)]) add(line);
    }
  }
  heads = [...lines.keys()].filter((at) => lines[at].reach);
  grid.style.height = `${top + HEIGHT}px`;
  grid.setAttribute("aria-rowcount", lines.length);
  redraw();
}

/** The line and the place in it. */
function positionOf(name) {
  const { item, table, column, row } = parts(name);
  if (!item || !table) return item && [firstLines.get(item.id), 1];
  const first = firstLines.get(table.id),
    along = [table.columns.indexOf(column) + 1, row ?? 0];
  const [across, down] = table.rowWise ? along.reverse() : along;
  return across || down ? [first + 1 + down, across] : [first, 0];
}

function cellElement({ name, leadsTo, text, below, tone, kind, width, role, typed, relation }, id) {
  const element = html(
    "div",
    {
      id,
      role: role ?? "gridcell",
      "data-name": name ?? leadsTo,
      title:
        below &&
        `${text}
${below}`,
      class: [kind, tone, typed && (typed.isRefused ? "refused" : "unsaved")].filter(Boolean).join(" "),
      "data-relation": relation,
      "aria-selected": relation === "selected" && "true",
    },
    typed?.text ?? text,
    below && html("small", {}, below),
    !tone?.startsWith("given") && mark(tone),
  );
  if (width) element.style.width = `${width * DIGIT_WIDTH}px`;
  return element;
}

/** The heads of a table are wrapped in a group as high as the table, and stay on view within it. */
function lineElement(at) {
  const { kind, top, height, reach } = lines[at];
  const row = html("div", { role: "row", class: kind, "aria-rowindex": at + 1 });
  const element = reach ? html("div", { role: "rowgroup" }, row) : row;
  element.style.cssText = `top: ${top}px; height: ${height + (reach ?? 0)}px`;
  row.style.height = `${height}px`;
  return { element, row, shape: shapeOf(lines[at]), looks: [] };
}

const shapeOf = (line) => line && [line.kind, line.top, line.height, line.reach].join();

/** Only the cells that now look different are made anew. */
function fillLine(at) {
  const { row, looks } = drawn.get(at),
    cells = lines[at].cells();
  cells.forEach((cell, place) => {
    cell.typed = unsaved.get(cell.name);
    cell.relation = cell.name && cell.name === store.selected ? "selected" : related.get(cell.name);
    const look = JSON.stringify(cell),
      old = row.children[place];
    if (look === looks[place]) return;
    looks[place] = look;
    const element = cellElement(cell, `cell-${at}-${place}`);
    if (old) old.replaceWith(element);
    else row.append(element);
  });
  looks.length = cells.length;
  while (row.children.length > cells.length) row.lastChild.remove();
}

function draw() {
  const { scrollTop, clientHeight } = scroller,
    spare = SPARE_LINES * HEIGHT;
  const first = lines.findIndex((it) => it.top >= scrollTop - spare);
  const wanted = new Set(heads.filter((at) => at < first).slice(-1));
  for (let at = first; lines[at]?.top < scrollTop + clientHeight + spare; at++) wanted.add(at);
  for (const [at, { element, shape }] of drawn) {
    if (wanted.has(at) && shape === shapeOf(lines[at])) continue;
    drawn.delete(at);
    element.remove();
  }
  let previous;
  for (const at of wanted) {
    if (!drawn.has(at)) {
      drawn.set(at, lineElement(at));
      fillLine(at);
      if (previous) previous.after(drawn.get(at).element);
      else grid.prepend(drawn.get(at).element);
    }
    previous = drawn.get(at).element;
  }
  pointAtSelection();
}

function pointAtSelection() {
  const active = selectedElement();
  if (active) grid.setAttribute("aria-activedescendant", active.id);
  else grid.removeAttribute("aria-activedescendant");
}

export function redraw() {
  related = relations();
  draw();
  for (const at of drawn.keys()) fillLine(at);
  pointAtSelection();
}

export const selectedElement = () => grid.querySelector("[aria-selected]");

export function reveal() {
  const line = lines[positionOf(store.selected)?.[0]];
  if (line) {
    const { scrollTop, clientHeight } = scroller,
      margin = 2 * HEIGHT;
    const beyond =
      Math.min(line.top - margin - scrollTop, 0) + Math.max(line.top + margin - scrollTop - clientHeight, 0);
    scroller.scrollTop = Math.abs(beyond) > margin ? line.top - clientHeight / 2 : scrollTop + beyond;
  }
  redraw();
  selectedElement()?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** The name so many lines down and places to the right, or the last one on the way there. */
export function neighbour(name, down, right) {
  const [line, place] = positionOf(name) ?? [-1, 1];
  const within = (at, list) => Math.min(Math.max(at, 0), list.length - 1);
  for (let at = within(line + down, lines); lines[at]; at += Math.sign(down) || 1) {
    const cells = lines[at].cells(),
      cell = cells[within(place + right, cells)];
    if (cell.name ?? cell.leadsTo) return cell.name ?? cell.leadsTo;
    if (right) break;
  }
  return name;
}

on("state", layOut);
on("select", reveal);
on("details", redraw);
scroller.onscroll = draw;
new ResizeObserver(draw).observe(scroller);
grid.onmousedown = (event) => {
  const name = event.target.closest("[data-name]")?.dataset.name;
  event.preventDefault();
  if (store.pick) return name && store.pick(name);
  grid.focus({ preventScroll: true });
  if (name) select(name);
};
