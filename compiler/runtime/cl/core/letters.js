// The case and the classes of characters, by the engine's Unicode tables.

/** @param {RegExp} pattern @returns {(text: string) => boolean} */
function matching(pattern) {
  return (text) => pattern.test(text);
}

export const str_isalpha = /* @__PURE__ */ matching(/^\p{L}+$/u);
export const str_isalnum = /* @__PURE__ */ matching(/^[\p{L}\p{N}]+$/u);
export const str_isascii = /* @__PURE__ */ matching(/^[\0-\x7f]*$/);
export const str_isdecimal = /* @__PURE__ */ matching(/^\p{Nd}+$/u);
export const str_isidentifier = /* @__PURE__ */ matching(/^[\p{XID_Start}_]\p{XID_Continue}*$/u);
export const str_isprintable = /* @__PURE__ */ matching(/^(?: |[^\p{C}\p{Z}])*$/u);

// Patterns cannot name Unicode's Numeric_Type, so these list what the categories leave out.
export const str_isdigit = /* @__PURE__ */ matching(
  /^[\p{Nd}\u00b2-\u00b3\u00b9\u1369-\u1371\u19da\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468\u2474-\u247c\u2488-\u2490\u24ea\u24f5-\u24fd\u24ff\u2776-\u277e\u2780-\u2788\u278a-\u2792\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]+$/u,
);
export const str_isnumeric = /* @__PURE__ */ matching(
  /^[\p{N}一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零]+$/u,
);

/** @param {string} text */
export function str_islower(text) {
  return /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
}

/** @param {string} text */
export function str_isupper(text) {
  return /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);
}

/** @param {string} text */
export function str_istitle(text) {
  return text.match(/\p{Cased}+/gu)?.every((word) => /^[\p{Uppercase}\p{Lt}]\p{Lowercase}*$/u.test(word)) ?? false;
}

/** @param {string} letter */
function titleCase(letter) {
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(letter);
  if (digraph >= 0) return "ǅǈǋǲ"[Math.floor(digraph / 3)];
  if (/[\u10d0-\u10ff]/.test(letter)) return letter; // Georgian has capitals, but not for titles
  const [first, ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}

/**
 * Lowers the part of text at offset. The form of a sigma depends on its neighbours.
 * @param {string} part
 * @param {number} offset
 * @param {string} text
 */
function lowerPart(part, offset, text) {
  const alone = part.toLowerCase();
  if (!part.includes("Σ")) return alone;
  const start = text.slice(0, offset).toLowerCase().length;
  return text.toLowerCase().slice(start, start + alone.length);
}

/** @param {string} word @param {number} offset @param {string} text */
function titleWord(word, offset, text) {
  const [first] = word;
  return titleCase(first) + lowerPart(word.slice(first.length), offset + first.length, text);
}

/** @param {string} text */
export function str_capitalize(text) {
  return text && titleWord(text, 0, text);
}

/** @param {string} text */
export function str_title(text) {
  return text.replace(/\p{Cased}+/gu, titleWord);
}

/** @param {string} text */
export function str_swapcase(text) {
  return text.replace(/(\p{Uppercase}+)|\p{Lowercase}+/gu, (run, upper, offset) =>
    upper ? lowerPart(run, offset, text) : run.toUpperCase(),
  );
}

/** @param {string} text */
export function str_casefold(text) {
  return text.toLowerCase().replace(/[^\0-\x7fı]/gu, (letter) => letter.toUpperCase().toLowerCase());
}
