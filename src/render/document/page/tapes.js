// The runs of a Turing machine.
/** @import { Branch, List, Machine, Move, Semantics, Tape, Verdict } from "./types" */
import { branchIn, itemsOf, Lists } from "./lists.js";

/** @param {Machine} machine @param {string[]} word @returns {Semantics} */
export function turingSemantics(
  { kind, alphabet, unlisted, states, starts, blank = "_", tapes: count = 1, tape: ends = "two-way" },
  word,
) {
  const lists = new Lists();
  /** @param {string} symbol @param {List} list */
  const put = (symbol, list) => (symbol === blank && !list ? null : lists.push(symbol, list));
  /** @param {string[]} symbols @returns {Tape} */
  const tapeOf = ([head = blank, ...rest]) => ({ left: null, head, right: lists.pushAll(rest, null), at: 0 });
  /** @param {Tape} tape */
  const keyOf = ({ left, head, right, at }) => `${left?.id} ${lists.push(head, right).id} ${ends === "two-way" || at}`;
  /** @param {number} state @param {Tape[]} tapes @param {Move[]} trail */
  const branch = (state, tapes, trail) => branchIn(state, `${tapes.map(keyOf)}`, trail, { tapes });
  /** @param {Tape} tape @param {string} write @param {string} move @returns {Tape | null} */
  const shifted = ({ left, right, at }, write, move) => {
    if (move === "R")
      return { left: put(write, left), head: right?.top ?? blank, right: right?.rest ?? null, at: at + 1 };
    if (move === "S" || (at === 0 && ends === "one-way stay")) return { left, head: write, right, at };
    if (at === 0 && ends === "one-way") return null;
    return { left: left?.rest ?? null, head: left?.top ?? blank, right: put(write, right), at: at - 1 };
  };
  /** @param {number} state @param {Tape[]} tapes */
  const options = (state, tapes) => {
    const { accept, reject, moves } = states[state];
    return accept || reject
      ? []
      : moves.filter(({ reads }) => reads.every((symbol, tape) => symbol === tapes[tape].head));
  };
  // Whether the head sees the same after this move as before, and will go on doing so.
  /** @param {Tape} tape @param {string} write @param {string} move */
  const seesTheSame = ({ left, head, right }, write, move) =>
    move === "S" ? write === head : head === blank && (move === "R" ? !right : !left && ends === "two-way");
  const blanks = unlisted === "any" ? [blank, "_", " "] : [];
  const standIn = (/** @type {string} */ symbol) => (blanks.includes(symbol) ? blank : (unlisted ?? []));
  const listed = word.flatMap((symbol) => (alphabet.includes(symbol) ? symbol : standIn(symbol)));
  const input = kind === "lba" ? ["<", ...listed, ">"] : listed;
  return {
    first:
      listed.length < word.length
        ? []
        : [
            branch(
              starts[0],
              Array.from({ length: count }, (_, tape) => tapeOf(tape ? [] : input)),
              [],
            ),
          ],
    after: ({ state, tapes }) =>
      options(state, tapes).flatMap((move) => {
        const next = tapes.flatMap((tape, index) => shifted(tape, move.write[index], move.shifts[index]) ?? []);
        return next.length < tapes.length ? [] : [branch(move.to, next, [move])];
      }),
    accepts: ({ state }) => states[state].accept,
    // Each head stays or runs outwards over blanks, and no accepting state is reached so.
    isHopeless: ({ state, tapes }) => {
      const [reached, ways] = [new Set([state]), /** @type {string[]} */ ([])];
      /** @param {Move} move @param {number} tape */
      const keepsOn = (move, tape) =>
        seesTheSame(tapes[tape], move.write[tape], move.shifts[tape]) &&
        (move.shifts[tape] === "S" || (ways[tape] ??= move.shifts[tape]) === move.shifts[tape]);
      for (const each of reached) {
        if (states[each].accept) return false;
        for (const move of options(each, tapes)) {
          if (!tapes.every((_, tape) => keepsOn(move, tape))) return false;
          reached.add(move.to);
        }
      }
      return true;
    },
  };
}

// The verdict of a run that never has a choice; otherwise null. It is endless if its state recurs
// and all that each head can still reach looks as it did before (Lin and Rado, 1965).
/** @param {Machine} machine @param {Branch} start @returns {Verdict | null} */
export function unbranchedVerdict({ states, blank = "_", tape: ends = "two-way" }, start) {
  const MOST_STEPS = 5_000_000;
  // Cell −1 is the first of `before`. Since the last snapshot, the head has gone from `low` to `high`.
  /** @typedef {{ before: string[], from: string[], at: number }} Cells */
  /** @typedef {Cells & { low: number, high: number, hasBumped: boolean }} Watched */
  /** @type {Watched[]} */
  const tapes = start.tapes.map(({ head, right }) => ({
    before: [],
    from: [head, ...itemsOf(right, Infinity)],
    at: 0,
    low: 0,
    high: 0,
    hasBumped: false,
  }));
  /** @param {Cells} cells @param {number} at */
  const cell = ({ before, from }, at) => (at < 0 ? before[-1 - at] : from[at]) ?? blank;
  let [state, work, snapshot] = [start.state, 0, { state: -1, tapes: /** @type {Cells[]} */ ([]) }];
  /** @param {Watched} tape @param {number} index */
  const recurs = (tape, index) => {
    const old = snapshot.tapes[index];
    const shift = tape.at - old.at;
    if (shift !== 0 && ends !== "two-way" && (shift < 0 || tape.hasBumped)) return false;
    const first = shift < 0 ? Math.min(-old.before.length, -tape.before.length - shift) : tape.low;
    const last = shift > 0 ? Math.max(old.from.length, tape.from.length - shift) : tape.high;
    for (let at = first; at <= last; at++, work++) if (cell(old, at) !== cell(tape, at + shift)) return false;
    return true;
  };
  for (let steps = 0; work < MOST_STEPS; steps++, work++) {
    const { accept, reject, moves } = states[state];
    if (accept || reject) return accept ? "accept" : "reject";
    if (snapshot.state === state && tapes.every(recurs)) return "loops";
    // A snapshot at each power of two finds a loop of any period (Brent, 1980).
    if ((steps & (steps - 1)) === 0) {
      snapshot = { state, tapes: tapes.map(({ before, from, at }) => ({ before: [...before], from: [...from], at })) };
      for (const tape of tapes) Object.assign(tape, { low: tape.at, high: tape.at, hasBumped: false });
    }
    const options = moves.filter(({ reads }) => tapes.every((tape, index) => reads[index] === cell(tape, tape.at)));
    if (options.length !== 1) return options.length ? null : "reject";
    const [{ to, write, shifts: move }] = options;
    for (const [index, tape] of tapes.entries()) {
      if (tape.at < 0) tape.before[-1 - tape.at] = write[index];
      else tape.from[tape.at] = write[index];
      const bumps = move[index] === "L" && tape.at === 0 && ends !== "two-way";
      if (bumps && ends === "one-way") return "reject";
      tape.hasBumped ||= bumps;
      if (!bumps && move[index] !== "S") tape.at += move[index] === "R" ? 1 : -1;
      tape.low = Math.min(tape.low, tape.at);
      tape.high = Math.max(tape.high, tape.at);
    }
    state = to;
  }
  return "unknown";
}
