// The card under the grid: the evidence on what is selected, and the decisions on it.

import { $, button, field, fill, html, mark, say, svg, typeset } from "./elements.js";
import { form } from "./forms.js";
import { caption, parts, placeOf, textOf } from "./names.js";
import { checkInputs, decide, putOff, queue, step } from "./queue.js";
import { change, isSaving, on, select, store } from "./server.js";
import { outcome, settingsForm } from "./settings.js";
import { showText } from "./text-view.js";
import { outline, view, whenShown } from "./viewer.js";

const card = $("card"),
  subject = $("subject");
const NAMES_LISTED = 8;
let hasForm = false,
  wantsSettings = false;

/** A button that the key in its catalogue entry presses too. */
function keyed(phrase, action, isMain) {
  const key = say(`key ${phrase}`);
  const guarded = () => store.details && !isSaving() && action();
  return button([html("kbd", {}, key), say(phrase)], guarded, { "aria-keyshortcuts": key, class: isMain && "main" });
}

const act = (request) => () => {
  card.focus();
  return decide(() => change(request));
};

function crop(name) {
  const place = placeOf(name);
  if (!place || place.file !== view.file || place.page !== view.page || textOf(name) === undefined) return null;
  const [left, top, right, bottom] = place.box,
    margin = 0.7 * Math.min(bottom - top, right - left);
  const viewBox = [left - margin / 2, top - margin, right - left + margin, bottom - top + 2 * margin].join(" ");
  return svg(
    "svg",
    { class: "crop", viewBox, role: "img", "aria-label": say("crop") },
    svg("image", { href: view.picture, width: view.size[0], height: view.size[1], preserveAspectRatio: "none" }),
    svg("path", { d: outline(place.box) }),
  );
}

function links(phrase, names) {
  if (!names?.length) return null;
  const isSameTable = (name) => parts(name).table && parts(name).table === parts(store.selected).table;
  const link = (name) =>
    button(
      [isSameTable(name) ? name.split(".")[1] : name, ": ", html("b", {}, textOf(name))],
      () => select(name).then(() => card.focus()),
      { class: "link" },
    );
  const more = names.length - NAMES_LISTED;
  return html(
    "p",
    { class: "links" },
    html("span", { class: "term" }, say(phrase)),
    names.slice(0, NAMES_LISTED).map(link),
    more > 0 && say("more", { count: more }),
  );
}

function openForm(element) {
  hasForm = true;
  subject.querySelector(".actions").replaceWith(element);
  const first = element.querySelector("[data-first]");
  first.focus();
  first.setSelectionRange(first.name === "formula" ? first.value.length : 0, first.value.length);
  element.scrollIntoView({ block: "nearest" });
}

function closeForm() {
  hasForm = false;
  card.focus();
  if (store.details || !store.selected) draw(); // Or else they are on their way.
}

function ask(fields, request) {
  const submit = (values, seen) => decide(() => change(request(values), seen));
  openForm(form(fields, submit, closeForm));
}

function misread({ id, text, expected, readings = [] }) {
  const others = [...new Set([expected, ...readings].filter((it) => it && it !== text)), text];
  const input = html("input", {
    name: "text",
    value: others[0],
    "data-first": true,
    autocomplete: "off",
    spellcheck: "false",
  });
  const offer = (other) => button(other, () => Object.assign(input, { value: other }).focus(), { class: "link" });
  ask([field(say("the print has"), input), others.length > 1 && html("span", {}, others.map(offer))], (values) => ({
    action: "type",
    fields: { [id]: values.text },
  }));
}

function erratum({ id, kind, expected, erratum: old }) {
  const reading = expected || old?.read || "",
    needsReading = kind !== "check" && !reading;
  ask(
    [
      kind !== "check" &&
        field(
          say("should be"),
          html("input", { name: "read", value: reading, required: true, "data-first": needsReading }),
        ),
      field(say("note"), html("input", { name: "note", class: "wide", value: old?.note, "data-first": !needsReading })),
    ],
    (fields) => ({ action: "erratum", name: id, fields }),
  );
}

/** An error outlasts a right reading: another number may have been misread. */
async function confirm(details) {
  const { id, open, unverified } = details;
  await act({ action: "confirm", names: [id] })();
  if (store.selected === id && open && unverified.length) checkInputs(details);
}

export function editSettings() {
  wantsSettings = !store.details;
  if (!store.details || !parts(store.selected).item || ["check", "other"].includes(store.details.kind)) return;
  if (hasForm) closeForm();
  card.classList.add("tall");
  subject.querySelectorAll(".evidence").forEach((it) => it.remove());
  openForm(settingsForm(store.details, closeForm));
}

function actionsOn(details) {
  const { id, kind, proposed, tone } = details,
    { table, row } = parts(id);
  const others = queue().filter((name) => table && parts(name).table === table && store.state.proposed.includes(name));
  const plain = (phrase, action) => button(say(phrase), action);
  const isNumber = textOf(id) !== undefined,
    isPrinted = isNumber && tone;
  return [
    proposed && [
      keyed("accept", act({ action: "accept", names: [id] }), true),
      keyed("reject", act({ action: "reject", names: [id] })),
      others.length > 2 &&
        button(say("accept all", { count: others.length }), act({ action: "accept", names: others })),
    ],
    isNumber && keyed("misread", () => misread(details)),
    (isPrinted || (kind === "check" && (details.open || details.erratum))) &&
      keyed("print wrong", () => erratum(details)),
    isPrinted && !details.verified && !details.erratum && keyed("reading right", () => confirm(details)),
    details.open &&
      details.verified &&
      details.unverified.length > 0 &&
      keyed("check inputs", () => checkInputs(details)),
    details.doubt && keyed("no number", act({ action: "type", fields: { [id]: "" } })),
    queue().includes(id) && keyed("later", () => putOff(id).then(() => card.focus())),
    !["check", "other"].includes(kind) && keyed(kind === "table" ? "rename" : "formula", editSettings),
    details.erratum && plain("withdraw", act({ action: "withdraw", name: id })),
    kind === "row" && [
      plain("row above", () => change({ action: "add row", name: table.id, row })),
      plain("row below", () => change({ action: "add row", name: table.id, row: row + 1 })),
      plain("remove row", () => change({ action: "remove row", name: table.id, row })),
    ],
    ["value", "table"].includes(kind) && !details.doubt && plain("remove", act({ action: "remove", name: id })),
    ["check", "other"].includes(kind) && plain("show in text", () => showText(details.line)),
  ];
}

function evidence(details) {
  const { text, expected, erratum: recorded } = details;
  const fact = (phrase, value) => value && [html("span", { class: "term" }, say(phrase)), html("b", {}, value)];
  const remark = (phrase, words, kind) =>
    words && html("p", { class: kind }, phrase && html("span", { class: "term" }, say(phrase)), words);
  return html(
    "div",
    { class: "evidence" },
    text &&
      html(
        "p",
        { class: "readings" },
        fact("reads", text),
        fact("expected", expected),
        fact("erratum", recorded?.read),
      ),
    remark("proposed", details.proposed),
    remark("doubt", details.doubt),
    remark("", details.fault, "problem"),
    remark("", details.reason),
    details.verified && !recorded && remark("", say(details.open ? "verified but open" : "verified"), "quiet"),
    details.kind === "cell" || details.kind === "value"
      ? details.typeset && html("p", {}, typeset(details.typeset), details.worked && [" = ", typeset(details.worked)])
      : outcome(details),
    links("candidates", details.candidates),
    links("inputs", details.inputs),
    links("spoils", details.spoils),
    links("explains", details.explains),
    !details.spoils?.length && !details.explains?.length && links("used by", details.users),
    remark("note", recorded?.note || details.note),
  );
}

function draw() {
  subject.ariaBusy = isSaving() || Boolean(store.selected && store.details?.id !== store.selected);
  if (hasForm) return;
  const { details } = store,
    hadFocus = card.contains(document.activeElement);
  card.classList.remove("tall");
  subject.dataset.name = details?.id ?? "";
  if (details) {
    const heading = html(
      "h2",
      {},
      mark(details.tone),
      caption(details.id),
      caption(details.id) !== details.id && html("small", {}, details.id),
    );
    const actions = html("div", { class: "actions tools" }, actionsOn(details));
    fill(
      subject,
      html("div", { class: "about", tabindex: 0 }, crop(details.id), html("div", {}, heading, evidence(details))),
      actions,
    );
  } else {
    const isEmpty = store.state.sections.every((it) => !it.items.length);
    const phrase = queue().length ? "choose" : isEmpty ? "empty" : store.state.summary ? "finished" : "unchecked";
    fill(subject, html("p", { class: "rest" }, say(store.state.faults.length ? "mend" : phrase)));
  }
  if (hadFocus) card.focus();
  if (wantsSettings) editSettings();
}

on("select", () => {
  [hasForm, wantsSettings, store.pick] = [false, false, null];
});
on("details", () => whenShown().then(draw));
card.onkeydown = (event) => {
  if (hasForm || event.ctrlKey || event.metaKey || event.altKey) return;
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  // A digit begins the right reading at once: it goes on into the field that opens.
  const isDigit = /^\d$/.test(event.key),
    key = isDigit ? say("key misread") : event.key.toUpperCase();
  const target = [...subject.querySelectorAll("[aria-keyshortcuts]")].find((it) => it.ariaKeyShortcuts === key);
  if (by || (target && !isDigit)) event.preventDefault();
  if (by) step(by);
  else if (subject.dataset.name === store.selected) target?.click();
};
