// Runs a Jac program that was built for wasm32: node run.mjs MODULE NAME [ARG...]
import { randomFillSync } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, rmSync, writeSync } from "node:fs";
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

/** @param {number} address of a C string */
function textAt(address) {
  const bytes = machine.bytesAt(address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

/** @type {Record<string, (...args: number[]) => number | void>} what a test program needs for Bazel's test protocol */
const testCalls = {
  jac_test_variable(name, address, capacity) {
    const value = new TextEncoder().encode(process.env[textAt(name)] ?? "");
    machine.bytesAt(address, capacity).set(value.subarray(0, capacity));
    return value.length;
  },
  jac_test_write(path, offset, address, size) {
    const descriptor = openSync(textAt(path), offset > 0 ? "r+" : "w");
    writeSync(descriptor, machine.bytesAt(address, size), 0, size, offset);
    closeSync(descriptor);
  },
  jac_test_remove: (path) => rmSync(textAt(path), { force: true }),
};

const compiled = new WebAssembly.Module(readFileSync(file));
const machine = new Machine(compiled, system, testCalls);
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
