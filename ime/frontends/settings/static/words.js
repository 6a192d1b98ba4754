// The dictionary: adding, searching, pinning and forgetting.

import {
  announce,
  button,
  card,
  confirmed,
  element,
  errorLine,
  fill,
  labelled,
  menu,
  refill,
  reporting,
  texts,
} from "./dom.js";
import { call } from "./server.js";

const PAGE_ROWS = 50;

export function wordsSection() {
  const query = element("input", { id: "search", type: "search", autocomplete: "off" });
  query.placeholder = query.ariaLabel = texts.search;
  const sort = menu([], "", { id: "sort", "aria-label": texts.show });
  const list = element("ul.list.words", { id: "words" });
  const count = element("p.hint", { role: "status" });
  const error = errorLine("words-error");
  const more = button(texts.more, async () => {
    const first = limit;
    limit += 4 * PAGE_ROWS;
    await refresh();
    focusRow(first);
  });
  more.hidden = true;
  let limit = PAGE_ROWS;
  let running = Promise.resolve();
  let latest = 0;

  // One search at a time, and of those that wait only the last: a large dictionary takes a while.
  function refresh() {
    const number = ++latest;
    list.setAttribute("aria-busy", "true");
    running = running.then(async () => {
      if (number !== latest) return;
      const values = { query: query.value, sort: sort.value, limit };
      const found = await reporting(error, () => call("search", values));
      if (number !== latest) return;
      list.removeAttribute("aria-busy");
      if (found) draw(found);
    });
    return running;
  }

  function draw({ rows, total, sorts, warnings }) {
    error.textContent = warnings.join(" ");
    if (!sort.length)
      refill(
        sort,
        sorts.map(([value, title]) => new Option(title, value)),
      );
    refill(list, rows.map(row));
    const none = query.value || sort.value ? texts.noMatch : texts.empty;
    const numbers = { shown: rows.length.toLocaleString(), total: total.toLocaleString() };
    count.textContent = total ? fill(texts.shown, numbers) : none;
    more.hidden = rows.length === total;
  }

  function focusRow(index) {
    ((list.children[index] ?? list.lastChild)?.querySelector("button") ?? query).focus();
  }

  function row(word, index) {
    const act = async (action) => {
      const question = fill(texts.confirmForget, word);
      if (action === "forget" && !(await confirmed(question, texts.forget))) return;
      const values = { action, text: word.text, detail: word.detail, script: word.script };
      if (await edit(error, values)) focusRow(index);
    };
    const buttons = word.actions.map((action) => button(texts[action], () => act(action), ".link"));
    for (const each of buttons) each.setAttribute("aria-describedby", `word-${index}`);
    return element(
      "li",
      {},
      element("span.text", { id: `word-${index}`, lang: word.language || null }, word.text),
      element("span.hint", {}, word.written),
      element("span.badge", {}, word.sort),
      element("span.buttons", {}, buttons),
    );
  }

  function edit(line, values) {
    return reporting(line, async () => {
      list.setAttribute("aria-busy", "true");
      announce(await call("edit", values).finally(() => list.removeAttribute("aria-busy")));
      await refresh();
      return true;
    });
  }

  // The first button is the one that Enter presses.
  function form(id, fields, actions) {
    const line = errorLine(`${id}-error`);
    const buttons = actions.map(([value, text], index) =>
      element(index ? "button" : "button.primary", { value }, text),
    );
    const onsubmit = async (event) => {
      event.preventDefault();
      const values = { ...Object.fromEntries(new FormData(node)), script: "" };
      if (!(await edit(line, { ...values, action: event.submitter.value }))) return;
      node.reset();
      node.elements[0].focus();
    };
    const attributes = { id, onsubmit, autocomplete: "off" };
    const node = element("form.fields", attributes, fields, element("div.buttons", {}, buttons));
    return [node, line];
  }

  for (const control of [query, sort]) {
    control.addEventListener("input", () => {
      limit = PAGE_ROWS;
      refresh();
    });
  }
  const phrase = form(
    "phrase",
    [
      labelled(texts.phrase, element("input", { name: "text", required: true })),
      labelled(
        texts.reading,
        element("input", { name: "detail", placeholder: "ㄋㄧˇ ㄏㄠˇ / ni3 hao3" }),
      ),
    ],
    [
      ["add", texts.add],
      ["pin", texts.pin],
      ["hide", texts.hide],
    ],
  );
  const abbreviation = form(
    "abbreviation",
    [
      labelled(
        texts.letters,
        element("input", { name: "detail", required: true, placeholder: "addr" }),
      ),
      labelled(texts.expansion, element("textarea", { name: "text", required: true, rows: 1 })),
    ],
    [["abbreviate", texts.add]],
  );
  const nodes = [
    card(texts.addPhrase, phrase),
    card(texts.addAbbreviation, abbreviation),
    card(
      texts.yourWords,
      element("div.fields", {}, query, sort),
      error,
      list,
      element("div.foot", {}, count, more),
    ),
  ];
  return { nodes, refresh };
}
