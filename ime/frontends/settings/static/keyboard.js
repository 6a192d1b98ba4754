// The picture of a layout. A click on a key types it in the try-it box.

import { element, keepingFocus, refill, texts } from "./dom.js";

const TONES = [..."ˉˊˇˋ˙"];

export function keyboardPicture(type) {
  const node = element("figure.picture");
  let drawn;
  const cap = ([key, sounds]) =>
    element(
      "div.cap",
      { "data-key": key, onmousedown: keepingFocus(() => type(key)) },
      element("span.letter", {}, key.toUpperCase()),
      element(
        "span.sounds",
        {},
        sounds.map((sound) => element(TONES.includes(sound) ? "span.tone" : "span", {}, sound)),
      ),
    );
  const update = (picture, scheme) => {
    if (drawn === JSON.stringify(picture)) return;
    drawn = JSON.stringify(picture);
    const rows = picture.rows.map((row) =>
      element(`div.row.row${row.indent}`, {}, row.keys.map(cap)),
    );
    const bare = picture.bare.map(([syllable, keys]) =>
      element("span", {}, syllable, " ", element("kbd", {}, keys.join(" "))),
    );
    refill(
      node,
      element(`div.board.${scheme}`, { lang: "zh-Hant" }, rows),
      bare.length && element("figcaption.hint", {}, texts.bare, bare),
    );
  };
  return { node, update };
}

export function flash(key) {
  for (const cap of document.querySelectorAll(".cap")) {
    if (cap.dataset.key === key) cap.animate({ background: ["var(--accent)", "var(--card)"] }, 400);
  }
}
