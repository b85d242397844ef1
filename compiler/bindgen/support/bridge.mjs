// Builds a library's JavaScript face from its description, over a WebAssembly instance or a Node addon.

/**
 * @typedef {object} Engine
 * @property {Record<string, Function>} exports
 * @property {(address: number, size: number) => ArrayBuffer} peek copies memory out
 * @property {(address: number, bytes: Uint8Array) => void} poke copies memory in
 * @property {(run: (context: number, slots: number) => void) => void} onCallback
 *
 * @typedef {{ type: string, constant?: unknown, big?: string, computed?: string }} ParamInfo
 * @typedef {{ name: string, symbol: string, params: ParamInfo[], result: string, static?: boolean }} FunctionInfo
 * @typedef {{ name: string, get: FunctionInfo, set?: FunctionInfo }} FieldInfo
 *
 * @typedef {object} TypeInfo
 * @property {string} key
 * @property {string} kind
 * @property {string} name
 * @property {string[]} parts
 * @property {string} result
 * @property {Record<string, string>} ops
 * @property {[string, string][]} members
 * @property {string} [base]
 * @property {string} [error]
 * @property {boolean} [extended]
 * @property {FunctionInfo} [construct]
 * @property {FunctionInfo[]} [methods]
 * @property {FieldInfo[]} [fields]
 *
 * @typedef {object} ModuleInfo
 * @property {string} name
 * @property {FunctionInfo[]} [functions]
 * @property {FieldInfo[]} [globals]
 * @property {Record<string, string>} [types]
 * @property {ModuleInfo[]} [modules]
 *
 * @typedef {object} Description
 * @property {Record<string, string>} support
 * @property {TypeInfo[]} [types]
 * @property {ModuleInfo} root
 * @property {FunctionInfo[]} [imports]
 *
 * @typedef {object} Codec how values of one type cross
 * @property {(value: any) => any} put gives what C takes, owned
 * @property {(raw: any) => any} take consumes what C gave
 * @property {boolean} [counted] the raw value must be released
 * @property {boolean} [big] the raw value is a BigInt
 * @property {any} [array] the typed array for its numbers
 */

/** An exception that Jac code raised. Its name is that of its class. */
export class JacError extends Error {}

/**
 * @param {boolean} holds
 * @param {string} wanted
 * @param {unknown} value
 */
function expect(holds, wanted, value) {
  if (!holds) throw new TypeError(`expected ${wanted}, not ${value === null ? "null" : typeof value}`);
}

/**
 * @param {any} array
 * @param {boolean} signed
 * @returns {Codec}
 */
function integerCodec(array, signed) {
  const bits = 8 * array.BYTES_PER_ELEMENT;
  const big = bits === 64;
  const [least, limit] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
  return {
    array,
    big,
    put(value) {
      expect(typeof value === "bigint" || Number.isInteger(value), "an integer", value);
      if (value < least || value >= limit) throw new RangeError(`${value} does not fit in ${bits} bits`);
      if (typeof value === "number" && !Number.isSafeInteger(value)) throw new RangeError(`${value} is not exact; pass a BigInt`);
      return big ? BigInt(value) : Number(value);
    },
    take: signed ? (raw) => raw : big ? (raw) => BigInt.asUintN(64, raw) : (raw) => raw >>> 0,
  };
}

/**
 * @param {any} array
 * @param {string} type
 * @param {(raw: any) => any} take
 * @returns {Codec}
 */
function plainCodec(array, type, take) {
  return { array, take, put: (value) => (expect(typeof value === type, `a ${type}`, value), Number(value)) };
}

/** @param {bigint} raw */
function exactNumber(raw) {
  if (!Number.isSafeInteger(Number(raw))) throw new RangeError(`${raw} is not exact as a number; an i64 crosses as a BigInt`);
  return Number(raw);
}

/** @type {Codec} */
const rawCodec = { put: (value) => value, take: (raw) => raw };

/** @type {Record<string, Codec>} */
const scalarCodecs = {
  "#raw": rawCodec,
  "#None": { put: () => 0, take: () => undefined },
  "#bool": plainCodec(Uint8Array, "boolean", Boolean),
  "#float": plainCodec(Float64Array, "number", Number),
  "#f64": plainCodec(Float64Array, "number", Number),
  "#f32": plainCodec(Float32Array, "number", Number),
  "#int": { ...integerCodec(BigInt64Array, true), take: exactNumber },
  "#i8": integerCodec(Int8Array, true),
  "#u8": integerCodec(Uint8Array, false),
  "#i16": integerCodec(Int16Array, true),
  "#u16": integerCodec(Uint16Array, false),
  "#i32": integerCodec(Int32Array, true),
  "#u32": integerCodec(Uint32Array, false),
  "#i64": integerCodec(BigInt64Array, true),
  "#u64": integerCodec(BigUint64Array, false),
};

const intCodec = scalarCodecs["#int"];
const textEncoder = new TextEncoder();
const textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const disposeSymbol = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** @param {unknown} value */
const isIterable = (value) => typeof value === "object" && value !== null && Symbol.iterator in value;

export class Bridge {
  /** @type {Record<string, Codec>} */
  codecs = { __proto__: /** @type {any} */ (null), ...scalarCodecs };
  /** @type {Map<string, any>} classes and enums, by key */
  #named = new Map();
  /** @type {Map<string, FieldInfo[]>} */
  #errorFields = new Map();
  /** @type {WeakMap<object, number>} */
  #handles = new WeakMap();
  #finalizers = new FinalizationRegistry((/** @type {number} */ handle) => this.support.release(handle));
  /** @type {Map<number, (slots: number) => void>} */
  #callbacks = new Map();
  #lastContext = 0;
  #buffer = { address: 0, size: 0 };
  /** @type {{ message: string, error: unknown } | undefined} what a callback last threw */
  #thrown;

  /**
   * @param {Description} description
   * @param {Engine} engine
   */
  constructor(description, engine) {
    this.engine = engine;
    this.support = this.#find(description.support);
    this.codecs["#str"] = this.#textCodec();
    engine.onCallback((context, slots) => (slots ? this.#callbacks.get(context >>> 0)?.(slots) : this.#callbacks.delete(context >>> 0)));
    for (const type of description.types ?? []) this.codecs[type.key] = this.#codec(type);
    for (const type of description.types ?? []) this.#addMembers(type);
  }

  /** @param {Record<string, string>} symbols */
  #find(symbols) {
    return Object.fromEntries(Object.entries(symbols ?? {}).map(([name, symbol]) => [name, this.engine.exports[symbol]]));
  }

  /** Throws what the last call raised, if anything. */
  check() {
    const handle = this.support.take_error();
    if (!handle) return;
    throw this.#consuming(handle, () => {
      const message = this.codecs["#str"].take(this.support.describe(handle));
      const thrown = this.#thrown;
      this.#thrown = undefined;
      if (thrown?.message === message) return thrown?.error;
      const key = this.#className(handle);
      const error = new (this.#named.get(key) ?? JacError)(message);
      error.name = key;
      for (const { name, get } of this.#errorFields.get(key) ?? []) {
        error[name] = this.#call(this.engine.exports[get.symbol], this.codecs[get.result], [rawCodec], [handle]);
      }
      return error;
    });
  }

  /**
   * Makes the Jac code that called JavaScript raise.
   * @param {unknown} error
   */
  fail(error) {
    const message = error instanceof Error ? error.message : String(error);
    const text = this.codecs["#str"];
    this.#call(this.support.fail, rawCodec, [text, text], [error instanceof Error ? error.name : "", message]);
    this.#thrown = { message, error };
  }

  /** @param {number} handle */
  #className(handle) {
    return this.codecs["#str"].take(this.support.class_name(handle));
  }

  /**
   * @param {Function} code
   * @param {Codec} result
   * @param {Codec[]} params
   * @param {unknown[]} args
   */
  #call(code, result, params, args) {
    const raw = [];
    try {
      for (let i = 0; i < params.length; i++) raw.push(params[i].put(args[i]));
      const returned = code(...raw);
      if (!returned) this.check();
      return result.take(returned);
    } finally {
      for (let i = 0; i < raw.length; i++) if (params[i].counted) this.support.release(raw[i]);
    }
  }

  /**
   * @template T
   * @param {number} handle
   * @param {() => T} read
   */
  #consuming(handle, read) {
    try {
      return read();
    } finally {
      this.support.release(handle);
    }
  }

  /**
   * @param {number} handle
   * @param {() => void} fill
   */
  #filling(handle, fill) {
    try {
      fill();
      return handle;
    } catch (error) {
      this.support.release(handle);
      throw error;
    }
  }

  /**
   * Copies bytes into the library, where they last until the next such copy.
   * @param {Uint8Array} bytes
   */
  #stage(bytes) {
    if (bytes.length >= this.#buffer.size) {
      this.support.release(this.#buffer.address);
      this.#buffer = { address: this.support.make_buffer(BigInt(bytes.length + 256)), size: bytes.length + 256 };
    }
    this.engine.poke(this.#buffer.address, bytes);
    return this.#buffer.address;
  }

  /** @returns {Codec} */
  #textCodec() {
    return {
      counted: true,
      put: (value) => {
        expect(typeof value === "string", "a string", value);
        const bytes = textEncoder.encode(value);
        return this.support.make_text(this.#stage(bytes), BigInt(bytes.length));
      },
      take: (raw) => this.#consuming(raw, () => textDecoder.decode(this.engine.peek(raw, Number(this.support.text_size(raw))))),
    };
  }

  /**
   * @param {TypeInfo} type
   * @returns {Codec}
   */
  #codec(type) {
    const parts = (type.parts ?? []).map((key) => this.codecs[key]);
    const [item] = parts;
    const ops = this.#find(type.ops);
    switch (type.kind) {
      case "enum":
        this.#named.set(type.key, Object.freeze(Object.fromEntries(type.members.map(([name, value]) => [name, item.take(item.big ? BigInt(value) : Number(value))]))));
        return item;
      case "object":
        return this.#objectCodec(type);
      case "nullable":
        return { counted: true, put: (value) => (value == null ? 0 : item.put(value)), take: (raw) => (raw ? item.take(raw) : null) };
      case "optional":
        return {
          counted: true,
          put: (value) => (value == null ? 0 : this.#call(ops.new, rawCodec, parts, [value])),
          take: (raw) => (raw ? this.#consuming(raw, () => this.#read(ops.value, item, raw)) : null),
        };
      case "callback":
        return this.#callbackCodec(ops, parts, this.codecs[type.result]);
      case "iterator":
        return { counted: true, put: rawCodec.put, take: (raw) => this.#iterator(ops, item, raw) };
    }
    const [put, read] = this.#container(type, ops, parts);
    return { counted: true, put, take: (raw) => this.#consuming(raw, () => read(raw)) };
  }

  /**
   * @param {Function} op
   * @param {Codec} result
   * @param {number} handle
   */
  #read(op, result, handle) {
    return this.#call(op, result, [rawCodec], [handle]);
  }

  /**
   * @param {TypeInfo} type
   * @param {Record<string, Function>} ops
   * @param {Codec[]} parts of a set or a dict, those are followed by the lists of them
   * @returns {[(value: any) => number, (raw: number) => unknown]}
   */
  #container(type, ops, parts) {
    const [item] = parts;
    /** @param {any} value */
    const items = (value) => (expect(isIterable(value), "an iterable", value), value);
    /** @param {number} raw */
    const length = (raw) => this.#read(ops.length, intCodec, raw);
    /** @param {number} raw */
    const packed = (raw) => new item.array(this.engine.peek(ops.data(raw), length(raw) * item.array.BYTES_PER_ELEMENT));
    /** @param {ArrayBufferView & { length: number }} array */
    const pack = (array) =>
      this.#call(ops.new, rawCodec, [rawCodec, intCodec], [this.#stage(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)), array.length]);
    /**
     * @param {Iterable<unknown[]>} rows
     * @param {Function} add
     * @param {Codec[]} codecs
     */
    const filled = (rows, add, codecs) => {
      const raw = ops.new();
      return this.#filling(raw, () => {
        for (const row of rows) this.#call(add, rawCodec, [rawCodec, ...codecs], [raw, ...row]);
      });
    };
    switch (type.kind) {
      case "bytes":
        return [(value) => (expect(value instanceof Uint8Array, "a Uint8Array", value), pack(value)), packed];
      case "array":
        return [(value) => pack(item.array.from(Array.from(items(value), (x) => item.put(x)))), (raw) => Array.from(packed(raw), (x) => item.take(x))];
      case "list":
        return [
          (value) => filled(Array.from(items(value), (x) => [x]), ops.append, parts),
          (raw) => Array.from({ length: length(raw) }, (_, i) => this.#call(ops.get, item, [rawCodec, intCodec], [raw, i])),
        ];
      case "set":
        return [(value) => this.#call(ops.new, rawCodec, [parts[1]], [value]), (raw) => new Set(this.#read(ops.keys, parts[1], raw))];
      case "tuple":
        return [
          (value) => (expect(Array.isArray(value) && value.length === parts.length, `an array of ${parts.length}`, value), this.#call(ops.new, rawCodec, parts, value)),
          (raw) => parts.map((part, i) => this.#read(ops[`item${i}`], part, raw)),
        ];
    }
    return [
      (value) => {
        expect(typeof value === "object" && value !== null && !Array.isArray(value), "a Map or an object", value);
        return filled(value instanceof Map ? value : Object.entries(value), ops.set, parts.slice(0, 2));
      },
      (raw) => {
        const values = this.#read(ops.values, parts[3], raw);
        const entries = this.#read(ops.keys, parts[2], raw).map((/** @type {unknown} */ key, /** @type {number} */ i) => [key, values[i]]);
        return type.parts[0] === "#str" ? Object.fromEntries(entries) : new Map(entries);
      },
    ];
  }

  /**
   * Makes an object own a handle, until it is disposed of or collected.
   * @template {object} T
   * @param {T} owner
   * @param {number} handle
   */
  #adopt(owner, handle) {
    this.#handles.set(owner, handle);
    this.#finalizers.register(owner, handle, owner);
    return owner;
  }

  /** @param {object} owner */
  #dispose(owner) {
    const handle = this.#handles.get(owner);
    this.#handles.delete(owner);
    if (this.#finalizers.unregister(owner)) this.support.release(handle);
  }

  /** @param {object} owner */
  #retained(owner) {
    const handle = this.#handles.get(owner);
    if (handle === undefined) throw new TypeError("expected an object of this library that has not been disposed of");
    this.support.retain(handle);
    return handle;
  }

  /**
   * @param {Record<string, Function>} ops
   * @param {Codec} item
   * @param {number} raw
   * @returns {IterableIterator<unknown>}
   */
  #iterator(ops, item, raw) {
    /** @type {IterableIterator<unknown>} */
    const iterator = {
      [Symbol.iterator]: () => iterator,
      next: () => {
        if (this.#handles.has(iterator) && this.#read(ops.next, rawCodec, raw)) return { done: false, value: this.#read(ops.item, item, raw) };
        return finish();
      },
      return: () => finish(),
    };
    const finish = () => (this.#dispose(iterator), /** @type {const} */ ({ done: true, value: undefined }));
    return this.#adopt(iterator, raw);
  }

  /**
   * @param {Record<string, Function>} ops
   * @param {Codec[]} parts
   * @param {Codec} result
   * @returns {Codec}
   */
  #callbackCodec(ops, parts, result) {
    return {
      counted: true,
      put: (callback) => {
        expect(typeof callback === "function", "a function", callback);
        if (this.#handles.has(callback) && callback.ops === ops) return this.#retained(callback);
        do this.#lastContext = (this.#lastContext + 1) >>> 0;
        while (this.#callbacks.has(this.#lastContext));
        this.#callbacks.set(this.#lastContext, (slots) => this.#serve(callback, parts, result, slots));
        return ops.new(this.#lastContext);
      },
      take: (raw) => {
        /** @param {unknown[]} args */
        const call = (...args) => this.#call(ops.call, result, [{ ...rawCodec, counted: true }, ...parts], [this.#retained(call), ...args]);
        return this.#adopt(Object.defineProperty(call, "ops", { value: ops }), raw);
      },
    };
  }

  /**
   * Runs a callback whose arguments, and then its result, lie in slots of 8 bytes.
   * @param {Function} callback
   * @param {Codec[]} parts
   * @param {Codec} result
   * @param {number} slots
   */
  #serve(callback, parts, result, slots) {
    const view = new DataView(this.engine.peek(slots, 8 * (parts.length + 1)));
    let returned = result.big ? 0n : 0;
    try {
      const args = parts.map((part, i) => {
        const raw = part.big ? view.getBigInt64(8 * i, true) : view.getFloat64(8 * i, true);
        if (part.counted) this.support.retain(raw);
        return part.take(raw);
      });
      returned = result.put(callback(...args));
    } catch (error) {
      this.fail(error);
    }
    if (typeof returned === "bigint") view.setBigInt64(0, returned, true);
    else view.setFloat64(0, returned, true);
    this.engine.poke(slots, new Uint8Array(view.buffer, 0, 8));
  }

  /**
   * @param {TypeInfo} type
   * @returns {Codec}
   */
  #objectCodec(type) {
    const bridge = this;
    const base = this.#named.get(type.base ?? "");
    /** @type {Function | undefined} */
    let construct;
    /**
     * @this {object}
     * @param {unknown[]} args
     */
    function Instance(...args) {
      if (!type.construct) throw new TypeError(`only the library can make a ${type.name}`);
      construct ??= bridge.#function({ ...type.construct, result: "#raw" });
      bridge.#adopt(this, construct(...args));
    }
    const made = type.error ? class extends (base ?? JacError) {} : Instance;
    if (base && !type.error) {
      Object.setPrototypeOf(made, base);
      Object.setPrototypeOf(made.prototype, base.prototype);
    } else if (!type.error) {
      this.#addBasics(made.prototype);
    }
    this.#named.set(type.key, Object.defineProperty(made, "name", { value: type.name }));
    return {
      counted: true,
      put: (value) => (expect(value instanceof made, `a ${type.name}`, value), this.#retained(value)),
      take: (raw) => {
        const actual = type.extended ? this.#named.get(this.#className(raw)) : made;
        return this.#adopt(Object.create((actual?.prototype instanceof made ? actual : made).prototype), raw);
      },
    };
  }

  /** @param {object} prototype */
  #addBasics(prototype) {
    const bridge = this;
    const basics = {
      dispose() {
        bridge.#dispose(this);
      },
      toString() {
        return bridge.#call(bridge.support.describe, bridge.codecs["#str"], [{ ...rawCodec, counted: true }], [bridge.#retained(this)]);
      },
    };
    for (const [name, value] of Object.entries(basics)) defineMethod(prototype, name, value);
    defineMethod(prototype, disposeSymbol, basics.dispose);
  }

  /** @param {TypeInfo} type */
  #addMembers(type) {
    const made = this.#named.get(type.key);
    if (type.error) {
      this.#errorFields.set(type.key, [...(this.#errorFields.get(type.base ?? "") ?? []), ...(type.fields ?? [])]);
      return;
    }
    for (const info of type.methods ?? []) {
      if (info.static) defineMethod(made, info.name, this.#function(info));
      else defineMethod(made.prototype, info.name, asMethod(this.#function(info)));
    }
    for (const { name, get, set } of type.fields ?? []) {
      Object.defineProperty(made.prototype, name, { get: asMethod(this.#function(get)), set: set && asMethod(this.#function(set)) });
    }
  }

  /** @param {FunctionInfo} info */
  #function(info) {
    const code = this.engine.exports[info.symbol];
    const params = info.params.map(({ type }) => this.codecs[type]);
    const result = this.codecs[info.result];
    /** @param {unknown[]} args */
    return (...args) => {
      if (args.length > params.length) throw new TypeError(`too many arguments for ${info.name}`);
      info.params.forEach((param, i) => {
        if (args[i] !== undefined) return;
        if (param.computed) args[i] = this.#call(this.engine.exports[param.computed], params[i], [], []);
        else args[i] = param.big ? BigInt(param.big) : param.constant;
      });
      return this.#call(code, result, params, args);
    };
  }

  /**
   * Returns the object that holds a module's names.
   * @param {ModuleInfo} info
   * @returns {any}
   */
  namespace(info) {
    const names = {};
    /** @type {(name: string, value: unknown) => void} */
    const add = (name, value) => void Object.defineProperty(names, name, { value, enumerable: true });
    for (const f of info.functions ?? []) add(f.name, this.#function(f));
    for (const [name, key] of Object.entries(info.types ?? {})) add(name, this.#named.get(key));
    for (const inner of info.modules ?? []) add(inner.name, this.namespace(inner));
    for (const { name, get, set } of info.globals ?? []) {
      Object.defineProperty(names, name, { get: this.#function(get), set: set && this.#function(set), enumerable: true });
    }
    return names;
  }
}

/** @param {Function} call */
function asMethod(call) {
  /**
   * @this {object}
   * @param {unknown[]} args
   */
  return function (...args) {
    return call(this, ...args);
  };
}

/**
 * @param {object} owner
 * @param {string | symbol} name
 * @param {Function} value
 */
function defineMethod(owner, name, value) {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}
