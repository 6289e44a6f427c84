// The case as text, for what the grid cannot do. Its faults stand beside their lines.

import { $, afterPause, button, fill, html, notify, press, say } from "./elements.js";
import { ask, change, on, store } from "./server.js";

const area = $("text"),
  view = $("text-view");
const LINE_HEIGHT = 20;
// The text that the file had, and its version. What is typed is saved only over that version.
let saved = { text: "", version: "" },
  isSending = false;

export const hasUnsavedText = () => area.value !== saved.text;

async function load() {
  const before = area.value,
    now = await ask("text");
  if (area.value !== before) return;
  const { selectionStart, scrollTop } = area;
  saved = now;
  Object.assign(area, { value: now.text, selectionStart, selectionEnd: selectionStart, scrollTop });
  markFaults();
}

export async function saveText() {
  if (isSending || !hasUnsavedText()) return;
  const text = area.value;
  isSending = true;
  try {
    await change({ action: "text", text, version: saved.version });
    saved = { text, version: store.state.version };
    saveSoon();
  } catch (error) {
    notify(error.status === 409 ? say("text outdated") : error.message);
    if (error.status === 409) $("notice").append(button(say("load text"), () => load().then(() => notify())));
  }
  isSending = false;
}
const saveSoon = afterPause(500, saveText);

function switchTo(isText) {
  [view.hidden, $("scroller").hidden, $("card").hidden] = [!isText, isText, isText];
  press($("show-text"), isText);
  press($("show-sheet"), !isText);
}

export async function showText(line) {
  switchTo(true);
  if (!hasUnsavedText()) await load();
  const start = area.value.split("\n", line ? line - 1 : 0).reduce((sum, it) => sum + it.length + 1, 0);
  if (line) Object.assign(area, { selectionStart: start, selectionEnd: start });
  area.focus();
  if (line) area.scrollTop = (line - 6) * LINE_HEIGHT;
}

function showFaults() {
  const { faults, warnings = [] } = store.state;
  const entry = ({ line, message }) =>
    html("li", {}, line && button(say("line", { line }), () => showText(line), { class: "link" }), message);
  fill(
    $("faults"),
    faults.map(entry),
    warnings.map((it) => html("li", { class: "quiet" }, it)),
  );
  $("faults").hidden = !faults.length && !warnings.length;
  markFaults();
}

/** Under the text lies a band for each faulty line, with the message where the line ends. */
function markFaults() {
  const lines = area.value.split("\n");
  const byLine = new Map(
    store.state.faults
      .filter((it) => it.line)
      .reverse()
      .map((it) => [it.line, it.message]),
  );
  fill(
    $("text-faults"),
    [...byLine].map(([line, message]) => {
      const band = html("div", {}, html("span", { class: "code" }, lines[line - 1]), message);
      band.style.top = `${(line - 1) * LINE_HEIGHT}px`;
      return band;
    }),
  );
}

on("state", () => {
  showFaults();
  if (!store.state.sections.length && view.hidden) showText(store.state.faults[0]?.line);
  else if (!view.hidden && !isSending && !hasUnsavedText()) load();
});
area.oninput = () => {
  $("saved").textContent = say(hasUnsavedText() || isSending ? "saving" : "saved");
  markFaults();
  saveSoon();
};
area.onblur = saveText;
area.onscroll = () => {
  $("text-faults").style.translate = `${-area.scrollLeft}px ${-area.scrollTop}px`;
};
$("show-text").onclick = () => showText();
$("show-sheet").onclick = () => switchTo(false);
