// The page: its sections, and keeping them in step with the settings.

import { bindingsCard } from "./bindings.js";
import { settingRow } from "./controls.js";
import { announce, card, element, fill, refill, texts, toast } from "./dom.js";
import { keyboardPicture } from "./keyboard.js";
import { enter, inOrder, stay } from "./server.js";
import { transferSection } from "./transfer.js";
import { trialBox } from "./trial.js";
import { wordsSection } from "./words.js";

const SECTIONS = ["keyboard", "typing", "candidates", "keys", "dictionary", "transfer", "general"];
const call = inOrder();
let page;
let unanswered = 0;

function useTexts(given) {
  Object.assign(texts, given);
  document.documentElement.lang = texts.language;
  document.title = texts.title;
}

// What cannot change without building the page anew.
function outline(state) {
  return JSON.stringify([state.texts, Object.values(state.settings).map((each) => each.choices)]);
}

function build(state) {
  const focused = document.activeElement;
  useTexts(state.texts);
  const schemes = state.settings.scheme.choices;
  const trial = trialBox(schemes);
  const bindings = bindingsCard(schemes, state.settings.scheme.value);
  const words = wordsSection();
  const transfer = transferSection(state.settings.pinyin_script.choices);
  const problems = element("div.notice", { id: "problems", role: "alert" });
  const panels = Object.fromEntries(
    SECTIONS.map((name) => [name, element("div", { id: `${name}-panel` })]),
  );
  const rows = {};
  const pictures = {};
  const cards = state.groups.map((group) => {
    const nodes = group.names.map((name) => {
      rows[name] = settingRow(name, state.settings[name], (...request) =>
        send(...request, group.scheme),
      );
      if (name !== `${group.scheme}_layout`) return rows[name].node;
      pictures[group.scheme] = keyboardPicture((key) => trial.type(key, group.scheme));
      return [rows[name].node, pictures[group.scheme].node];
    });
    return { ...group, node: panels[group.section].appendChild(card(group.title, nodes)) };
  });
  panels.keys.append(bindings.node);
  panels.dictionary.append(...words.nodes);
  panels.transfer.append(...transfer.nodes);
  panels.general.append(element("p.hint", {}, fill(texts.file, state)));

  const heading = element("h1", { id: "heading" });
  const tabs = tabList(open);
  const content = element("div.content", {}, heading, problems, Object.values(panels));
  const main = element("main", { role: "tabpanel", "aria-labelledby": "heading" }, content);
  const brand = element(
    "div.brand",
    {},
    element("img", { src: "/yinzi.svg", alt: "" }),
    texts.title,
  );
  refill(document.body, element("nav", {}, brand, tabs.node), main, trial.node, toast);

  const refreshers = { keys: bindings, dictionary: words, transfer };
  const refreshSection = () => refreshers[sessionStorage.section]?.refresh();

  function open(section) {
    sessionStorage.section = section;
    for (const name of SECTIONS) panels[name].hidden = name !== section;
    tabs.mark(section);
    heading.textContent = texts[section];
    main.scrollTop = 0;
    refreshSection();
  }

  function update(state, changedScheme) {
    for (const [name, row] of Object.entries(rows)) row.update(state.settings[name]);
    for (const [scheme, picture] of Object.entries(pictures))
      picture.update(state.keyboards[scheme], scheme);
    const lines = state.problems.map((problem) => element("li", {}, problem));
    refill(problems, lines.length && [texts.problems, element("ul", {}, lines)]);
    // The scheme in use comes before the other.
    for (const { section, scheme, node } of cards) {
      const isOther = scheme && scheme !== state.settings.scheme.value;
      if (isOther && node.nextSibling) panels[section].append(node);
    }
    trial.update(state, changedScheme);
  }

  open(sessionStorage.section ?? SECTIONS[0]);
  const { name = "", value = "" } = focused;
  document
    .querySelector(`input[name="${CSS.escape(name)}"][value="${CSS.escape(value)}"]`)
    ?.focus();
  const drop = (files) => {
    open("transfer");
    transfer.drop(files);
  };
  return { outline: outline(state), update, refreshSection, drop };
}

// One stop for Tab, and the arrow keys within it.
function tabList(open) {
  const STEPS = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };
  const tabs = SECTIONS.map((name, index) => {
    const onkeydown = (event) => {
      const to = { Home: 0, End: -1 }[event.key] ?? index + STEPS[event.key];
      if (Number.isNaN(to) || event.altKey) return;
      event.preventDefault();
      tabs.at(to % tabs.length).focus();
      open(SECTIONS.at(to % tabs.length));
    };
    return element(
      "button",
      { id: `${name}-tab`, role: "tab", onclick: () => open(name), onkeydown },
      texts[name],
    );
  });
  const mark = (section) =>
    tabs.forEach((tab, index) => {
      tab.setAttribute("aria-selected", SECTIONS[index] === section);
      tab.tabIndex = SECTIONS[index] === section ? 0 : -1;
    });
  return { node: element("div", { role: "tablist", "aria-label": texts.sections }, tabs), mark };
}

async function send(name, values, scheme) {
  unanswered++;
  const state = await call(name, values).finally(() => unanswered--);
  // An older answer would put back a control that the user has changed again meanwhile.
  if (unanswered) return;
  if (outline(state) !== page?.outline) page = build(state);
  if (JSON.stringify(state) !== page.shown) {
    page.shown = JSON.stringify(state);
    page.update(state, values?.name === "scheme" ? state.settings.scheme.value : scheme);
  }
  if (values) announce(texts.saved);
}

function showClosed() {
  page = null;
  refill(document.body, element("p.notice.closed", { role: "alert" }, texts.closed));
}

useTexts(await (await fetch("/texts")).json());
try {
  await enter();
  stay().then(showClosed);
  await send("describe");
} catch {
  showClosed();
}
// The settings and the dictionary may have changed while the user was in another window.
addEventListener("focus", () => page && send("describe").then(() => page?.refreshSection()));
for (const kind of ["dragover", "drop"]) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (kind === "drop") page?.drop(event.dataTransfer.files);
  });
}
