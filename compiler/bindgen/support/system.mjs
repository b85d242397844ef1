// What every WebAssembly module may import from its host.

/**
 * @typedef {object} System
 * @property {(stream: number, bytes: Uint8Array) => void} write stream 1 is the output and 2 the errors
 * @property {(room: Uint8Array) => number} read gives 0 at the end of the input
 * @property {(room: Uint8Array<ArrayBuffer>) => void} randomize
 * @property {string[]} args
 */

/** An instance of a module. */
export class Machine {
  /**
   * @param {WebAssembly.Module} compiled
   * @param {System} system
   * @param {Record<string, Function>} externs the C functions that the program declares
   */
  constructor(compiled, system, externs) {
    /** @type {Record<string, Function>} */
    const env = { ...externs, ...this.#systemCalls(system) };
    /** The imports that nothing supplies. */
    this.missing = WebAssembly.Module.imports(compiled)
      .map(({ name }) => name)
      .filter((name) => !Object.hasOwn(env, name));
    this.imports = { env };
  }

  /** @type {WebAssembly.Memory | undefined} set once the module is instantiated */
  memory;

  /**
   * Returns a view that lasts until the memory grows.
   * @param {number} address
   * @param {number} [size] the default is all that follows
   */
  bytesAt(address, size) {
    const { buffer } = /** @type {WebAssembly.Memory} */ (this.memory);
    return new Uint8Array(buffer, address >>> 0, size === undefined ? size : size >>> 0);
  }

  /**
   * @param {System} system
   * @returns {Record<string, (...args: number[]) => number | void>}
   */
  #systemCalls(system) {
    return {
      jac_write: (stream, address, size) => system.write(stream, this.bytesAt(address, size)),
      jac_read: (address, capacity) => system.read(this.bytesAt(address, capacity)),
      jac_clock: (monotonic) => performance.now() + (monotonic ? 0 : performance.timeOrigin),
      jac_entropy: (address, size) => system.randomize(this.bytesAt(address, size)),
      jac_argument: (index, address, capacity) => {
        if (index >= system.args.length) return -1;
        const text = new TextEncoder().encode(system.args[index]);
        this.bytesAt(address, capacity).set(text.subarray(0, capacity));
        return text.length;
      },
    };
  }
}
