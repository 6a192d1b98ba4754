// The try-it box. It is no text field, so the desktop's own input method leaves its keys alone.

import { button, chips, element, fill, keepingFocus, refill, texts, tick } from "./dom.js";
import { flash } from "./keyboard.js";
import { inOrder } from "./server.js";

const NAMED = /^(Enter|Escape|Backspace|Delete|Home|End|Page(Up|Down)|Arrow\w+|F[2348])$/;
const LANGUAGES = { traditional: "zh-Hant", simplified: "zh-Hans" };
const PAUSE_MS = 50;
const call = inOrder();

// The session's name for a key, or null if the browser should have it. Tab always leaves the box.
function keyName(event, composing) {
  const isCharacter = [...event.key].length === 1;
  const altGraph = event.getModifierState("AltGraph");
  const ctrl = event.ctrlKey && !altGraph;
  if (event.metaKey || (event.altKey && !altGraph)) return null;
  if (!isCharacter && !NAMED.test(event.key)) return null;
  if (ctrl && !composing && /^[\w=+-]$/.test(event.key)) return null;
  let name = event.key === " " ? "space" : event.key;
  if (!isCharacter) name = name.replace("Arrow", "").toLowerCase();
  if (name.length > 1 && event.shiftKey) name = `s-${name}`;
  if (isCharacter && event.code.startsWith("Numpad")) name = `kp${name}`;
  return ctrl ? `c-${name}` : name;
}

export function trialBox(schemes) {
  let state, scheme, view, pause;
  let written = "";
  let unanswered = 0;
  let shiftTapped = false;

  const line = element("div.line", {
    id: "trial",
    tabindex: 0,
    role: "textbox",
    "aria-label": texts.try,
    "aria-describedby": "trial-sample",
    onkeydown,
    onkeyup: (event) => event.key === "Shift" && shiftTapped && press("shift"),
    onblur: () => {
      shiftTapped = false;
      if (view?.preedit && document.hasFocus()) send("flush");
    },
  });
  const list = element("div.candidates", { "aria-live": "polite" });
  const sample = element("p.hint", { id: "trial-sample" });
  const onchange = (event) => begin(event.target.value);
  const choice = chips("radio", "trial-scheme", schemes, { "aria-label": texts.scheme, onchange });
  const clear = button(
    texts.clear,
    () => {
      written = "";
      begin(scheme);
      line.focus();
    },
    ".link",
  );

  function onkeydown(event) {
    shiftTapped = event.key === "Shift";
    const key = keyName(event, Boolean(view?.preedit) || unanswered > 0);
    if (!key) return;
    event.preventDefault();
    press(key);
  }

  function press(key) {
    flash(key);
    send("press", { key });
  }

  async function send(name, values = {}) {
    clearTimeout(pause);
    unanswered++;
    try {
      view = await call(name, values);
      written += view.commit;
      if (!view.handled) pass(values.key);
      draw();
      if (view.refinable && unanswered === 1) pause = setTimeout(send, PAUSE_MS, "refine");
    } catch (error) {
      refill(list, element("span.error", {}, error.message));
    }
    unanswered--;
  }

  // What an application would do with a key that the session gives back.
  function pass(key = "") {
    if (key === "backspace") written = [...written].slice(0, -1).join("");
    else if (/^(s-)?(space|enter)$/.test(key)) written += " ";
    else if (/^(kp)?.$/u.test(key)) written += key.replace(/^kp/, "");
  }

  function draw() {
    const preedit = [...view.preedit].map((character, index) =>
      element(index >= view.marked[0] && index < view.marked[1] ? "mark" : "u", {}, character),
    );
    const caret = element("span.caret");
    preedit.splice(view.cursor, 0, caret);
    refill(line, written, preedit, view.typed && element("span.typed", {}, view.typed));
    line.lang = list.lang = LANGUAGES[view.script];
    line.scrollLeft = caret.offsetLeft - line.clientWidth / 2;
    const candidates = view.candidates.map(({ label, text, note }, index) =>
      element(
        index === view.highlighted ? "span.candidate.chosen" : "span.candidate",
        { onmousedown: keepingFocus(() => send("select", { index })) },
        label && element("small", {}, label),
        text,
        note && element("small", {}, note),
      ),
    );
    const notice = view.message || (view.english && texts.english);
    refill(list, candidates, view.more && "…", notice && element("span.hint", {}, notice));
    list.querySelector(".chosen")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (view.scheme !== scheme && unanswered === 1) choose(view.scheme);
  }

  function choose(chosen) {
    scheme = chosen;
    tick(choice, scheme);
    sample.textContent = fill(texts.sample, state.keyboards[scheme].sample);
  }

  function begin(chosen) {
    choose(chosen);
    send("begin", { scheme, script: state.settings[`${scheme}_script`].value });
  }

  return {
    node: element(
      "aside.trial",
      { "aria-label": texts.try },
      element("div.head", {}, element("h2", {}, texts.try), choice, sample, clear),
      line,
      list,
    ),
    // Follows the settings, in the scheme that was last changed.
    update(newState, changedScheme) {
      state = newState;
      begin(changedScheme || scheme || state.settings.scheme.value);
    },
    type(key, inScheme) {
      if (inScheme !== scheme) begin(inScheme);
      line.focus();
      press(key);
    },
  };
}
