// "@jac/tests": runs test blocks by Bazel's test protocol, as the Python and the native runner do: see docs/testing.md.

import { rmSync, writeFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";
import { AssertionError, caught } from "../core/errors.js";
import { forgetRoot } from "../core/graph.js";
import { host, print, write_out } from "../core/host.js";
import { repr } from "../core/repr.js";
import { Report } from "./junit.js";
import { summary, traceback } from "./traceback.js";

/** @typedef {{ module: string, name: string, body: () => unknown }} Test */
/** @typedef {import("./junit.js").Result} Result */

const LABELS = { passed: "PASS", failure: "FAIL", error: "ERROR" };

// Read before any code under test can change them.
const {
  TESTBRIDGE_TEST_ONLY: patterns = "",
  TEST_TOTAL_SHARDS,
  TEST_SHARD_INDEX,
  TEST_SHARD_STATUS_FILE,
  TEST_PREMATURE_EXIT_FILE,
  JAC_TEST_MATCHED_FILE,
  XML_OUTPUT_FILE,
} = process.env;
const exit = process.exit.bind(process);

/** @param {[string, () => Promise<{ $tests?: [string, () => unknown][] }>][]} modules each name, and what loads it */
export async function runTests(modules) {
  unbufferOutput();
  if (TEST_SHARD_STATUS_FILE) writeFileSync(TEST_SHARD_STATUS_FILE, "");
  const report = new Report(XML_OUTPUT_FILE);
  /** @type {Test[]} */
  const declared = [];
  for (const [module, load] of modules) {
    const gather = async () => (await load()).$tests?.forEach(([name, body]) => declared.push({ module, name, body }));
    const loading = await attempt({ module, name: "(import)", body: gather }, report);
    if (loading.outcome !== "passed") record(loading, report);
  }
  const selected = declared.filter(matches);
  const shardCount = Number(TEST_TOTAL_SHARDS) || 1;
  for (const test of selected.filter((_, i) => i % shardCount === Number(TEST_SHARD_INDEX ?? 0))) {
    forgetRoot();
    record(await attempt(test, report), report);
  }
  const status = summarize(report.results, selected.length + report.results.length > 0);
  report.finish();
  if (TEST_PREMATURE_EXIT_FILE) rmSync(TEST_PREMATURE_EXIT_FILE, { force: true });
  exit(status);
}

/** What a test printed must be in the log if it is killed. */
function unbufferOutput() {
  const buffered = host.stdout;
  host.stdout = {
    write(text) {
      buffered.write(text);
      buffered.flush();
    },
    flush: () => buffered.flush(),
  };
}

/** @param {Test} test */
function matches({ module, name }) {
  const matchesGlob = (/** @type {RegExp} */ glob) => glob.test(name) || glob.test(`${module}.${name}`);
  return (
    patterns === "" ||
    [patterns, ...patterns.split(",")]
      .filter(Boolean)
      .some((pattern) => name.includes(pattern) || globsOf(pattern).some(matchesGlob))
  );
}

/** Reads a pattern twice: with brackets as a set of characters, and as themselves. @param {string} pattern */
function globsOf(pattern) {
  const code = (/** @type {string} */ char) => Number(char.codePointAt(0));
  const literal = (/** @type {string} */ char) => `\\u{${code(char).toString(16)}}`;
  const single = (/** @type {string} */ char) => (char === "*" ? ".*" : char === "?" ? "." : literal(char));
  const withSets = pattern.replace(/\[(!|(?!!))(.[^\]]*)\]|./gsu, (text, negated, members) => {
    if (members === undefined) return single(text);
    const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)].map(([, first, last = first]) =>
      code(first) <= code(last) ? `${literal(first)}-${literal(last)}` : "",
    );
    return `[${negated ? "^" : ""}${ranges.join("")}]`;
  });
  return [withSets, [...pattern].map(single).join("")].map((source) => new RegExp(`^${source}$`, "su"));
}

/** @param {Test} test @param {Report} report @returns {Promise<Result>} */
async function attempt({ module, name, body }, report) {
  report.begin(module, name);
  if (TEST_PREMATURE_EXIT_FILE) writeFileSync(TEST_PREMATURE_EXIT_FILE, `${module}: ${name}`);
  const start = performance.now();
  /** @type {Omit<Result, "module" | "name" | "seconds">} */
  let verdict = { outcome: "passed", message: "", trace: "" };
  try {
    await body();
  } catch (thrown) {
    const error = caught(thrown);
    const outcome = error instanceof AssertionError ? "failure" : "error";
    verdict = { outcome, message: summary(error), trace: traceback(error) };
  }
  await setImmediate(); // Node raises a rejection that nothing awaited only between tasks
  return { module, name, seconds: (performance.now() - start) / 1000, ...verdict };
}

/** @param {Result} result @param {Report} report */
function record(result, report) {
  report.add(result);
  write_out(`${LABELS[result.outcome]} ${result.module}: ${result.name}\n${result.trace}`);
}

/** Returns the exit status. @param {Result[]} results @param {boolean} matched */
function summarize(results, matched) {
  if (!matched) {
    if (JAC_TEST_MATCHED_FILE) return 0; // another runner may have a match
    host.stderr.write(patterns ? `no test matches ${repr(patterns)}\n` : "no tests found\n");
    return 1;
  }
  if (JAC_TEST_MATCHED_FILE) writeFileSync(JAC_TEST_MATCHED_FILE, "");
  const failed = results.filter(({ outcome }) => outcome !== "passed").length;
  print(`${results.length - failed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}
