// "@jac/node": makes Node behave as a Python process does. A script imports it first.

import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { caught, SystemExit, SystemExit_code } from "../core/errors.js";
import { host } from "../core/host.js";
import { text } from "../core/repr.js";
import { traceback } from "./traceback.js";

/**
 * Repeats a call on a descriptor that does not block until it is ready.
 * @param {() => number} transfer
 */
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === "EPIPE") process.exit(1);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Output that is written when much has gathered, and before the next task. */
class BufferedStream {
  #pending = "";
  #descriptor;
  #capacity;

  /** @param {number} descriptor @param {number} capacity */
  constructor(descriptor, capacity) {
    this.#descriptor = descriptor;
    this.#capacity = capacity;
  }

  /** @param {string} more */
  write(more) {
    if (this.#pending === "" && this.#capacity > 0) queueMicrotask(() => this.flush());
    this.#pending += more;
    if (this.#pending.length > this.#capacity) this.flush();
  }

  flush() {
    let bytes = Buffer.from(this.#pending);
    this.#pending = "";
    while (bytes.length > 0) bytes = bytes.subarray(whenReady(() => writeSync(this.#descriptor, bytes)));
  }
}

let unread = Buffer.alloc(0);

/** @param {string} prompt */
function readLine(prompt) {
  host.stdout.write(prompt);
  host.stdout.flush();
  for (let count = 1; count > 0 && !unread.includes("\n");) {
    const chunk = Buffer.alloc(65536);
    count = whenReady(() => readSync(0, chunk));
    unread = Buffer.concat([unread, chunk.subarray(0, count)]);
  }
  if (unread.length === 0) return null;
  const end = unread.includes("\n") ? unread.indexOf("\n") : unread.length;
  const line = unread.subarray(0, end).toString();
  unread = unread.subarray(end + 1);
  return line.replace(/\r$/, "");
}

/** @param {unknown} thrown */
function fail(thrown) {
  const error = thrown instanceof Promise ? new Error("a promise was thrown outside React") : caught(thrown);
  const code = error instanceof SystemExit ? (SystemExit_code(error) ?? 0) : undefined;
  host.stdout.flush();
  if (typeof code === "number" || typeof code === "boolean") process.exit(Number(code));
  host.stderr.write(code === undefined ? traceback(error) : `${text(code)}\n`);
  process.exit(1);
}

host.stdout = new BufferedStream(1, isatty(1) ? 0 : 65536);
host.stderr = new BufferedStream(2, 0);
host.argv = process.argv.slice(1);
host.readLine = readLine;

// What JavaScript code logs must come after what was printed before it.
for (const method of /** @type {const} */ (["log", "info", "debug", "table", "dir"])) {
  /** @type {(...args: any[]) => void} */
  const log = console[method];
  console[method] = (/** @type {unknown[]} */ ...args) => {
    host.stdout.flush();
    log(...args);
  };
}

Error.stackTraceLimit = 40;
process.on("exit", () => host.stdout.flush());
process.on("uncaughtException", fail);
process.on("unhandledRejection", fail);
