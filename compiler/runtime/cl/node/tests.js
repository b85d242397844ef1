// "@jac/tests": runs test blocks by Bazel's test protocol. TESTBRIDGE_TEST_ONLY selects tests,
// TEST_TOTAL_SHARDS and TEST_SHARD_INDEX split them, and XML_OUTPUT_FILE receives a JUnit report.

import { writeFileSync } from "node:fs";
import { AssertionError, caught } from "../core/errors.js";
import { forgetRoot } from "../core/graph.js";
import { host, print, write_out } from "../core/host.js";
import { repr } from "../core/repr.js";
import { summary, traceback } from "./traceback.js";

/** @typedef {{ module: string, name: string, body: () => unknown }} Test */
/** @typedef {{ test: Test, seconds: number, error?: Error }} Result */

/** @param {[string, () => Promise<{ $tests?: [string, () => unknown][] }>][]} modules each name, and what loads it */
export async function runTests(modules) {
  const {
    TESTBRIDGE_TEST_ONLY: patterns = "",
    TEST_TOTAL_SHARDS = 1,
    TEST_SHARD_INDEX = 0,
    TEST_SHARD_STATUS_FILE,
    XML_OUTPUT_FILE,
  } = process.env;
  if (TEST_SHARD_STATUS_FILE) writeFileSync(TEST_SHARD_STATUS_FILE, "");
  /** @type {Test[]} */
  const declared = [];
  const results = [];
  for (const [module, load] of modules) {
    const gather = async () => (await load()).$tests?.forEach(([name, body]) => declared.push({ module, name, body }));
    const loading = await attempt({ module, name: "(import)", body: gather });
    if (loading.error) results.push(show(loading));
  }
  const selected = declared.filter((test) => isSelected(test, patterns));
  for (const test of selected.filter((_, i) => i % Number(TEST_TOTAL_SHARDS) === Number(TEST_SHARD_INDEX))) {
    forgetRoot();
    results.push(show(await attempt(test)));
  }
  if (XML_OUTPUT_FILE) writeFileSync(XML_OUTPUT_FILE, junit(results));
  if (selected.length === 0 && results.length === 0) {
    host.stderr.write(patterns ? `no test matches ${repr(patterns)}\n` : "no tests found\n");
    process.exit(1);
  }
  const failed = results.filter(({ error }) => error).length;
  print(`${results.length - failed} passed, ${failed} failed`);
  process.exit(failed > 0 ? 1 : 0);
}

/** @param {Test} test @param {string} patterns */
function isSelected({ module, name }, patterns) {
  return (
    patterns === "" ||
    [patterns, ...patterns.split(",")].filter(Boolean).some((pattern) => {
      const glob = new RegExp(
        `^${pattern
          .replace(/[^\w*?]/g, "\\$&")
          .replaceAll("*", ".*")
          .replaceAll("?", ".")}$`,
        "s",
      );
      return name.includes(pattern) || glob.test(name) || glob.test(`${module}.${name}`);
    })
  );
}

/** @param {Test} test @returns {Promise<Result>} */
async function attempt(test) {
  const start = performance.now();
  let error;
  try {
    await test.body();
  } catch (thrown) {
    error = caught(thrown);
  }
  return { test, error, seconds: (performance.now() - start) / 1000 };
}

/** @param {Result} result */
function outcome({ error }) {
  return !error ? "passed" : error instanceof AssertionError ? "failure" : "error";
}

/** @param {Result} result */
function show(result) {
  const { test, error } = result;
  print(`${{ passed: "PASS", failure: "FAIL", error: "ERROR" }[outcome(result)]} ${test.module}: ${test.name}`);
  if (error) write_out(traceback(error));
  return result;
}

/** @param {string} name @param {Record<string, unknown>} attributes */
function tag(name, attributes, content = "") {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** @param {string} content */
function escaped(content) {
  return content
    .replace(/[<>&"\n]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[\0-\x08\v\f\x0e-\x1f\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** @param {Result[]} results */
function junit(results) {
  const suites = [...new Set(results.map(({ test }) => test.module))].map((module) => {
    const own = results.filter(({ test }) => test.module === module);
    const count = (/** @type {string} */ kind) => own.filter((result) => outcome(result) === kind).length;
    const cases = own.map((result) => {
      const { test, seconds, error } = result;
      const detail = error && tag(outcome(result), { message: summary(error) }, escaped(traceback(error)));
      return tag("testcase", { name: test.name, classname: module, time: seconds.toFixed(3) }, detail);
    });
    return tag(
      "testsuite",
      { name: module, tests: own.length, failures: count("failure"), errors: count("error") },
      cases.join(""),
    );
  });
  return `<?xml version="1.0" encoding="utf-8"?>\n${tag("testsuites", {}, suites.join(""))}\n`;
}
