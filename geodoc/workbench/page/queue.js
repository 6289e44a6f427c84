// The order in which proposals, errors and doubts are worked through.

import { $, say, setup } from "./elements.js";
import { on, select, store } from "./server.js";

// What is put off stays open in the case. Only its place in the queue is the browser's to keep.
const KEY = `later ${setup.case}`;
let later = JSON.parse(sessionStorage.getItem(KEY)) ?? [];

let result = "",
  inputs = [];

export function queue() {
  const open = store.state.queue,
    isOpen = new Set(open);
  return [...open.filter((it) => !later.includes(it)), ...later.filter((it) => isOpen.has(it))];
}

/** Goes to the first thing to decide in these items, or else to the first of them. */
export function begin(items) {
  const isOurs = (name) => !items || items.includes(name.split(/[.[]/)[0]);
  return select(queue().find(isOurs) ?? items?.[0]);
}

/** Carries out a decision, and goes on unless the thing is still open. */
export async function decide(action) {
  const name = store.selected,
    before = queue();
  await action();
  const now = queue();
  if (name !== store.selected) return;
  if (inputs.includes(name)) {
    const hasHelped = now.length < before.length,
      next = inputs[inputs.indexOf(name) + 1];
    if (next && !hasHelped) return select(next);
    inputs = [];
    return select(now.includes(result) ? result : now[0]);
  }
  if (now.includes(name)) return;
  const following = before.slice(before.indexOf(name) + 1);
  const next = following.find((it) => now.includes(it) && !later.includes(it)) ?? now[0];
  await select(next ?? (before.includes(name) ? "" : name));
}

/** Goes through the numbers behind a wrong result, until the error is gone. */
export function checkInputs({ id, unverified }) {
  [result, inputs] = [id, unverified];
  return select(inputs[0]);
}

export function putOff(name) {
  const before = queue(),
    next = before[before.indexOf(name) + 1] ?? before[0];
  later = [...later.filter((it) => it !== name), name];
  sessionStorage.setItem(KEY, JSON.stringify(later));
  showProgress();
  return select(next);
}

/** Once nothing is open, it goes through what has been decided. */
export function step(by) {
  const all = queue().length ? queue() : (store.state.findings ?? []),
    at = all.indexOf(store.selected);
  inputs = [];
  if (all.length) select(all.at(at < 0 ? 0 : (at + by) % all.length));
}

function showProgress() {
  const { done, queue: open } = store.state,
    count = later.filter((it) => open.includes(it)).length;
  Object.assign($("progress"), { max: done + open.length || 1, value: done });
  $("count").textContent = say("progress", { count: done, open: open.length, later: count ? say("put off", { count }) : "" });
  $("previous").disabled = $("next").disabled = !open.length && !store.state.findings?.length;
}

on("state", showProgress);
for (const [id, by] of [
  ["previous", -1],
  ["next", 1],
]) {
  $(id).onclick = () => {
    step(by);
    $("card").focus();
  };
}
