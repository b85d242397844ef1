// Connects a Jac client to its native code. Values are copied, and changed arguments are copied back.
// @ts-ignore the bundler supplies the client's runtime
import * as runtime from "@jac/core";
import { Machine } from "./system.mjs";

/** @type {any} */
const core = runtime;

// The native runtime's kinds of value, and its layout on wasm32.
const [NONE, BOOL, INT, U64, FLOAT, , , STR, BYTES, LIST, SEQUENCE, TUPLE, DICT, SET, FROZENSET, , , FUNCTION] = Array(18).keys();
const [VALUE_SIZE, BITS, TEXT_SIZE, TEXT_DATA] = [16, 8, 16, 36];

/** The exceptions that native code knows by name. */
const EXCEPTIONS = Object.fromEntries(
    [
      core.BaseException, core.Exception, core.SystemExit, core.ArithmeticError, core.OverflowError, core.ZeroDivisionError,
      core.AssertionError, core.AttributeError, core.LookupError, core.IndexError, core.KeyError, core.NameError,
      core.RuntimeError, core.NotImplementedError, core.RecursionError, core.StopIteration, core.TypeError, core.ValueError,
      core.MemoryError, core.OSError,
    ].map((kind) => [kind.__name__, kind]),
);

/** The native values that one call has made, which are released when it ends. Each is the address of a box. */
class Frame {
  /** @type {number[]} */
  boxes = [];
  /** @type {Map<any, number>} the native copy of each mutable argument */
  copies = new Map();
  /** @type {Map<bigint, any>} the client's value for each native container, by its address */
  known = new Map();

  /** @param {Connection} link */
  constructor(link) {
    this.link = link;
    this.wasm = link.wasm;
  }

  /** Returns a box of the frame's that fill has written to. @param {(box: number) => void} fill */
  box(fill) {
    const box = this.wasm.allocate(VALUE_SIZE) >>> 0;
    this.link.view().setUint32(box, 0, true);
    this.boxes.push(box);
    fill(box);
    return box;
  }

  close() {
    for (const box of this.boxes) {
      this.wasm.release(box);
      this.wasm.free(box);
    }
  }

  /** @param {number} kind @param {(view: DataView, bits: number) => void} write */
  scalar(kind, write) {
    return this.box((box) => {
      const view = this.link.view();
      view.setUint32(box, this.wasm.descriptor(kind), true);
      write(view, box + BITS);
    });
  }

  /** @param {Uint8Array} bytes @param {boolean} isBytes */
  text(bytes, isBytes) {
    const data = this.wasm.allocate(bytes.length);
    this.link.machine.bytesAt(data, bytes.length).set(bytes);
    const box = this.box((box) => this.wasm.text(data, bytes.length, isBytes, box));
    this.wasm.free(data);
    return box;
  }

  /** @param {any} x @returns {number} */
  lower(x) {
    if (x == null || typeof x === "boolean") return this.scalar(x == null ? NONE : BOOL, (view, at) => view.setBigInt64(at, x ? 1n : 0n, true));
    if (Number.isSafeInteger(x) && !Object.is(x, -0)) return this.scalar(INT, (view, at) => view.setBigInt64(at, BigInt(x), true));
    if (typeof x === "number" || x instanceof Number) return this.scalar(FLOAT, (view, at) => view.setFloat64(at, +x, true));
    if (typeof x === "string") return this.text(new TextEncoder().encode(x), false);
    if (x instanceof Uint8Array) return this.text(x, true);
    if (typeof x === "function") return this.box((box) => this.wasm.callback(this.link.remember(x), box));
    return this.copies.get(x) ?? this.copy(x);
  }

  /** @param {any} x */
  copy(x) {
    const kind = [["tuple", core.isTuple], ["list", core.isList], ["frozenset", core.isFrozenSet], ["set", core.isSet], ["dict", core.isDict]]
      .find(([, test]) => test(x))?.[0];
    if (!kind) throw new core.TypeError(`a ${core.type_name(x)} object cannot cross to native code`);
    const items = kind === "dict" ? core.entriesOf(x).flat() : [...x];
    const box = this.operate(kind, items.map((/** @type {any} */ item) => this.lower(item)));
    if (kind !== "tuple" && kind !== "frozenset") this.copies.set(x, box);
    this.known.set(this.bits(box), x);
    return box;
  }

  /** @param {number} box */
  bits(box) {
    return this.link.view().getBigUint64(box + BITS, true);
  }

  /** Calls a native function, and returns its result or throws its exception. @param {number} code @param {number[]} args */
  call(code, args) {
    const array = this.wasm.allocate(args.length * VALUE_SIZE) >>> 0;
    const memory = this.link.machine.bytesAt(0);
    args.forEach((box, i) => memory.copyWithin(array + i * VALUE_SIZE, box, box + VALUE_SIZE));
    let returned = false;
    const result = this.box((box) => (returned = this.wasm.call(code, array, args.length, box)));
    this.wasm.free(array);
    if (!returned) throw this.exception(result);
    return result;
  }

  /** @param {string} name @param {number[]} args */
  operate(name, args) {
    return this.call(this.link.operations[name], args);
  }

  /** Returns a box with an item of a list or a tuple. @param {number} sequence @param {number} index */
  item(sequence, index) {
    return this.box((box) => {
      this.wasm.peek(sequence, index, box);
      this.wasm.retain(box);
    });
  }

  /** @param {number} sequence @returns {any[]} */
  items(sequence) {
    return Array.from({ length: this.wasm.count(sequence) }, (_, i) => this.lift(this.item(sequence, i)));
  }

  /** @param {number} box */
  kind(box) {
    const view = this.link.view();
    return view.getUint8(view.getUint32(box, true));
  }

  /** @param {number} box @returns {any} */
  lift(box) {
    const [view, kind, bits] = [this.link.view(), this.kind(box), this.bits(box)];
    if (kind === NONE) return null;
    if (kind === BOOL) return bits !== 0n;
    if (kind === FLOAT) return view.getFloat64(box + BITS, true);
    if (kind === INT || kind === U64) {
      const n = Number(kind === INT ? BigInt.asIntN(64, bits) : bits);
      if (!Number.isSafeInteger(n)) throw new core.OverflowError("the integer is too large for client code");
      return n;
    }
    if (kind === STR || kind === BYTES) {
      const bytes = this.link.machine.bytesAt(Number(bits) + TEXT_DATA, view.getUint32(Number(bits) + TEXT_SIZE, true));
      return kind === STR ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes) : bytes.slice();
    }
    if (kind === FUNCTION) return this.link.adopt(box);
    if (!this.known.has(bits)) this.known.set(bits, this.container(box));
    return this.known.get(bits);
  }

  /** Copies a native container. @param {number} box */
  container(box) {
    const kind = this.kind(box);
    if (kind === LIST) return this.items(box);
    if (kind === SEQUENCE || kind === TUPLE) return core.tuple(this.items(box));
    if (kind !== DICT && kind !== SET && kind !== FROZENSET) return this.lift(this.operate("repr", [box])); // in an exception's args
    const items = this.items(this.operate("contents", [box]));
    if (kind !== DICT) return new core.HashSet(items, kind === FROZENSET);
    const entries = Array.from({ length: items.length / 2 }, (_, i) => items.slice(2 * i, 2 * i + 2));
    return entries.every(([key]) => typeof key === "string") ? core.dictOf(entries) : new core.HashMap(entries);
  }

  writeBack() {
    for (const [value, box] of this.copies) {
      const fresh = this.container(box);
      if (Array.isArray(value)) {
        value.length = fresh.length;
        fresh.forEach((/** @type {any} */ item, /** @type {number} */ i) => (value[i] = item));
      } else if (value instanceof Set) {
        value.clear();
        core.set_update(value, fresh);
      } else {
        core.dict_clear(value);
        core.dict_update(value, fresh);
      }
    }
  }

  /** Returns a native exception as the nearest built-in one, or as what the client threw. @param {number} box */
  exception(box) {
    const { thrown } = this.link;
    if (thrown?.bits === this.bits(box)) return thrown.error;
    let description = this.operate("describe", [box]);
    while (this.lift(this.item(description, 0)) || !Object.hasOwn(EXCEPTIONS, this.lift(this.item(description, 1)))) {
      description = this.operate("describe", [this.item(description, 2)]);
    }
    return new EXCEPTIONS[this.lift(this.item(description, 1))](...this.items(this.operate("member", [box, this.lower("args")])));
  }

  /** @param {any} error */
  lowerException(error) {
    const kinds = Object.values(EXCEPTIONS).filter((kind) => error instanceof kind);
    const nearest = kinds.find((kind) => !kinds.some((other) => kind.isPrototypeOf(other))) ?? core.RuntimeError;
    const args = error instanceof core.BaseException ? core.BaseException_args(error) : [String(error)];
    const plain = args.map((/** @type {any} */ arg) => (typeof arg === "object" && arg ? core.repr(arg) : arg));
    return this.operate("exception", [nearest.__name__, ...plain].map((x) => this.lower(x)));
  }
}

/** An instance of the native code. */
class Connection {
  /** @type {Record<string, number>} */
  operations = {};
  /** @type {Map<string, number>} the native functions that have been found */
  found = new Map();
  /** @type {Map<string, Function>} */
  offered = new Map();
  /** @type {Map<number, Function>} the client's functions that native code holds */
  functions = new Map();
  serial = 0;
  /** @type {{ bits: bigint, error: unknown, frame: Frame } | undefined} the last that a client function threw */
  thrown;
  /** @type {FinalizationRegistry<Frame>} */
  adopted = new FinalizationRegistry((frame) => frame.close());
  /** @type {any} */
  wasm;

  /** @param {WebAssembly.Module} compiled */
  constructor(compiled) {
    const decoders = [new TextDecoder(), new TextDecoder()];
    /** @type {import("./system.mjs").System} */
    const system = {
      write(stream, bytes) {
        const text = decoders[stream - 1].decode(bytes, { stream: true });
        core.File_write(stream === 1 ? core.sys_stdout() : core.sys_stderr(), text);
      },
      read: () => 0,
      randomize: (room) => void crypto.getRandomValues(room),
      args: [],
    };
    this.machine = new Machine(compiled, system, { jac_bridge_client: this.runClient.bind(this), jac_callback() {} });
    // The module also holds native code that only the server calls, so a missing C function matters only if it is reached.
    for (const name of this.machine.missing) {
      this.machine.imports.env[name] = () => {
        throw new core.ImportError(`the client has no C library for ${name}`);
      };
    }
  }

  /** @param {WebAssembly.Instance} instance */
  start({ exports }) {
    this.wasm = exports;
    this.machine.memory = this.wasm.memory;
    this.wasm.__wasm_call_ctors();
    const lasting = (this.lasting = new Frame(this));
    const list = lasting.box(this.wasm.operations);
    for (let i = 0; i < this.wasm.count(list); i += 2) this.operations[lasting.lift(lasting.item(list, i))] = lasting.item(list, i + 1);
    lasting.operate("connect", [lasting.lower((/** @type {string} */ key) => this.findClient(key))]);
  }

  view() {
    return new DataView(this.wasm.memory.buffer);
  }

  /** @param {string} key */
  findClient(key) {
    if (!this.offered.has(key)) throw new core.NameError(`${key} is not in the client code that has been loaded`);
    return this.offered.get(key);
  }

  /** @param {string} key */
  findNative(key) {
    const lasting = /** @type {Frame} */ (this.lasting);
    if (!this.found.has(key)) {
      lasting.operate("start", [lasting.lower(key.split(":")[0])]);
      this.found.set(key, lasting.item(lasting.operate("offer", [lasting.lower(key)]), 0));
    }
    return /** @type {number} */ (this.found.get(key));
  }

  /** @param {Function} target */
  remember(target) {
    this.functions.set(++this.serial, target);
    return this.serial;
  }

  /** Returns a new frame whose first box holds a reference to a value. @param {number} box */
  hold(box) {
    const frame = new Frame(this);
    frame.box((own) => this.move(box, own));
    return frame;
  }

  /** @param {number} from @param {number} to */
  move(from, to) {
    this.machine.bytesAt(0).copyWithin(to, from, from + VALUE_SIZE);
    this.wasm.retain(to);
  }

  /** Returns a client function that calls a native one. @param {number} box */
  adopt(box) {
    const frame = this.hold(box);
    const adopted = (/** @type {any[]} */ ...args) => this.call(frame.boxes[0], args);
    this.adopted.register(adopted, frame);
    return adopted;
  }

  /** @param {number} code @param {any[]} args */
  call(code, args) {
    const frame = new Frame(this);
    try {
      return frame.lift(frame.call(code, args.map((arg) => frame.lower(arg))));
    } finally {
      frame.writeBack();
      frame.close();
    }
  }

  /** @param {number} id @param {number} args @param {number} count @param {number} out */
  runClient(id, args, count, out) {
    if (!args) return this.functions.delete(id);
    const frame = new Frame(this);
    try {
      const boxes = Array.from({ length: count }, (_, i) => (args >>> 0) + i * VALUE_SIZE);
      const values = boxes.map((box) => frame.lift(box));
      const result = /** @type {Function} */ (this.functions.get(id))(...values);
      values.forEach((value, i) => this.sendChanges(frame, value, boxes[i]));
      this.move(frame.lower(result), out >>> 0);
      return true;
    } catch (error) {
      const box = frame.lowerException(error);
      this.thrown?.frame.close();
      this.thrown = { bits: frame.bits(box), error, frame: this.hold(box) };
      this.move(box, out >>> 0);
      return false;
    } finally {
      frame.close();
    }
  }

  /** Gives a native container the items of the copy that a client function had. @param {Frame} frame @param {any} value @param {number} box */
  sendChanges(frame, value, box) {
    const refill = { [LIST]: "extend", [DICT]: "update", [SET]: "update" }[frame.kind(box)];
    if (!refill || core.repr(value) === core.repr(new InnerFrame(frame).container(box))) return;
    const copy = frame.copy(value);
    frame.call(frame.operate("member", [box, frame.lower("clear")]), []);
    frame.call(frame.operate("member", [box, frame.lower(refill)]), [copy]);
  }
}

/** A frame that shares another's boxes, but makes its own copies. */
class InnerFrame extends Frame {
  /** @param {Frame} outer */
  constructor(outer) {
    super(outer.link);
    this.boxes = outer.boxes;
  }
}

/** @param {string} base64 a WebAssembly module */
export async function connect(base64) {
  const compiled = await WebAssembly.compile(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
  const link = new Connection(compiled);
  link.start(await WebAssembly.instantiate(compiled, link.machine.imports));
  return {
    callNative: (/** @type {string} */ key, /** @type {any[]} */ ...args) => link.call(link.findNative(key), args),
    offerToNative: (/** @type {string} */ key, /** @type {Function} */ target) => void link.offered.set(key, target),
  };
}
