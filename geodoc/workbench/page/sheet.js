// The transcription as one long grid. Only the lines on view exist, so its length does not matter.

import { $, html, mark, say } from "./elements.js";
import { cellName, parts, relations } from "./names.js";
import { on, select, store } from "./server.js";

export const grid = $("grid");
const scroller = $("scroller");
const HEIGHT = 28, SPARE_LINES = 12;

/** What has been typed and is not saved, by name: {text, isRefused}. */
export const unsaved = new Map();

// A line is {kind, height, top, cells}. `cells` makes them when they are needed.
let lines = [], firstLines = new Map(), related = new Map();
const drawn = new Map();

const widthOf = (texts, least) => Math.min(34, texts.reduce((most, it) => Math.max(most, it.length), least)) + 5;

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
  const count = (row, width) => ({ name: `${table.id}[${row}]`, text: `${row}`, kind: "count", width, role: "rowheader" });
  const rows = Array.from({ length: table.length }, (_, at) => at + 1);
  const caption = { name: table.id, text: table.label || table.id, below: table.label && table.id, kind: "caption" };
  yield { cells: () => [caption] };
  if (table.rowWise) {
    const width = widthOf(table.printed.flatMap((it) => it.texts), 3);
    yield { cells: () => [{ width: 28 }, ...rows.map((row) => count(row, width))] };
    for (const column of table.columns) {
      const cells = () => [headCell(table, column, 28), ...rows.map((row) => numberCell(table, column, row, width))];
      yield { cells, height: 1.5 * HEIGHT };
    }
    return;
  }
  const roomForHead = table.columns.length > 5 ? 7 : 15;
  const widths = table.columns.map((it) =>
    widthOf(it.texts, Math.min(roomForHead, Math.max(it.label.length, it.name.length, it.formula.length))));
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
  grid.style.height = `${top + HEIGHT}px`;
  grid.setAttribute("aria-rowcount", lines.length);
  redraw();
}

/** The line and the place in it. */
function positionOf(name) {
  const { item, table, column, row } = parts(name);
  if (!item || !table) return item && [firstLines.get(item.id), 1];
  const first = firstLines.get(table.id), along = [table.columns.indexOf(column) + 1, row ?? 0];
  const [across, down] = table.rowWise ? along.reverse() : along;
  return across || down ? [first + 1 + down, across] : [first, 0];
}

function cellElement({ name, leadsTo, text, below, tone, kind, width, role }, line, at) {
  const typed = unsaved.get(name), isSelected = name && name === store.selected;
  const element = html("div", {
    id: `cell-${line}-${at}`, role: role ?? "gridcell", "data-name": name ?? leadsTo,
    class: [kind, tone, typed && (typed.isRefused ? "refused" : "unsaved")].filter(Boolean).join(" "),
    "data-relation": isSelected ? "selected" : related.get(name), "aria-selected": isSelected && "true",
    title: below && `${text}\n${below}`,
  }, html("span", {}, typed?.text ?? text), below && html("small", {}, below), !tone?.startsWith("given") && mark(tone));
  if (width) element.style.width = `${width}ch`;
  return element;
}

function draw() {
  const { scrollTop, clientHeight } = scroller, spare = SPARE_LINES * HEIGHT;
  const first = lines.findIndex((it) => it.top >= scrollTop - spare);
  const wanted = new Set();
  // The heads of a table stay on view while its rows pass.
  const heads = lines.findLastIndex((it) => it.reach && it.top < scrollTop);
  if (heads >= 0) wanted.add(heads);
  for (let at = first; lines[at]?.top < scrollTop + clientHeight + spare; at++) wanted.add(at);
  for (const [at, element] of drawn) {
    if (!wanted.has(at) && drawn.delete(at)) element.remove();
  }
  let previous;
  for (const at of [...wanted].sort((a, b) => a - b)) {
    if (!drawn.has(at)) {
      const { kind, top, height, cells, reach } = lines[at];
      let element = html("div", { role: "row", class: kind, "aria-rowindex": at + 1 },
        cells().map((cell, place) => cellElement(cell, at, place)));
      element.style.height = `${height}px`;
      if (reach) (element = html("div", { role: "rowgroup" }, element)).style.height = `${height + reach}px`;
      element.style.top = `${top}px`;
      if (previous) previous.after(element);
      else grid.prepend(element);
      drawn.set(at, element);
    }
    previous = drawn.get(at);
  }
  const active = selectedElement();
  if (active) grid.setAttribute("aria-activedescendant", active.id);
  else grid.removeAttribute("aria-activedescendant");
}

export function redraw() {
  related = relations();
  drawn.clear();
  grid.replaceChildren();
  draw();
}

export const selectedElement = () => grid.querySelector("[aria-selected]");

export function reveal() {
  const line = lines[positionOf(store.selected)?.[0]];
  if (line) {
    const { scrollTop, clientHeight } = scroller, margin = 2 * HEIGHT;
    const beyond = Math.min(line.top - margin - scrollTop, 0) + Math.max(line.top + margin - scrollTop - clientHeight, 0);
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
    const cells = lines[at].cells(), cell = cells[within(place + right, cells)];
    if (cell.name ?? cell.leadsTo) return cell.name ?? cell.leadsTo;
    if (right) break;
  }
  return name;
}

on("state", layOut);
on("select", reveal);
on("details", () => (related.size || relations().size) && redraw());
scroller.onscroll = draw;
new ResizeObserver(draw).observe(scroller);
grid.onmousedown = (event) => {
  const name = event.target.closest("[data-name]")?.dataset.name;
  event.preventDefault();
  if (store.pick) return name && store.pick(name);
  grid.focus({ preventScroll: true });
  if (name) select(name);
};
