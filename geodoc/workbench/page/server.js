// Talks to the server, and keeps what it last said. The other modules listen here.

import { $, notify, say, setup } from "./elements.js";

const base = new URL("..", import.meta.url);

export const store = {
  state: null, // the whole case, as overview.py gives it
  selected: "", // the name of a value, table, column, row or cell
  details: null, // about that, as details.py gives it
  outsideChanges: 0, // how often the file has changed other than through this page
  pick: null, // while a formula is being written, it takes the names that are clicked
};

const listeners = { state: [], select: [], details: [], jobs: [] };
export const on = (event, listener) => listeners[event].push(listener);
const emit = (event, ...what) => listeners[event].forEach((listener) => listener(...what));

export function address(route, query = {}) {
  const all = new URLSearchParams({ case: setup.case, lang: setup.language, ...query });
  return `${base}${route}?${all}`;
}

/** The server's answer. A refusal is thrown, with its message. */
export async function ask(route, query, body) {
  const request = body && { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(address(route, query), request).catch(() => null);
  if (!response || response.status === 403) throw new Error(say("no server"));
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.problem), { status: response.status });
  return answer;
}

// Changes and looks at the file take turns, so that our own are never taken for another's.
let last = Promise.resolve();
function inTurn(action) {
  const done = last.then(action);
  last = done.catch(() => {});
  return done;
}

function take(state) {
  store.state = state;
  emit("state");
  fetchDetails();
}

async function reload() {
  const state = await ask("state");
  store.outsideChanges += 1;
  take(state);
}

let unsaved = 0;
export const isSaving = () => unsaved > 0;

/** Saves a change. `seen` is the count of outside changes when the editor began with it. */
export function change(request, seen = store.outsideChanges) {
  unsaved += 1;
  $("saved").textContent = say("saving");
  $("subject").ariaBusy = true;
  return inTurn(async () => {
    let outcome = "not saved";
    try {
      if (seen !== store.outsideChanges) throw new Error(say("outdated"));
      const state = await ask("change", {}, { version: store.state.version, ...request });
      outcome = "saved";
      notify(...state.messages);
      take(state);
    } catch (error) {
      if (error.status === 409) await reload();
      else fetchDetails();
      throw error;
    } finally {
      unsaved -= 1;
      if (!unsaved) $("saved").textContent = say(outcome);
    }
  });
}

/** Asks for news of the file and of the jobs. */
export function look() {
  return inTurn(async () => {
    const news = await ask("news");
    if (news.version !== store.state?.version) await reload();
    emit("jobs", news.jobs);
    return news;
  });
}

export function select(name) {
  store.selected = name ?? "";
  emit("select");
  return fetchDetails();
}

let latest = 0;
async function fetchDetails() {
  const mine = ++latest;
  store.details = null;
  $("subject").ariaBusy = true;
  const details = store.selected && (await ask("details", { name: store.selected }).catch(() => null));
  if (mine !== latest) return;
  store.details = details || null;
  emit("details");
}
