// The key bindings of one scheme in one state.

import {
  announce,
  button,
  card,
  chips,
  element,
  errorLine,
  labelled,
  menu,
  refill,
  reporting,
  texts,
  tick,
} from "./dom.js";
import { inOrder } from "./server.js";

const call = inOrder();

export function bindingsCard(schemes, firstScheme) {
  const place = { scheme: firstScheme, state: "entering" };
  const node = card(texts.bindings);
  const list = element("ul.list.bindings");
  const error = errorLine("binding-error");
  const key = element("input", {
    id: "binding-key",
    required: true,
    placeholder: texts.keyExample,
  });
  let keymaps;

  async function send(name, values) {
    return reporting(error, async () => {
      keymaps = await call(name, { ...place, ...values });
      announce(texts.saved);
      return true;
    });
  }

  function row(binding) {
    const onchange = async () => {
      if (await send("bind", { key: binding.key, action: action.value })) undo.hidden = false;
    };
    const action = menu(keymaps.actions, binding.action, { "aria-label": binding.title, onchange });
    action.dataset.key = binding.key;
    const undo = button(
      binding.added ? texts.remove : texts.reset,
      async () => {
        await send("unbind", { key: binding.key });
        draw();
        const menus = [...list.querySelectorAll("select")];
        (menus.find((each) => each.dataset.key === binding.key) ?? key).focus();
      },
      ".link",
    );
    undo.hidden = !binding.own;
    return element("li", {}, element("span", {}, element("kbd", {}, binding.title)), action, undo);
  }

  function draw() {
    const rows = keymaps.keys[place.scheme][place.state];
    refill(list, rows.toSorted((one, other) => other.own - one.own).map(row));
  }

  function chooser(part, choices) {
    const onchange = (event) => {
      place[part] = event.target.value;
      draw();
    };
    const group = chips("radio", `binding-${part}`, choices, {
      "aria-label": texts[part],
      onchange,
    });
    tick(group, place[part]);
    return group;
  }

  function build() {
    const action = menu(keymaps.actions, "commit", { id: "binding-action" });
    const onsubmit = async (event) => {
      event.preventDefault();
      if (await send("bind", { key: key.value, action: action.value })) key.value = "";
      draw();
    };
    const add = element("button.primary", {}, texts.add);
    node.append(
      element(
        "div.fields.choosers",
        {},
        chooser("scheme", schemes),
        chooser("state", keymaps.states),
      ),
      element(
        "form.fields",
        { onsubmit },
        labelled(texts.key, key),
        labelled(texts.action, action),
        add,
      ),
      error,
      list,
    );
  }

  async function refresh() {
    const before = keymaps;
    keymaps = await call("keymaps");
    if (!before) build();
    if (JSON.stringify(keymaps) !== JSON.stringify(before)) draw();
  }

  return { node, refresh };
}
