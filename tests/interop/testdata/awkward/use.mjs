// tsc checks this against the declarations of both JavaScript bindings.
import assert from "node:assert/strict";
import addon, { Item, release } from "./node/awkward.mjs";
import load from "./wasm/awkward.mjs";

/** @type {(got: unknown, want: unknown) => void} */
const same = assert.deepEqual;
same([release(10), new Item().class], [6, 3]);

/** @type {Omit<import("./wasm/awkward.mjs").Library, "memory">} */
const a = process.argv[2] === "wasm" ? await load() : /** @type {any} */ (addon);
const item = new a.Item();
same([item.name, item.ratio, a.Item.getMade(), item.dispose(), item.then_(1, undefined, 2)], ['q"\\?\né', 1, 7, 2, 3]);
same([new a.Square(2) instanceof a.Shape, new a.Square(2).area(), new a.Place("a").double], [true, 4, "aa"]);
a.counter += 2;
same([a.getCounter(), a.Map_, a.free(), a._function(a.Wide.HUGE)], [2, ["a"], 4, 2n ** 40n]);
same([a.inner.shapes.make() instanceof a.inner.shapes.Item, a.inner.shapes.made], [true, 1]);
const deep = new Map([[1, [[true, null], null]]]);
same(a.nested(deep), deep);
same(a.packed([true], [0.5], [2n ** 64n - 1n], [a.Colour.red]), [[true], [0.5], [2n ** 64n - 1n], new Set([0])]);
same(a.through((...args) => (same(args, [0.5, 2n ** 64n - 1n, 1, ["é"], null]), [item])), 1);
same([a.caught(() => a.delete_(0)), a.halves(0)], ["UnicodeError", null]);
assert.throws(() => [...(a.halves(3) ?? [])], { name: "ZeroDivisionError" });
assert.throws(() => a.delete_(1), (error) => error instanceof a.Worse && error.message_ === "deep" && error.items[0].class === 3);
// @ts-expect-error: a string is no number
assert.throws(() => a.release("10"), TypeError);
// @ts-expect-error: the class is abstract
assert.throws(() => new a.Shape(), TypeError);
