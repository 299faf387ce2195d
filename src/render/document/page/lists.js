// The parts of a configuration.
/** @import { Branch, List, Move } from "./types" */

// Lists that share their tails, and are the same object when they are equal. The empty one is null.
export class Lists {
  /** @type {Map<string, NonNullable<List>>} */
  known = new Map();

  /** @param {string} top @param {List} rest */
  push(top, rest) {
    const key = `${rest?.id ?? ""} ${top}`;
    const list = this.known.get(key) ?? { top, rest, id: this.known.size };
    this.known.set(key, list);
    return list;
  }

  /** The first of `items` comes on top. @param {string[]} items @param {List} rest @returns {List} */
  pushAll(items, rest) {
    return items.reduceRight((list, item) => this.push(item, list), rest);
  }
}

/** @param {List} list @param {number} most */
export function itemsOf(list, most) {
  const items = [];
  for (; list && items.length < most; list = list.rest) items.push(list.top);
  return items;
}

/** @param {number} state @param {string} memory @param {Move[]} trail @param {Partial<Branch>} parts @returns {Branch} */
export function branchIn(state, memory, trail, parts) {
  return {
    state,
    key: `${state} ${memory}`,
    moves: trail,
    trail,
    parent: null,
    at: 0,
    stack: null,
    output: null,
    tapes: [],
    ...parts,
  };
}
