// What a program needs from its surroundings. These are a browser's; a script for Node replaces them.

import { EOFError, SystemExit } from "./errors.js";

/** Text that is written to the console a line at a time. */
class ConsoleStream {
  #pending = "";
  #method;

  /** @param {"log" | "error"} method */
  constructor(method) {
    this.#method = method;
  }

  /** @param {string} text */
  write(text) {
    this.#pending += text;
    const end = this.#pending.lastIndexOf("\n");
    if (end < 0) return;
    console[this.#method](this.#pending.slice(0, end));
    this.#pending = this.#pending.slice(end + 1);
  }

  flush() {
    if (this.#pending) this.write("\n");
  }
}

/** @typedef {{ write(text: string): void, flush(): void }} Stream */

/** @type {{ stdout: Stream, stderr: Stream, argv: string[], readLine(prompt: string): string | null }} */
export const host = {
  stdout: /* @__PURE__ */ new ConsoleStream("log"),
  stderr: /* @__PURE__ */ new ConsoleStream("error"),
  argv: [""],
  readLine: (prompt) => globalThis.prompt(prompt),
};

/** @param {string} text */
export function write_out(text) {
  host.stdout.write(text);
}

export function flush_out() {
  host.stdout.flush();
}

/** Is write_out for a whole line. @param {string} line */
export function print(line) {
  host.stdout.write(`${line}\n`);
}

export function sys_stdout() {
  return host.stdout;
}

export function sys_stderr() {
  return host.stderr;
}

export function sys_argv() {
  return host.argv;
}

/** @param {Stream} stream @param {string} text */
export function File_write(stream, text) {
  stream.write(text);
  return [...text].length;
}

/** @param {Stream} stream */
export function File_flush(stream) {
  stream.flush();
}

export function input(prompt = "") {
  const line = host.readLine(prompt);
  if (line === null) throw new EOFError("EOF when reading a line");
  return line;
}

/** @param {unknown} [code] @returns {never} */
export function exit(code) {
  throw code == null ? new SystemExit() : new SystemExit(code);
}

export const sys_exit = exit;

/** Only the size of the stack limits recursion, so this is just remembered. */
let recursionLimit = 1000;

export function sys_getrecursionlimit() {
  return recursionLimit;
}

/** @param {number} limit */
export function sys_setrecursionlimit(limit) {
  recursionLimit = limit;
}

export function time_time() {
  return Date.now() / 1000;
}

export function time_monotonic() {
  return performance.now() / 1000;
}

export function time_monotonic_ns() {
  return Math.round(performance.now() * 1e6);
}

export const time_perf_counter = time_monotonic;
export const time_perf_counter_ns = time_monotonic_ns;
