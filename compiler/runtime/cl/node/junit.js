// The JUnit report of a test run. It has one suite a line, so that reports can be joined as text.

import { appendFileSync, truncateSync, writeFileSync } from "node:fs";

/**
 * @typedef {object} Result
 * @property {string} module
 * @property {string} name
 * @property {"passed" | "failure" | "error"} outcome
 * @property {number} seconds
 * @property {string} message
 * @property {string} trace
 */

const OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n';
const CLOSING = "</testsuites>\n";

/** A report that is well-formed at every moment, since a test can end the process in any way. */
export class Report {
  /** @type {Result[]} */
  results = [];
  #path;
  #unsaved = OPENING;
  #savedSize = 0;

  /** @param {string | undefined} path */
  constructor(path) {
    this.#path = path;
    if (path) writeFileSync(path, "");
  }

  /**
   * Saves the results so far, and an error for this test that stands unless it ends.
   * @param {string} module
   * @param {string} name
   */
  begin(module, name) {
    if (!this.#path) return;
    const message = "the process ended during this test";
    const unfinished = suite([{ module, name, outcome: "error", seconds: 0, message, trace: "" }]);
    truncateSync(this.#path, this.#savedSize);
    appendFileSync(this.#path, this.#unsaved + unfinished + CLOSING);
    this.#savedSize += Buffer.byteLength(this.#unsaved);
    this.#unsaved = "";
  }

  /** @param {Result} result */
  add(result) {
    this.results.push(result);
    this.#unsaved += suite([result]);
  }

  /** Writes the report again, with one suite for each module. */
  finish() {
    const modules = [...new Set(this.results.map(({ module }) => module))];
    const suites = modules.map((name) => suite(this.results.filter(({ module }) => module === name)));
    if (this.#path) writeFileSync(this.#path, OPENING + suites.join("") + CLOSING);
  }
}

/** @param {Result[]} results of one module */
function suite(results) {
  const count = (/** @type {string} */ kind) => results.filter(({ outcome }) => outcome === kind).length;
  const cases = results.map(({ module, name, outcome, seconds, message, trace }) => {
    const detail = outcome === "passed" ? "" : tag(outcome, { message }, escaped(trace));
    return tag("testcase", { name, classname: module, time: seconds.toFixed(3) }, detail);
  });
  const attributes = {
    name: results[0].module,
    tests: results.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: 0,
    time: results.reduce((total, { seconds }) => total + seconds, 0).toFixed(3),
  };
  return `${tag("testsuite", attributes, cases.join(""))}\n`;
}

/** @param {string} name @param {Record<string, unknown>} attributes @param {string} content */
function tag(name, attributes, content) {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** Spells what XML cannot hold as Python would. @param {string} text */
function escaped(text) {
  return text
    .replace(/[<>&"\n\r\t]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[\0-\x1f\p{Cs}\ufffe\uffff]/gu, (char) => {
      const digits = char.charCodeAt(0).toString(16).padStart(2, "0");
      return `\\${digits.length > 2 ? "u" : "x"}${digits}`;
    });
}
