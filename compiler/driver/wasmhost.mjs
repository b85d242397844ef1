// Runs a Jac program that was built for wasm32: node wasmhost.mjs MODULE NAME [ARG...]
import { randomFillSync } from "node:crypto";
import { readFileSync, readSync, writeSync } from "node:fs";

const [file, ...args] = process.argv.slice(2);

/** @type {WebAssembly.Memory} */
let memory;

/**
 * @param {number} address
 * @param {number} size
 */
const bytesAt = (address, size) => new Uint8Array(memory.buffer, address >>> 0, size >>> 0);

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

/** @type {Record<string, (...args: number[]) => number | void>} */
const env = {
  jac_write(stream, address, size) {
    for (let done = 0; done < size; ) {
      done += blocking(() => writeSync(stream, bytesAt(address + done, size - done)));
    }
  },
  jac_read: (address, capacity) => blocking(() => readSync(0, bytesAt(address, capacity))),
  jac_clock: (monotonic) => performance.now() + (monotonic ? 0 : performance.timeOrigin),
  jac_entropy: (address, size) => void randomFillSync(bytesAt(address, size)),
  jac_argument(index, address, capacity) {
    if (index >= args.length) return -1;
    const text = Buffer.from(args[index]);
    bytesAt(address, capacity).set(text.subarray(0, capacity));
    return text.length;
  },
};

const compiled = new WebAssembly.Module(readFileSync(file));
const missing = WebAssembly.Module.imports(compiled).filter(({ name }) => !Object.hasOwn(env, name));
if (missing.length > 0) {
  const names = missing.map(({ name }) => name).join(", ");
  console.error(`jacc: the program calls C functions that only a host of your own can supply: ${names}`);
  process.exit(1);
}
const { exports } = new WebAssembly.Instance(compiled, { env });
memory = /** @type {WebAssembly.Memory} */ (exports.memory);
try {
  /** @type {() => void} */ (exports.__wasm_call_ctors)();
  process.exitCode = /** @type {(argc: number, argv: number) => number} */ (exports.main)(0, 0);
} catch (error) {
  const tooDeep = error instanceof RangeError && error.message.includes("call stack");
  console.error(tooDeep ? "RecursionError: maximum recursion depth exceeded" : String(error));
  process.exitCode = 1;
}
