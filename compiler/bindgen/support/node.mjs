// Loads a library that was built as a Node addon.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Bridge } from "./bridge.mjs";

/**
 * @param {import("./bridge.mjs").Description} description
 * @param {URL} file
 */
export function loadAddon(description, file) {
  const addon = createRequire(file)(fileURLToPath(file));
  const bridge = new Bridge(description, { exports: addon, peek: addon.peek, poke: addon.poke, onCallback: addon.onCallback });
  bridge.check();
  return bridge.namespace(description.root);
}
