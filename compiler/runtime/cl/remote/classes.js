// The client's stand-ins for the server's classes. They have fields and no code.

import { inherit } from "../core/classes.js";
import { fieldsText } from "../core/repr.js";
import { DEFAULT, floatsIn } from "./wire.js";

/** @import { Shape } from "./wire.js" */

/** By module and name. @type {Map<string, any>} */
const declared = new Map();

/**
 * Returns the one class that a type tag names among the descendants of base, if there is just one.
 * @param {string} tag
 * @param {any} [base]
 */
export function classNamed(tag, base) {
  const fits = (/** @type {any} */ kind) => !base || kind === base || kind.$ancestors.includes(base);
  const found = [...declared.values()].filter((kind) => kind.__name__ === tag && kind.$shapes && fits(kind));
  return found.length === 1 ? found[0] : undefined;
}

/** @param {string} module @param {string} name @param {() => object} make */
function declare(module, name, make) {
  const key = `${module}.${name}`;
  if (!declared.has(key)) declared.set(key, Object.assign(make(), { __name__: name, __module__: module }));
  return declared.get(key);
}

/** @param {string} module @param {string} name @param {any} base @param {Record<string, unknown>} values */
export function enumeration(module, name, base, values) {
  return declare(module, name, () => {
    /** @type {any} */
    const kind = class extends base {};
    kind.$members = Object.entries(values).map(([member, value], ordinal) => new kind(member, value, ordinal));
    for (const member of kind.$members) Object.defineProperty(kind, member.name, { value: member });
    return kind;
  });
}

class Plain {
  /** @param {unknown[]} args */
  constructor(...args) {
    /** @type {any} */ (this).__init__(...args);
  }
}

/**
 * @param {string} module @param {string} name @param {any[]} ancestors in the order of resolution
 * @param {string[]} params the fields that the constructor takes
 * @param {() => Record<string, Shape>} shapes is put off because classes may refer to each other
 */
export function archetype(module, name, ancestors, params, shapes) {
  return declare(module, name, () => {
    /** @type {any} */
    const parent = ancestors[0] ?? Plain;
    const kind = class extends parent {
      static $shapes = shapes;

      /** @param {unknown[]} args */
      __init__(...args) {
        for (const [i, param] of params.entries()) if (i < args.length && args[i] !== DEFAULT) this[param] = args[i];
      }

      $fields() {
        const present = Object.entries(shapes()).filter(([field]) => Object.hasOwn(this, field));
        return Object.fromEntries(present.map(([field, shape]) => [field, floatsIn(shape)]));
      }

      __repr__() {
        return fieldsText(this);
      }

      /** Two copies of one object of the server are equal. @param {any} other */
      __eq__(other) {
        return this === other || (this._jac_id !== undefined && this._jac_id === other?._jac_id);
      }

      __hash__() {
        return parseInt(this._jac_id?.slice(0, 12) ?? "0", 16);
      }
    };
    inherit(kind, ancestors);
    return kind;
  });
}
