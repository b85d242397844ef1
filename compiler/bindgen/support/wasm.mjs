// Loads a library that was built for wasm32, in a browser or in Node.
import { Bridge } from "./bridge.mjs";
import { Machine } from "./system.mjs";

/**
 * @typedef {URL | string | Response | BufferSource | WebAssembly.Module} Source
 *
 * @typedef {object} Options
 * @property {Source | Promise<Source>} [source]
 * @property {Record<string, Function>} [imports]
 * @property {(text: string) => void} [stdout]
 * @property {(text: string) => void} [stderr]
 */

/**
 * @param {Source} source
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(source) {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) {
    const isFile = typeof process === "object" && process.versions?.node && !/^(https?|data|blob):/.test(String(source));
    if (!isFile) return compile(await fetch(source));
    const files = "node:fs/promises"; // in a variable, so that a bundler leaves it alone
    return compile(await (await import(files)).readFile(String(source).startsWith("file:") ? new URL(source) : source));
  }
  if (!(source instanceof Response)) return WebAssembly.compile(source);
  if (!source.ok) throw new Error(`cannot fetch ${source.url}: status ${source.status}`);
  return WebAssembly.compile(await source.arrayBuffer());
}

/**
 * Returns what writes to one of Node's streams or else, line by line, to the console.
 * @param {"stdout" | "stderr"} name
 * @returns {(text: string) => void}
 */
function defaultStream(name) {
  if (typeof process === "object" && process[name]) return (text) => void process[name].write(text);
  let unfinished = "";
  return (text) => {
    const lines = (unfinished + text).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) console[name === "stdout" ? "log" : "error"](line);
  };
}

/**
 * @param {Options} options
 * @returns {import("./system.mjs").System}
 */
function librarySystem({ stdout = defaultStream("stdout"), stderr = defaultStream("stderr") }) {
  const decoders = [new TextDecoder(), new TextDecoder()];
  return {
    write: (stream, bytes) => (stream === 1 ? stdout : stderr)(decoders[stream - 1].decode(bytes, { stream: true })),
    read: () => 0,
    randomize: (room) => void crypto.getRandomValues(room),
    args: [],
  };
}

/**
 * Wraps the exports so that none runs after a trap, which leaves the memory in no known state.
 * @param {WebAssembly.Exports} exports
 * @param {string} release does nothing from then on
 */
function guarded(exports, release) {
  /** @type {unknown} */
  let trap;
  /** @type {(code: any, name: string) => Function} */
  const guard =
    (code, name) =>
    (/** @type {unknown[]} */ ...args) => {
      if (trap && name === release) return;
      if (trap) throw new Error("the library stopped after a fault; load it again", { cause: trap });
      try {
        return code(...args);
      } catch (error) {
        throw (trap ??= error);
      }
    };
  return Object.fromEntries(Object.entries(exports).map(([name, code]) => [name, guard(code, name)]));
}

/**
 * Adapts a JavaScript function to a C function that the program declares. What it throws is raised in Jac.
 * @param {import("./bridge.mjs").FunctionInfo} info
 * @param {Function} extern
 * @param {() => { bridge: Bridge, machine: Machine }} loaded
 */
function adaptExtern(info, extern, loaded) {
  let lastText = 0; // C reads a returned text only until its next call
  /** @param {any[]} raw */
  return (...raw) => {
    const { bridge, machine } = loaded();
    const result = bridge.codecs[info.result];
    /** @type {(x: any, i: number) => unknown} */
    const argument = (x, i) => {
      const type = info.params[i]?.type ?? "#raw";
      if (type !== "#str") return bridge.codecs[type].take(x);
      const bytes = machine.bytesAt(x);
      return x ? new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))) : null;
    };
    try {
      const returned = extern(...raw.map(argument));
      if (!result.counted) return result.put(returned);
      const text = returned == null ? 0 : result.put(returned);
      bridge.support.release(lastText);
      return (lastText = text);
    } catch (error) {
      bridge.fail(error);
      return result.big ? 0n : 0;
    }
  };
}

/**
 * @param {import("./bridge.mjs").Description} description
 * @param {URL} beside where the module is unless the options say
 * @param {Options} options
 */
export async function loadWasm(description, beside, options) {
  const compiled = await compile(await (options.source ?? beside));
  /** @type {(context: number, slots: number) => void} */
  let runCallback;
  /** @type {Record<string, Function>} */
  const externs = { jac_callback: (/** @type {number} */ context, /** @type {number} */ slots) => void runCallback(context, slots) };
  for (const info of description.imports ?? []) {
    const extern = options.imports?.[info.name];
    if (extern) externs[info.symbol] = adaptExtern(info, extern, () => ({ bridge, machine }));
  }
  const machine = new Machine(compiled, librarySystem(options), externs);
  if (machine.missing.length > 0) throw new TypeError(`the library needs these imports: ${machine.missing.join(", ")}`);
  const instance = await WebAssembly.instantiate(compiled, machine.imports);
  machine.memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  const exports = guarded(instance.exports, description.support.release);
  const bridge = new Bridge(description, {
    exports,
    peek: (address, size) => machine.bytesAt(address, size).slice().buffer,
    poke: (address, bytes) => machine.bytesAt(address, bytes.length).set(bytes),
    onCallback: (run) => void (runCallback = run),
  });
  exports.__wasm_call_ctors();
  bridge.check();
  return Object.defineProperty(bridge.namespace(description.root), "memory", { value: machine.memory });
}
