#!/usr/bin/env node
// The Node addon and the WebAssembly module look alike, so one test serves both.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

// Node would resolve a relative import from this file's real place, outside the runfiles.
const binding = await import(pathToFileURL(process.argv[2]).href);
const shop = typeof binding.default === "function" ? await binding.default() : binding.default;
const same = assert.deepEqual;

same(["grüße 😀", "", "a\0b"].map((text) => shop.shout(text)), ["GRÜSSE 😀", "", "A\0B"]);
same(shop.mix(255, 2n ** 63n, 0.5, true), -(2 ** 62));
same([shop.reverse(Buffer.from([1, 0, 2])), shop.reverse(new Uint8Array())], [Uint8Array.of(2, 0, 1), new Uint8Array()]);
same([shop.runningTotals([1, 2, 3]), shop.runningTotals([])], [[1, 3, 6], []]);
same([shop.priceRange({ a: 4, b: 2 }), shop.priceRange(new Map())], [[2, 4], null]);
same(shop.text.words.wordCounts("é b é"), { é: 2, b: 1 });
same(shop.text.words.initials(["ab", "", "ac"]), new Set(["a"]));
assert.throws(() => shop.mix(256, 0, 0, true), RangeError);
assert.throws(() => shop.shout(5), TypeError);

const tea = new shop.Item("thé", 12);
same([tea.size, tea.tags, tea.discount], [shop.Size.SMALL, [], null]);
tea.discount = 2;
shop.taxRate = 50;
same([tea.grossPrice(), shop.taxRate], [15, 50]);
const sample = shop.Item.freeSample("mint");
same([sample instanceof shop.Gift, sample.label()], [true, "🎁 mint"]);

const stock = new shop.Stock();
const seen = [];
stock.watch((name, count) => seen.push(name, count));
stock.add(tea, 2);
stock.add(sample);
same([seen, [...stock.names()], stock.find("thé").price, stock.find("coffee")], [["thé", 2, "mint", 1], ["thé", "mint"], 12, null]);
same([stock.labels((item) => shop.shout(item.name)), shop.multiplier(3)(5)], [["THÉ", "MINT"], 15]);

assert.throws(() => stock.delete("thé", 5), (error) => error instanceof shop.OutOfStock && error.missing === 3);
assert.throws(() => stock.delete("coffee", 1), (error) => error instanceof binding.JacError && error.name === "KeyError");
assert.throws(() => stock.labels((item) => JSON.parse(item.name)), SyntaxError);
assert.throws(() => stock.labels(() => 5), /expected a string/);
tea.dispose();
assert.throws(() => stock.add(tea), /disposed/);

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

/** Returns the bytes in use afterwards. Each round hands the library a kilobyte, so that a leak stands out from Node's own heap. */
async function createAndDrop(rounds) {
  const name = "x".repeat(1000);
  for (let i = 1; i <= rounds; i++) {
    const [stock, item] = [new shop.Stock(), new shop.Item(name, 1)];
    stock.watch(() => {});
    stock.add(item);
    stock.dispose();
    if (i % 2) item.dispose(); // the rest are left to the collector
    if (i % 2500 === 0) await new Promise((resolve) => (collect(), setTimeout(resolve)));
  }
  return shop.memory?.buffer.byteLength ?? process.memoryUsage.rss();
}

const before = await createAndDrop(20_000);
const growth = (await createAndDrop(100_000)) - before;
assert.ok(growth < 25e6, `memory grew by ${growth} bytes`);
