// The keys of the grid, as in a spreadsheet: moving, typing and pasting.

import { $, notify } from "./elements.js";
import { cellName, parts, textOf } from "./names.js";
import { change, on, select, store } from "./server.js";
import { editSettings } from "./card.js";
import { grid, neighbour, redraw, reveal, selectedElement, unsaved } from "./sheet.js";

const input = $("typing");
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-15, 0],
  PageDown: [15, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
let typing = null; // {name, seen}

const move = (down, right) => select(neighbour(store.selected, down, right));

/** The cells show their new texts at once. One that is refused stays, marked, to be mended. */
async function save(texts, more, seen) {
  const entries = Object.entries(texts).map(([name, text]) => [name, { text }]);
  entries.forEach(([name, entry]) => unsaved.set(name, entry));
  redraw();
  try {
    await change({ action: "type", fields: texts, ...more }, seen);
  } catch (error) {
    if (entries.length === 1) entries[0][1].isRefused = true;
    notify(error.message);
  }
  for (const [name, entry] of entries) {
    if (unsaved.get(name) === entry && !entry.isRefused) unsaved.delete(name);
  }
  redraw();
}

function open(text) {
  const name = store.selected;
  if (textOf(name) === undefined) return editSettings();
  reveal();
  const cell = selectedElement().getBoundingClientRect(),
    origin = grid.getBoundingClientRect();
  const place = { left: cell.x - origin.x, top: cell.y - origin.y, width: cell.width, height: cell.height };
  for (const [key, value] of Object.entries(place)) input.style[key] = `${value}px`;
  typing = { name, seen: store.outsideChanges };
  Object.assign(input, { hidden: false, value: text ?? unsaved.get(name)?.text ?? textOf(name) });
  input.focus();
}

function close(saves) {
  if (!typing) return;
  const { name, seen } = typing,
    hadFocus = document.activeElement === input;
  typing = null;
  if (hadFocus) grid.focus({ preventScroll: true });
  input.hidden = true;
  if (
    saves &&
    input.value !== (unsaved.get(name)?.isRefused ? textOf(name) : (unsaved.get(name)?.text ?? textOf(name)))
  ) {
    save({ [name]: input.value }, {}, seen);
  } else if (unsaved.get(name)?.isRefused && unsaved.delete(name)) redraw();
}

input.onblur = () => document.hasFocus() && close(true);
input.onkeydown = (event) => {
  const sign = event.shiftKey ? -1 : 1;
  const step = { Enter: [sign, 0], Tab: [0, sign], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  if (!step && event.key !== "Escape") return;
  event.preventDefault();
  close(Boolean(step));
  if (step) move(...step);
};

grid.ondblclick = () => !store.pick && store.selected && open();
grid.onkeydown = (event) => {
  const { key } = event,
    isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
  if (isCommand && ["Home", "End"].includes(key)) move(key === "End" ? Infinity : -Infinity, 0);
  else if (isCommand) return;
  else if (key in MOVES) move(...MOVES[key]);
  else if (key === "Escape") $("card").focus();
  else if (!store.selected) return;
  else if (key === "=") editSettings();
  else if (key === "Enter" || key === "F2") open();
  else if (key === "Delete" && textOf(store.selected)) save({ [store.selected]: "" });
  else if ((key.length === 1 || key === "Backspace" || key === "Dead") && textOf(store.selected) !== undefined) {
    return void open(""); // The key goes on into the field.
  } else return;
  event.preventDefault();
};

/** Tabs part the cells, as spreadsheets copy them. Rows are added where the table ends. */
function paste(text) {
  const { table, column, row } = parts(store.selected);
  if (!table) return save({ [store.selected]: text.trim() });
  const texts = {},
    first = table.printed.indexOf(column);
  let last = row;
  text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .forEach((line, down) =>
      line.split("\t").forEach((cell, right) => {
        const [across, along] = table.rowWise ? [down, right] : [right, down];
        const into = table.printed[first + across] ?? { name: `column_${first + across + 1}` };
        texts[cellName(table, into, row + along)] = cell;
        last = Math.max(last, row + along);
      }),
    );
  save(texts, { name: table.id, row: last });
}

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const isBlock = typing && /[\t\n]/.test(text.trim());
  if (!isBlock && (document.activeElement !== grid || textOf(store.selected) === undefined)) return;
  event.preventDefault();
  close(false);
  paste(text);
});
document.addEventListener("copy", (event) => {
  if (document.activeElement !== grid || !textOf(store.selected)) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", textOf(store.selected));
});
on("select", () => close(true));
