// Writing a formula, and choosing a unit or notation, with the outcome shown before it is saved.

import { afterPause, button, field, fill, html, mark, say, setup, typeset } from "./elements.js";
import { form } from "./forms.js";
import { allItems, parts } from "./names.js";
import { ask, change, select, store } from "./server.js";

const COMPLETIONS_SHOWN = 8;

/** The typeset formula, and how some cells read and come out. */
export function outcome({ typeset: markup, tally, samples = [] }) {
  const line = (phrase, cell) =>
    html(
      "tr",
      {},
      html("th", { scope: "row", class: "term" }, say(phrase)),
      samples.map((it) => html("td", {}, cell(it))),
    );
  return [
    markup && html("p", {}, typeset(markup), html("span", { class: "quiet" }, tally)),
    samples.length > 0 &&
      html(
        "table",
        { class: "samples" },
        line("printed", (it) => it.text),
        line("reads as", (it) => it.reads),
        markup && line("result", (it) => [it.result, mark(it.tone)]),
      ),
  ];
}

/** What a cell's formula may belong to. The first is where it stands now, or most likely will. */
function scopesOf(details) {
  const { table, column, row } = parts(details.id);
  if (!column || !row) return [[details.id]];
  const scopes = { column: `${table.id}.${column.name}`, row: `${table.id}[${row}]`, cell: details.id };
  const isOwn = (details.formula ?? "") !== column.formula;
  const first = table.sums.includes(row) ? "row" : isOwn ? "cell" : "column";
  return [...new Set([first, ...Object.keys(scopes)])].map((kind) => [scopes[kind], kind]);
}

/** How the formula of `owner` names what was clicked. */
function reference(name, owner) {
  const it = parts(name),
    own = parts(owner);
  if (!it.table) return name;
  if (!it.column) return "";
  if (it.table !== own.table) return name;
  if (!own.column) {
    const isOwnColumn = it.column === (parts(store.selected).column ?? it.column);
    return !isOwnColumn ? name : it.row ? `column[${it.row}]` : "above";
  }
  if (!own.row) return it.column === own.column ? `previous(${it.column.name})` : it.column.name;
  return it.row && it.row !== own.row ? name : it.column.name;
}

function knownNames(owner) {
  const { table, row } = parts(owner);
  const inTable = table ? [...table.columns.map((it) => it.name), "row"] : [];
  if (row) inTable.push("above", "block", "subtotals", "totals", "carried");
  const others = allItems().flatMap(
    (item) => item.columns?.map((it) => `${item.id}.${it.name}`) ?? (item.kind === "value" ? item.id : []),
  );
  return [...inTable, ...others, "pi", ...setup.functions.map((it) => `${it}(`)];
}

export function settingsForm(details, close) {
  const scopes = scopesOf(details),
    isTable = details.kind === "table";
  const input = (name, more) => html("input", { name, autocomplete: "off", spellcheck: "false", ...more });
  const option = (value, label) => html("option", { value }, label);
  const controls = {
    formula: input("formula", { class: "wide code", "data-first": true, placeholder: say("formula hint") }),
    unit: input("unit", { list: "units", size: 9 }),
    notation: html(
      "select",
      { name: "notation" },
      Object.assign(option("", say("notation kept")), { value: "" }),
      setup.notations.map((it) => option(it, /\d/.test(it) ? it : say(`notation ${it}`))),
    ),
    label: input("label", { class: "wide", "data-first": isTable }),
    name: input("name", { class: "code", required: true }),
    section: input("section", { class: "wide" }),
  };
  const scope = html(
    "select",
    {},
    scopes.map(([name, kind]) => option(name, kind && say(`scope ${kind}`))),
  );
  const completions = html("p", { class: "links" }),
    preview = html("div", { role: "status" }, outcome(details));
  const { formula } = controls;
  let saved = {},
    asked = 0;

  function start(now) {
    const { column, row } = parts(scope.value),
      isRow = row && !column;
    saved = { formula: now.formula ?? "", unit: now.unit ?? "", label: now.label ?? "", notation: "" };
    saved.name = scope.value.split(".").at(-1);
    saved.section = now.section ?? "";
    const ofNumbers = ["formula", "unit", "notation", "label"];
    const keys = isTable
      ? ["label", "name", "section"]
      : isRow
        ? ["formula"]
        : row
          ? ofNumbers
          : [...ofNumbers, "name"];
    for (const [key, control] of Object.entries(controls)) {
      control.value = saved[key];
      control.parentNode.hidden = !keys.includes(key);
    }
  }

  function request() {
    const changed = Object.keys(saved).filter((key) => controls[key].value !== saved[key]);
    return {
      action: "settings",
      name: scope.value,
      fields: Object.fromEntries(changed.map((key) => [key, controls[key].value])),
    };
  }

  const showOutcome = afterPause(150, async () => {
    const mine = ++asked;
    const tried = request();
    delete tried.fields.name;
    const shown = await ask("preview", {}, tried).then(outcome, (error) =>
      html("p", { class: "quiet" }, error.message),
    );
    if (mine === asked) fill(preview, shown);
  });

  const wordAtCaret = () => /[\p{L}_][\p{L}\d_.]*$/u.exec(formula.value.slice(0, formula.selectionStart))?.[0] ?? "";

  function insert(text, replaced = 0) {
    formula.setRangeText(text, formula.selectionStart - replaced, formula.selectionEnd, "end");
    formula.focus();
    fill(completions);
    showOutcome();
  }

  formula.oninput = () => {
    const word = wordAtCaret(),
      names = word ? knownNames(scope.value) : [];
    const fitting = names.filter((it) => it.toLowerCase().startsWith(word.toLowerCase()) && it !== word);
    fill(
      completions,
      fitting.length > 0 && html("kbd", {}, "Tab"),
      fitting
        .slice(0, COMPLETIONS_SHOWN)
        .map((it) => button(it, () => insert(it, word.length), { class: "link", tabindex: -1 })),
    );
  };
  formula.onkeydown = (event) => {
    const first = completions.querySelector("button");
    if (event.key !== "Tab" || event.shiftKey || !first) return;
    event.preventDefault();
    first.click();
  };
  formula.onfocus = () => {
    store.pick = (name) => {
      // Two numbers clicked in a row are most often to be added.
      const follows = /[\p{L}\d_)\]]\s*$/u.test(formula.value.slice(0, formula.selectionStart));
      const text = reference(name, scope.value);
      if (text) insert(follows ? ` + ${text}` : text);
    };
  };
  formula.onblur = () => {
    store.pick = null;
  };
  scope.onchange = async () => {
    const typed = request().fields.formula;
    start(await ask("details", { name: scope.value }));
    formula.value = typed ?? formula.value;
    showOutcome();
  };

  async function submit(_, seen) {
    const { name, fields } = request();
    if (Object.keys(fields).length) await change(request(), seen);
    if (fields.name) await select(name.replace(/[^.]*$/, fields.name.trim()));
  }

  const [first, ...others] = Object.entries(controls).map(([key, control]) => field(say(`field ${key}`), control));
  const more = html(
    "div",
    { class: "tools" },
    scopes.length > 1 && field(say("scope"), scope),
    others,
    html(
      "datalist",
      { id: "units" },
      setup.units.map((it) => option(it)),
    ),
  );
  const element = isTable ? form(others, submit, close) : form(first, submit, close, completions, more, preview);
  element.oninput = showOutcome;
  const { column, row } = parts(scope.value);
  start(column && !row ? column : details);
  if (scope.value !== details.id) showOutcome();
  return element;
}
