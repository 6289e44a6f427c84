// Starts the page, and works its header: files, undo, the citation and downloads.
//
// server.js keeps the case as the server last gave it, and names.js finds its parts.
// viewer.js and marking.js are the left side. sheet.js, typing.js and text-view.js are the right.
// card.js shows the selection, with queue.js, settings.js and forms.js. jobs.js waits for long work.

import { $, button, fill, html, notify, say, setup } from "./elements.js";
import { address, ask, change, isSaving, look, on, store } from "./server.js";
import { allItems } from "./names.js";
import { run, watch } from "./jobs.js";
import { read, useTool } from "./marking.js";
import { begin } from "./queue.js";
import { hasUnsavedText } from "./text-view.js";
import { listFiles, show, view } from "./viewer.js";
import "./typing.js";

function openCase(name) {
  const query = new URLSearchParams(location.search);
  query.set("case", name);
  location.search = query;
}

const beginWith = async (file) => openCase((await ask("begin", { file }, {})).case);

/** On an open case, a file is one more source. Otherwise it begins a case. */
async function upload(chosen) {
  if (!chosen) return;
  if (chosen.size > setup.uploadLimit * 1e6) return notify(say("too large", { limit: setup.uploadLimit }));
  const { file } = await ask("upload", { name: chosen.name }, chosen);
  if (!store.state) return beginWith(file);
  await listFiles([file]);
  await show(file, 1);
}

async function showStart() {
  const { folder, cases, sources } = await ask("files");
  const list = (phrase, names, open) =>
    names.length > 0 && [
      html("h3", {}, say(phrase)),
      html(
        "ul",
        {},
        names.map((name) =>
          html(
            "li",
            {},
            button(name, () => open(name), { class: "link" }),
          ),
        ),
      ),
    ];
  $("folder").textContent = say("folder", { folder });
  fill($("choices"), list("cases", cases, openCase), list("sources", sources, beginWith));
  $("start").hidden = false;
}

async function showCase() {
  $("desk").hidden = $("case-tools").hidden = false;
  await look().finally(watch);
  await listFiles().catch((error) => notify(error.message));
  if (store.selected) return; // The editor has been quicker.
  $("card").focus();
  await begin();
  if (allItems().length || !view.file || store.state.faults.length) return;
  // What has been read already needs no marking.
  if (["image", "pdf"].includes(view.kind)) useTool("table");
  else if (view.pages === 1) read({ page: null });
}

function editCitation() {
  const dialog = $("citation"),
    form = dialog.querySelector("form"),
    problem = form.querySelector(".problem");
  const inputs = [...form.querySelectorAll("input")];
  let seen = store.outsideChanges;
  for (const input of inputs) input.value = input.defaultValue = [store.state.citation[input.name]].flat().join("; ");
  form.querySelector("[type=button]").onclick = () => dialog.close();
  form.onsubmit = (event) => {
    event.preventDefault();
    const changed = inputs.filter((it) => it.value !== it.defaultValue).map((it) => [it.name, it.value]);
    change({ action: "citation", fields: Object.fromEntries(changed) }, seen).then(
      () => dialog.close(),
      (error) => {
        problem.textContent = error.message;
        seen = store.outsideChanges;
      },
    );
  };
  fill(problem);
  dialog.showModal();
  inputs[0].select();
}

async function download(product) {
  await look(); // It waits for the changes that are still being saved.
  const made = await run("make", { product });
  if (made) html("a", { href: address("download", { job: made.job }), download: made.file }).click();
}

on("state", () => {
  const { title, summary, canUndo, canRedo, citation } = store.state;
  $("title").textContent = title;
  document.title = `${title} – geodoc`;
  $("summary").textContent = $("summary").title = summary;
  [$("undo").disabled, $("redo").disabled, $("cite").disabled] = [!canUndo, !canRedo, !citation];
});
$("undo").onclick = () => change({ action: "undo" });
$("redo").onclick = () => change({ action: "redo" });
$("cite").onclick = editCitation;
$("propose").onclick = async () => {
  const outcome = await run("propose");
  if (outcome?.count) begin().then(() => $("card").focus());
  else if (outcome) notify(say("nothing proposed"));
};
$("show-files").onclick = () => openCase("");
for (const it of document.querySelectorAll("[type=file]")) it.onchange = () => upload(it.files[0]);
for (const it of document.querySelectorAll("[data-product]")) it.onclick = () => download(it.dataset.product);

addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  upload(event.dataTransfer.files[0]);
});
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!store.state || !(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  change({ action: key === "z" && !event.shiftKey ? "undo" : "redo" });
});
addEventListener("beforeunload", (event) => (isSaving() || hasUnsavedText()) && event.preventDefault());
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  notify(event.reason.message);
});

if (setup.case) showCase();
else showStart();
