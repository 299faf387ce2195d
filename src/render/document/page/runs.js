// The runs of each kind of machine on one word.
/** @import { Branch, Form, List, Machine, Move, Semantics } from "./types" */
import { branchIn, Lists } from "./lists.js";
import { turingSemantics } from "./tapes.js";

/** The JSON form, with states as numbers and each state's moves at hand. @param {Form} form @returns {Machine} */
export function prepare(form) {
  const numbers = new Map(form.states.map((state, number) => [state.name, number]));
  const states = form.states.map((state) => ({ accept: false, ...state, moves: /** @type {Move[]} */ ([]) }));
  for (const [index, { read, move = [], write = [], pop = [], push = [], ...ends }] of form.moves.entries()) {
    const [from, to] = [ends.from, ends.to].map((name) => numbers.get(name) ?? 0);
    const reads = [read ?? []].flat();
    states[from].moves.push({
      index,
      from,
      to,
      read: reads[0] ?? null,
      reads,
      shifts: [move].flat(),
      write,
      pop,
      push,
    });
  }
  return { ...form, states, starts: [...states.keys()].filter((state) => states[state].start) };
}

/** One step reads one symbol, and then follows all ε-moves. @param {Machine} machine @param {string[]} word @returns {Semantics} */
function finiteSemantics({ states, starts }, word) {
  /** @param {[number, Move[]][]} arrivals @param {number} at */
  const closed = (arrivals, at) => {
    /** @type {Map<number, Branch>} */
    const reached = new Map();
    for (const [state, trail] of arrivals) {
      if (!reached.has(state)) {
        reached.set(state, branchIn(state, `${at}`, trail, { at, moves: [] }));
        for (const next of states[state].moves) if (next.read === null) arrivals.push([next.to, [...trail, next]]);
      }
      reached.get(state)?.moves.push(...trail.slice(-1));
    }
    return [...reached.values()];
  };
  return {
    first: closed(
      starts.map((state) => [state, []]),
      0,
    ),
    after: ({ state, at }) => {
      const moves = states[state].moves.filter((move) => move.read === word[at]);
      return closed(
        moves.map((move) => [move.to, [move]]),
        at + 1,
      );
    },
    around: (branch) => [
      branch,
      ...closed([[branch.state, branch.trail]], branch.at)
        .slice(1)
        .map((own) => ({ ...own, parent: branch.parent })),
    ],
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

/** @param {Machine} machine @param {string[]} word @returns {Semantics} */
function transducerSemantics({ kind, states, starts }, word) {
  const lists = new Lists();
  /** @param {number} state @param {number} at @param {List} before @param {Move[]} trail */
  const arrive = (state, at, before, trail) => {
    const written = (kind === "mealy" ? trail[0]?.write : states[state].output) ?? [];
    return branchIn(state, `${at}`, trail, { at, output: lists.pushAll([...written].reverse(), before) });
  };
  return {
    first: [arrive(starts[0], 0, null, [])],
    after: ({ state, at, output }) =>
      states[state].moves
        .filter((move) => move.read === word[at])
        .map((move) => arrive(move.to, at + 1, output, [move])),
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

/** @param {Machine} machine @param {string[]} word @returns {Semantics} */
function twoWaySemantics({ states, starts }, word) {
  /** @param {number} state @param {number} at @param {Move[]} trail */
  const branch = (state, at, trail) => branchIn(state, `${at}`, trail, { at });
  return {
    first: starts.map((state) => branch(state, 0, [])),
    after: ({ state, at }) =>
      states[state].moves
        .filter((move) => move.read === word[at])
        .map((move) => branch(move.to, move.shifts[0] === "L" ? at - 1 : at + 1, [move])),
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

/** @param {Machine} machine @param {number} state @param {boolean} stackIsEmpty */
export function pdaAcceptsIn({ states, acceptance }, state, stackIsEmpty) {
  return (acceptance === "empty stack" || states[state].accept) && (acceptance === "final state" || stackIsEmpty);
}

/** @param {Machine} machine @param {string[]} word @returns {Semantics} */
function pushdownSemantics(machine, word) {
  const lists = new Lists();
  /** @param {number} state @param {number} at @param {List} stack @param {Move[]} trail */
  const branch = (state, at, stack, trail) => branchIn(state, `${at} ${stack?.id}`, trail, { at, stack });
  /** @param {Move} move @param {Branch} from */
  const take = (move, { at, stack }) => {
    if (move.read !== null && move.read !== word[at]) return [];
    for (const symbol of move.pop) {
      if (stack?.top !== symbol) return [];
      stack = stack.rest;
    }
    return [branch(move.to, move.read === null ? at : at + 1, lists.pushAll(move.push, stack), [move])];
  };
  return {
    first: [branch(machine.starts[0], 0, lists.pushAll(machine.stack ?? [], null), [])],
    after: (from) => machine.states[from.state].moves.flatMap((move) => take(move, from)),
    accepts: ({ state, at, stack }) => at === word.length && pdaAcceptsIn(machine, state, stack === null),
  };
}

export const SEMANTICS = {
  dfa: finiteSemantics,
  nfa: finiteSemantics,
  mealy: transducerSemantics,
  moore: transducerSemantics,
  twoway: twoWaySemantics,
  pda: pushdownSemantics,
  tm: turingSemantics,
  lba: turingSemantics,
};

// Branches side by side, worked out as far as they are asked for.
export class Run {
  static MOST_BRANCHES = 5000;
  // How much further one leap follows a run that has not ended.
  static BRANCHES_PER_LEAP = 200_000;

  /** @param {Semantics} semantics @param {Branch[][]} frames The steps so far. */
  constructor(semantics, frames = [semantics.first]) {
    this.semantics = semantics;
    this.frames = frames;
    this.seen = new Set(frames.flat().map((branch) => branch.key));
    this.isOver = false;
    this.hasDropped = false;
    this.hasRepeated = false;
  }

  /** The branches after `step` steps, or none if the run is over before. @param {number} step @returns {Branch[]} */
  frame(step) {
    while (this.frames.length <= step && !this.isOver) this.advance();
    return this.frames[step] ?? [];
  }

  /** The last step, or one far ahead. @param {number} step */
  leapFrom(step) {
    for (let work = 0; work < Run.BRANCHES_PER_LEAP && this.frame(step + 1).length;) work += this.frame(++step).length;
    return step;
  }

  /** The run that leads to `branch` alone, and goes on from there. @param {Branch} branch */
  through(branch) {
    const frames = [];
    for (let own = /** @type {Branch | null} */ (branch); own; own = own.parent)
      frames.push([{ ...own, moves: own.trail }]);
    if (!this.semantics.accepts(branch)) frames[0] = this.semantics.around?.(frames[0][0]) ?? frames[0];
    return new Run(this.semantics, frames.reverse());
  }

  advance() {
    const last = this.frames[this.frames.length - 1];
    /** @type {Map<string, Branch>} */
    const next = new Map();
    for (const parent of last.some(this.semantics.accepts) ? [] : last) {
      for (const branch of this.semantics.after(parent)) {
        const twin = next.get(branch.key);
        if (twin) twin.moves = [...new Set([...twin.moves, ...branch.moves])];
        else if (this.seen.has(branch.key)) this.hasRepeated = true;
        else if (next.size < Run.MOST_BRANCHES) next.set(branch.key, Object.assign(branch, { parent }));
        else this.hasDropped = true;
      }
    }
    for (const key of next.keys()) this.seen.add(key);
    if (next.size) this.frames.push([...next.values()]);
    else this.isOver = true;
  }
}
