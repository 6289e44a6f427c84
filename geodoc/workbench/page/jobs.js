// Shows what runs in the background, and waits for it.

import { $, button, fill, html, notify, say } from "./elements.js";
import { ask, look, on } from "./server.js";

const waiting = new Map();
const shown = new Map();

/** Starts a job. The promise gives its outcome, or null if it has failed or was cancelled. */
export async function run(route, query, body = {}) {
  notify();
  const { job } = await ask(route, query, body);
  const ended = new Promise((resolve) => waiting.set(job, resolve));
  look();
  return ended;
}

function display(number, job) {
  if (!shown.has(number)) {
    const cancel = button(say("cancel"), () => ask("cancel", { job: number }, {}).then(look));
    const label = say(`job ${job.kind}`);
    const line = html(
      "div",
      { class: "job" },
      label,
      html("progress", { "aria-label": label }),
      html("span", { class: "quiet" }),
      cancel,
    );
    shown.set(number, $("jobs").appendChild(line));
  }
  const [bar, step] = shown.get(number).children;
  const [count, done, total] = /(\d+)(?:\/| of )(\d+)/.exec(job.step) ?? [];
  if (count) Object.assign(bar, { max: total, value: done });
  else bar.removeAttribute("value");
  fill(step, job.step);
}

on("jobs", (jobs) =>
  jobs.forEach((job, number) => {
    if (job.status === "running") return display(number, job);
    shown.get(number)?.remove();
    if (!waiting.has(number)) return;
    notify(...(job.problem ? [job.problem] : (job.outcome?.messages ?? [])));
    waiting.get(number)(job.status === "done" ? { ...job.outcome, job: number } : null);
    waiting.delete(number);
  }),
);

/** Keeps looking for news: often while a job runs, and else once a second. */
export async function watch(lastProblem) {
  const problem = await look().then(
    () => null,
    (error) => error.message,
  );
  if (problem) notify(problem);
  else if (lastProblem) notify();
  setTimeout(watch, waiting.size ? 250 : 1000, problem);
}
