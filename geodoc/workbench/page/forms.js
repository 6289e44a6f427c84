// A form on the card. If it is refused, it stays open with what has been typed.

import { button, html, say } from "./elements.js";
import { store } from "./server.js";

/** `submit` gets the values, and the count of outside changes when the editor last looked. */
export function form(fields, submit, close, ...below) {
  let seen = store.outsideChanges;
  const problem = html("p", { class: "problem", role: "alert" });
  const save = html("button", { class: "main" }, say("save"));
  const element = html(
    "form",
    {
      onkeydown: (event) => event.key === "Escape" && close(),
      async onsubmit(event) {
        event.preventDefault();
        save.disabled = true;
        try {
          await submit(Object.fromEntries(new FormData(element)), seen);
          close();
        } catch (error) {
          problem.textContent = error.message;
          seen = store.outsideChanges;
        }
        save.disabled = false;
      },
    },
    html("div", { class: "tools" }, fields, save, button(say("cancel"), close)),
    problem,
    below,
  );
  return element;
}
