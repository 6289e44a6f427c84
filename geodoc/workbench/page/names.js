// Finds the parts of a case by name: x, t, t.a, t[3] and t.a[3].

import { say } from "./elements.js";
import { on, store } from "./server.js";

let items = new Map();
on("state", () => {
  items = new Map(store.state.sections.flatMap((it) => it.items).map((it) => [it.id, it]));
  for (const table of tables()) {
    table.printed = table.columns.filter((it) => !it.helper);
    table.length = table.printed[0].texts.length;
  }
});

export const allItems = () => [...items.values()];
export const tables = () => allItems().filter((it) => it.kind === "table");
export const cellName = (table, column, row) => `${table.id}.${column.name}[${row}]`;

/** `row` counts from 1. Whatever the name lacks is undefined. */
export function parts(name) {
  const [, id, columnName, number] = /^([^.[]*)(?:\.([^[]+))?(?:\[(\d+)\])?$/.exec(name) ?? [];
  const item = items.get(id);
  const table = item?.kind === "table" ? item : undefined;
  const column = table?.columns.find((it) => it.name === columnName);
  return { item, table, column, row: number && Number(number) };
}

/** What a value or cell reads; undefined for anything else. */
export function textOf(name) {
  const { item, column, row } = parts(name);
  return column && row && !column.helper ? (column.texts[row - 1] ?? "") : item?.text || undefined;
}

/** The name in the words of the print, as far as the case has them. */
export function caption(name) {
  const { item, table, column, row } = parts(name);
  const label = column ? column.label || column.name : item?.label || item?.id || name;
  const words = table?.printed.find((it) => it.words && it !== column)?.texts[row - 1];
  const place = row ? say(table?.rowWise ? "in column" : "in row", { label, row }) : label;
  return words ? `${place} (${words})` : place;
}

/** Its file, page and box on the scan. That of a row, column or table covers its cells. */
export function placeOf(name) {
  if (Object.hasOwn(store.state.boxes, name)) return store.state.boxes[name];
  const { table, column, row } = parts(name);
  if (!table?.grid || column?.helper) return undefined;
  const { file, page, columns, rows } = table.grid;
  const along = [column && table.printed.indexOf(column) + 1, row];
  const [across, down] = table.rowWise ? along.reverse() : along;
  const span = (edges, at) => (at ? [edges[at - 1], edges[at]] : [edges[0], edges.at(-1)]);
  const [[left, right], [top, bottom]] = [span(columns, across), span(rows, down)];
  return left < right && top < bottom ? { file, page, box: [left, top, right, bottom] } : undefined;
}

/** Every value and cell that has a place on this page, with its tone and box. */
export function numbersOn(file, page) {
  const isHere = (place) => place?.file === file && place.page === page;
  const hasOwn = new Set(Object.keys(store.state.boxes).map((name) => name.split(".")[0]));
  const found = [];
  for (const item of items.values()) {
    if (!isHere(item.grid) && !hasOwn.has(item.id)) continue;
    const numbers = item.printed?.flatMap((column) =>
      column.tones.map((tone, at) => [cellName(item, column, at + 1), tone]),
    );
    for (const [name, tone] of numbers ?? [[item.id, item.tone]]) {
      const place = placeOf(name);
      if (isHere(place)) found.push({ name, tone, box: place.box });
    }
  }
  return found;
}

/** How the selection bears on other numbers: a class for each of their names. */
export function relations() {
  const { inputs = [], spoils = [], candidates = [] } = store.details ?? {};
  const kinds = { input: inputs, spoilt: spoils, candidate: candidates };
  return new Map(Object.entries(kinds).flatMap(([kind, names]) => names.map((it) => [it, kind])));
}
