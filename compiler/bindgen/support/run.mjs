// Runs a Jac program that was built for wasm32: node run.mjs MODULE NAME [ARG...]
import { randomFillSync } from "node:crypto";
import { readFileSync, readSync, writeSync } from "node:fs";
import { Machine } from "./system.mjs";

const [file, ...args] = process.argv.slice(2);

/**
 * Repeats a read or a write on a stream that is not ready.
 * @param {() => number} transfer
 * @returns {number}
 */
function blocking(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === "EOF") return 0;
      if (code === "EPIPE") process.exit(141);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** @type {import("./system.mjs").System} */
const system = {
  write(stream, bytes) {
    for (let done = 0; done < bytes.length; ) done += blocking(() => writeSync(stream, bytes.subarray(done)));
  },
  read: (room) => blocking(() => readSync(0, room)),
  randomize: randomFillSync,
  args,
};

const compiled = new WebAssembly.Module(readFileSync(file));
const machine = new Machine(compiled, system, {});
if (machine.missing.length > 0) {
  console.error(`jacc: the program calls C functions that only a host of your own can supply: ${machine.missing.join(", ")}`);
  process.exit(1);
}
const { exports } = new WebAssembly.Instance(compiled, machine.imports);
machine.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
try {
  /** @type {() => void} */ (exports.__wasm_call_ctors)();
  process.exitCode = /** @type {(argc: number, argv: number) => number} */ (exports.main)(0, 0);
} catch (error) {
  const tooDeep = error instanceof RangeError && error.message.includes("call stack");
  console.error(tooDeep ? "RecursionError: maximum recursion depth exceeded" : String(error));
  process.exitCode = 1;
}
