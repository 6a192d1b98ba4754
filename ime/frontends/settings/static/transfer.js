// Importing a file, with a preview and an undo, and saving the dictionary as a file.

import {
  button,
  card,
  element,
  errorLine,
  labelled,
  menu,
  refill,
  reporting,
  texts,
} from "./dom.js";
import { call, upload } from "./server.js";

const ENCODINGS = ["UTF-8", "UTF-16LE", "Big5", "GB18030"];

function listOf(lines) {
  return (
    lines.length &&
    element(
      "ul",
      {},
      lines.map((line) => element("li", {}, line)),
    )
  );
}

function saveRow(name) {
  const error = errorLine(`${name}-error`);
  const save = () =>
    reporting(error, async () => {
      const { text, warnings } = await call(name);
      const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
      const day = new Date().toLocaleDateString("sv"); // year-month-day
      element("a", { href, download: `yinzi-${name}-${day}.txt` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      error.textContent = warnings.join(" ");
    });
  const about = element("p.about", {}, texts[`${name}Hint`]);
  return element(
    "div.setting",
    {},
    about,
    element("button", { id: name, onclick: save }, texts[name]),
    error,
  );
}

export function transferSection(scripts) {
  const outcome = element("div.outcome", { id: "outcome", tabindex: -1, hidden: true });
  const found = element("div");
  const picker = element("input", { id: "file", type: "file", hidden: true });
  picker.addEventListener("change", () => {
    drop([...picker.files]);
    picker.value = ""; // so that the same file can be chosen again
  });
  const choose = button(texts.choose, () => picker.click(), ".primary");
  const zone = element(
    "div.drop",
    {},
    texts.drop,
    element("p.hint", {}, texts.formats),
    choose,
    picker,
  );
  for (const kind of ["dragover", "dragleave", "drop"]) {
    zone.addEventListener(kind, () => zone.classList.toggle("over", kind === "dragover"));
  }
  let latest = 0;

  // Shows what a job gives, under a title and above the controls that `next` makes of it:
  // first its options, then its buttons.
  async function show(title, job, next = () => []) {
    const number = ++latest;
    const focused = document.activeElement.id;
    const heading = title && element("p.hint", {}, title);
    outcome.hidden = false;
    refill(outcome, heading, element("p", {}, texts.working), element("progress")).focus();
    const result = await job().catch((error) => ({ headline: error.message }));
    if (number !== latest) return;
    const { headline, examples = [], notes = [], bad_rows: badRows = [] } = result;
    const [options, ...buttons] = next(result);
    const close = button(texts.close, () => {
      outcome.hidden = true;
      choose.focus();
    });
    refill(
      outcome,
      heading,
      element("h3", { role: "status" }, headline),
      listOf(examples),
      notes.map((note) => element("p.hint", {}, note)),
      badRows.length &&
        element("details", {}, element("summary", {}, texts.badRows), listOf(badRows)),
      options,
      element("div.buttons", {}, buttons, close),
    );
    outcome.scrollIntoView({ block: "nearest" });
    if (focused.startsWith("import-")) document.getElementById(focused)?.focus();
  }

  // `locate` gives the path by which Yinzi knows the file.
  function preview(name, locate) {
    const choices = { encoding: "", script: "", revive: false, any_reading: false };
    let file;
    const run = async (preview) =>
      call("import_file", { file: (file ??= await locate()), name, preview, ...choices });
    const again = () => show(name, () => run(true), offer);
    const choice = (option) => ({
      id: `import-${option}`,
      onchange: ({ target }) => {
        choices[option] = target.checked ?? target.value;
        again();
      },
    });
    const select = (option, values) =>
      labelled(
        texts[option],
        menu([["", texts.automatic], ...values], choices[option], choice(option)),
      );
    const checkbox = (option, text) =>
      element(
        "label",
        {},
        element("input", { type: "checkbox", checked: choices[option], ...choice(option) }),
        text,
      );
    const offer = (result) => [
      [
        (result.stayed_deleted || choices.revive) && checkbox("revive", texts.revive),
        (result.misread || choices.any_reading) && checkbox("any_reading", texts.anyReading),
        element(
          "div.fields",
          {},
          select(
            "encoding",
            ENCODINGS.map((each) => [each, each]),
          ),
          select("script", scripts),
        ),
      ],
      result.changes &&
        button(texts.import, () => show(name, () => run(false), offerUndo), ".primary"),
    ];
    again();
  }

  const offerUndo = (result) => [null, result.can_undo && button(texts.takeBack, previewUndo)];

  // It too has a preview: the last import may have been made elsewhere, or long ago.
  function previewUndo() {
    const undo = (preview) => () => call("undo_import", { preview });
    show("", undo(true), (result) => [
      null,
      result.changes && button(texts.takeBack, () => show("", undo(false)), ".primary"),
    ]);
  }

  function drop([file, ...others]) {
    if (others.length) show("", async () => ({ headline: texts.oneFile }));
    else if (file) preview(file.name, () => upload(file));
  }

  let listed;
  async function refresh() {
    const { files, advice } = await call("found");
    if (listed === JSON.stringify([files, advice])) return;
    listed = JSON.stringify([files, advice]);
    const rows = files.map(({ file, name, program }) =>
      element(
        "div.setting",
        {},
        element("div.about", {}, `${name} · ${program}`, element("p.hint", {}, file)),
        button(texts.preview, () => preview(name, () => file)),
      ),
    );
    const lines = advice.map((line) => element("p.setting.hint", {}, line));
    refill(found, rows.length + lines.length && card(texts.found, rows, lines));
  }

  const foot = element("div.foot", {}, button(texts.undo, previewUndo, ".link"));
  const nodes = [
    card(texts.import, zone, outcome, foot),
    found,
    card(texts.saveCopy, saveRow("export"), saveRow("backup")),
  ];
  return { nodes, refresh, drop };
}
