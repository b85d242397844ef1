// Nodes, edges and walkers.

import { type_name } from "./classes.js";
import { TypeError, ValueError } from "./errors.js";
import { write_out } from "./host.js";
import { text } from "./repr.js";
import { unbox } from "./values.js";

/** @import { Type } from "./values.js" */
/** @typedef {{ edge: Edge, source: Node, target: Node, undirected: boolean }} Link */
/** @typedef {{ queue: any[], head: number, reports: unknown[], disengaged: boolean }} Walk */

/** What nodes, edges and walkers share. Their bookkeeping stays out of their properties, which are the program's. */
class Archetype {
  /** @param {unknown[]} args */
  constructor(...args) {
    /** @type {any} */ (this).__init__?.(...args);
  }

  /** @returns {string} */
  __repr__() {
    return `${type_name(this)}()`;
  }
}

/** @type {WeakMap<Walker, unknown[]>} */
const reported = new WeakMap();

export class Node extends Archetype {
  static __name__ = "Node";
}
export class Edge extends Archetype {
  static __name__ = "Edge";
}
export class Root extends Node {
  static __name__ = "Root";
}
export class GenericEdge extends Edge {
  static __name__ = "GenericEdge";
}

export class Walker extends Archetype {
  static __name__ = "Walker";

  get reports() {
    if (!reported.has(this)) reported.set(this, []);
    return /** @type {unknown[]} */ (reported.get(this));
  }
  set reports(values) {
    reported.set(this, values);
  }
}

/**
 * Each node's connections, in the order in which they were made.
 * @type {WeakMap<Node, Set<Link>>}
 */
const linksOf = new WeakMap();

/** @type {WeakMap<Edge, Link>} */
const linkOf = new WeakMap();

/** @type {Root | undefined} */
let root;

export function graph_root() {
  return (root ??= new Root());
}

/** Starts an empty graph. */
export function forgetRoot() {
  root = undefined;
}

/** @param {Node} source @param {Node} target @param {Edge} edge @param {boolean} undirected */
export function graph_link(source, target, edge, undirected) {
  const link = { edge, source, target, undirected };
  for (const node of [source, target]) {
    if (!(node instanceof Node)) throw new TypeError(`expected a node or a list of nodes, not ${type_name(node)}`);
  }
  linkOf.set(edge, link);
  for (const node of [source, target]) linksOf.set(node, (linksOf.get(node) ?? new Set()).add(link));
}

/** @param {Link} link */
function remove(link) {
  linksOf.get(link.source)?.delete(link);
  linksOf.get(link.target)?.delete(link);
}

/** @param {Edge} edge */
export function graph_unlink(edge) {
  const link = linkOf.get(edge);
  if (link) remove(link);
}

/** @param {any} place */
export function graph_destroy(place) {
  if (Array.isArray(place)) place.forEach(graph_destroy);
  else if (place instanceof Edge) graph_unlink(place);
  else linksOf.get(place)?.forEach(remove);
}

const OUTGOING = 0;
const INCOMING = 1;

/** @param {Node} origin @param {number} direction */
export function graph_edges(origin, direction) {
  const edges = [];
  for (const { edge, source, target, undirected } of linksOf.get(origin) ?? []) {
    if (undirected || (direction !== INCOMING && source === origin) || (direction !== OUTGOING && target === origin))
      edges.push(edge);
  }
  return edges;
}

/** @param {Edge} edge */
function connection(edge) {
  const link = linkOf.get(edge);
  if (!link) throw new ValueError("cannot spawn on an edge that connects no nodes");
  return link;
}

/** @param {Edge} edge @param {Node} origin */
export function graph_far_end(edge, origin) {
  const { source, target } = connection(edge);
  return source === origin ? target : source;
}

/** @param {unknown[]} places */
export function graph_drop_repeats(places) {
  if (places.length < 2) return;
  const unique = new Set(places);
  places.length = 0;
  for (const place of unique) places.push(place);
}

/** The innermost walk. @type {Walk | undefined} */
let walk;

/** @param {unknown[]} places */
function checkPlaces(places) {
  for (const place of places) {
    if (!(place instanceof Node || place instanceof Edge))
      throw new TypeError(`a walker can go to a node or an edge, not to ${type_name(place)}`);
  }
}

/** @param {any} walker @param {any[]} places */
export function walker_spawn(walker, places) {
  checkPlaces(places);
  const queue = places.flatMap((place) => (place instanceof Edge ? [place, connection(place).target] : [place]));
  const outer = walk;
  const own = (walk = { queue, head: 0, reports: [], disengaged: false });
  try {
    if (queue.length > 0) run(walker, own);
  } finally {
    walk = outer;
    if (outer) outer.reports = outer.reports.concat(own.reports);
    else walker.reports = own.reports;
  }
}

/** @param {any} walker @param {Walk} own */
function run(walker, own) {
  const entered = [];
  let last = own.queue[0];
  walker.__on_start__?.(last);
  while (!own.disengaged) {
    if (own.head < own.queue.length) {
      last = own.queue[own.head++];
      if (walker.__on_exit__ || last.__on_exit__) entered.push(last);
      walker.__on_entry__?.(last);
      if (!own.disengaged) last.__on_entry__?.(walker);
    } else if (entered.length > 0) {
      const place = entered.pop();
      place.__on_exit__?.(walker);
      if (!own.disengaged) walker.__on_exit__?.(place);
    } else {
      walker.__on_finish__?.(last);
      return;
    }
  }
}

/** @param {Walker} _walker @param {unknown[]} places @param {number} position */
export function walker_visit(_walker, places, position) {
  if (!walk) return false;
  checkPlaces(places);
  const { queue, head } = walk;
  const waiting = queue.length - head;
  const tail = queue.splice(head + (position < 0 ? Math.max(waiting + position + 1, 0) : Math.min(position, waiting)));
  for (const place of places.concat(tail)) queue.push(place);
  return places.length > 0;
}

export function walker_disengage() {
  if (walk) walk.disengaged = true;
}

export function walker_disengaged() {
  return walk?.disengaged ?? false;
}

/** @param {unknown} value @param {Type} [valueType] */
export function report_value(value, valueType) {
  write_out(`${text(value, valueType)}\n`);
  walk?.reports.push(unbox(value));
}
