// Makes elements and says phrases. Whatever comes from a case goes in as text, never as markup.

export const $ = (id) => document.getElementById(id);
export const setup = JSON.parse($("setup").textContent);

/** A phrase of the catalogue. With a bar, its singular stands first. */
export function say(key, fields = {}) {
  const forms = setup.phrases[key].split("|");
  return forms.at(fields.count === 1 ? 0 : -1).replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value || value === 0) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function fill(element, ...children) {
  element.replaceChildren();
  return filled(element, {}, children);
}

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

export const field = (label, ...control) => html("label", {}, html("span", {}, label), control);

export function press(element, isPressed) {
  element.setAttribute("aria-pressed", isPressed);
}

/** The mark of a verdict, as in the reports: a shape first, and a colour besides. */
export function mark(tone) {
  const name = tone?.split(" ")[0];
  return (
    name && html("span", { class: `mark ${name}`, role: "img", "aria-label": say(`tone ${name}`) }, setup.marks[name])
  );
}

/** A formula as the server has typeset it, with all its text escaped. */
export function typeset(markup) {
  return markup && Object.assign(html("span", { class: "typeset" }), { innerHTML: markup });
}

/** Shows messages until they are closed or replaced. With none, it clears the last. */
export function notify(...messages) {
  const close = button(say("close"), () => notify());
  fill($("notice"), messages.length > 0 && [html("p", {}, messages.join("\n")), close]);
}

/** `action`, called once things have been quiet for a while. */
export function afterPause(milliseconds, action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
