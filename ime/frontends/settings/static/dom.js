// Building the page. Text only ever becomes a text node, so no phrase can turn into markup.

export const texts = {};

export function fill(text, values) {
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// element("p.hint", {id: "x", onclick: f}, "text", child). A false or null part is left out.
export function element(kind, attributes = {}, ...children) {
  const [tag, ...classes] = kind.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  return refill(node, children);
}

export function refill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child));
  return node;
}

export function button(text, onclick, style = "") {
  return element(`button${style}`, { type: "button", onclick }, text);
}

// A handler for mousedown, after which the focus is not moved to what was clicked.
export function keepingFocus(action) {
  return (event) => {
    event.preventDefault();
    action();
  };
}

export function card(title, ...children) {
  return element("section.card", {}, title && element("h2", {}, title), children);
}

export function labelled(text, control) {
  return element("label.field", {}, element("span", {}, text), control);
}

export function menu(choices, chosen, attributes = {}) {
  const options = choices.map(([value, title]) =>
    element("option", { value, selected: value === chosen }, title),
  );
  return element("select", attributes, options);
}

// Radio buttons or checkboxes that look like a row of buttons.
export function chips(type, name, choices, attributes) {
  const role = type === "radio" ? "radiogroup" : "group";
  const labels = choices.map(([value, title]) =>
    element("label", {}, element("input", { type, name, value }), element("span", {}, title)),
  );
  return element("div.chips", { role, ...attributes }, labels);
}

export function tick(group, ...values) {
  for (const input of group.querySelectorAll("input")) input.checked = values.includes(input.value);
}

export function errorLine(id) {
  return element("p.error", { id, role: "alert" });
}

// Runs a job, and shows in `line` why it failed.
export async function reporting(line, job) {
  line.textContent = "";
  try {
    return await job();
  } catch (error) {
    line.textContent = error.message;
    line.scrollIntoView({ block: "nearest" });
  }
}

export const toast = element("div.toast", { role: "status" });
let toastTimer;

export function announce(text) {
  toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.textContent = ""), 1500 + 80 * text.length);
}

export function confirmed(question, answer) {
  const dialog = element("dialog", { "aria-labelledby": "question" });
  const answers = [
    element(
      "button",
      { type: "button", autofocus: true, onclick: () => dialog.close() },
      texts.cancel,
    ),
    button(answer, () => dialog.close("yes"), ".primary"),
  ];
  refill(dialog, element("p", { id: "question" }, question), element("div.buttons", {}, answers));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    }),
  );
}
