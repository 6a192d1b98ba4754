// A row for each setting, by its kind. Rows are updated in place, so the focus stays where it is.

import { button, chips, element, errorLine, reporting, texts, tick } from "./dom.js";

function input(type, attributes, read, change) {
  const node = element("input", { type, autocomplete: "off", ...attributes });
  node.addEventListener("change", () => change(read(node)));
  let stored;
  const show = (value) => {
    // What the user is typing, or must still correct, stays until the setting itself changes.
    if (String(value) !== stored) node.value = stored = String(value);
  };
  return { node, show };
}

// Each kind makes a node, and a function that shows a value in it.
const KINDS = {
  switch(setting, attributes, change) {
    const onchange = () => change(node.checked);
    const node = element("input", { type: "checkbox", role: "switch", onchange, ...attributes });
    return { node, show: (value) => (node.checked = value) };
  },
  one(setting, attributes, change) {
    const onchange = ({ target }) =>
      change(typeof setting.value === "number" ? Number(target.value) : target.value);
    const node = chips("radio", attributes.id, setting.choices, { onchange, ...attributes });
    return { node, show: (value) => tick(node, String(value)) };
  },
  several(setting, attributes, change) {
    let chosen; // in the order of ticking, which matters to some settings
    const onchange = ({ target }) => {
      chosen = chosen.filter((value) => value !== target.value);
      if (target.checked) chosen.push(target.value);
      change(chosen);
    };
    const node = chips("checkbox", attributes.id, setting.choices, { onchange, ...attributes });
    return {
      node,
      show: (value) => {
        chosen = value;
        tick(node, ...chosen);
      },
    };
  },
  number(setting, attributes, change) {
    const read = (node) => (node.value === "" ? "" : Number(node.value));
    return input("number", { min: setting.least, max: setting.most, ...attributes }, read, change);
  },
  text: (setting, attributes, change) =>
    input("text", attributes, (node) => node.value.trim(), change),
};

// `send(call, values)` asks Yinzi for the change, and has every row updated with the answer.
export function settingRow(name, setting, send) {
  const error = errorLine(`${name}-error`);
  const attributes = {
    id: name,
    "aria-labelledby": `${name}-title`,
    "aria-describedby": `${name}-hint ${name}-error`,
  };
  let stored;
  const change = async (value) => {
    await reporting(error, () => send("change", { name, value }));
    if (error.textContent) control.show(stored);
  };
  const control = KINDS[setting.kind](setting, attributes, change);
  const reset = button(
    texts.reset,
    () => {
      (control.node.querySelector("input") ?? control.node).focus();
      reporting(error, () => send("reset", { name }));
    },
    ".link",
  );
  reset.setAttribute("aria-describedby", `${name}-title`);
  const isGroup = Boolean(setting.choices);
  const title = element("label", { id: `${name}-title`, for: !isGroup && name }, setting.title);
  const about = element(
    "div.about",
    {},
    element("div.title", {}, title, reset),
    element("p.hint", { id: `${name}-hint` }, setting.hint),
  );
  const isWide = setting.choices?.length > 4;
  return {
    node: element(
      `div.setting.${setting.kind}${isWide ? ".wide" : ""}`,
      {},
      about,
      control.node,
      error,
    ),
    update({ value, changed }) {
      stored = value;
      control.show(value);
      reset.hidden = !changed;
    },
  };
}
