// "@jac/react": JSX, state and effects.

import { createElement, useEffect, useState } from "react";
import { Enum } from "../core/classes.js";
import { unbox } from "../core/values.js";

export { Fragment } from "react";

/** @param {any} type @param {any} props @param {unknown[]} children */
export function h(type, props, ...children) {
  return createElement(type, props, ...children.map(renderable));
}

/**
 * React refuses objects as children, and some Jac values are objects.
 * @param {any} child
 * @returns {any}
 */
function renderable(child) {
  if (Array.isArray(child)) return child.map(renderable);
  return child instanceof Enum ? String(child) : unbox(child);
}

/** The latest value of a `has` variable, which may be newer than the one that was rendered. */
class Cell {
  #latest;
  /** @type {(update: () => unknown) => void} */
  render = () => {};

  /** @param {unknown} initial */
  constructor(initial) {
    this.#latest = initial;
  }

  get value() {
    return this.#latest;
  }

  set value(value) {
    if (Object.is(value, this.#latest)) return;
    this.#latest = value;
    this.render(() => value);
  }
}

/**
 * Returns the value of this render, and the cell through which it is changed.
 * @param {() => unknown} initial
 */
export function state(initial) {
  const [cell] = useState(() => new Cell(initial()));
  const [value, render] = useState(() => cell.value);
  cell.render = render;
  return [value, cell];
}

/** @param {unknown[]} watched @param {(() => unknown) | null} enter @param {() => unknown} [leave] */
export function effect(watched, enter, leave) {
  useEffect(() => {
    enter?.();
    return leave && (() => void leave());
  }, watched);
}
