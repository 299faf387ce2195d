// The runs of each kind of machine on one word.
//
// A semantics has the `first` branches, the branches that come `after` one, and says which branch
// `accepts`. A branch has a `state`, the `moves` just taken, and a `key` that equal ones share.

// Lists that share their tails, and are the same object when they are equal. The empty one is null.
class Lists {
  known = new Map();

  push(top, rest) {
    const key = `${rest?.id ?? ""} ${top}`;
    if (!this.known.has(key)) this.known.set(key, { top, rest, id: this.known.size });
    return this.known.get(key);
  }

  // The first of `items` comes on top.
  pushAll(items, rest) {
    return items.reduceRight((list, item) => this.push(item, list), rest);
  }
}

function itemsOf(list, most) {
  const items = [];
  for (; list && items.length < most; list = list.rest) items.push(list.top);
  return items;
}

// The JSON form, with states as numbers and each state's moves at hand.
function prepare(json) {
  const numbers = new Map(json.states.map((state, number) => [state.name, number]));
  const states = json.states.map((state) => ({ accept: false, ...state, moves: [] }));
  for (const move of json.moves) {
    const from = numbers.get(move.from);
    states[from].moves.push({ ...move, from, to: numbers.get(move.to) });
  }
  return { ...json, states, starts: [...states.keys()].filter((state) => states[state].start) };
}

// One step reads one symbol, and then follows all ε-moves.
function finiteSemantics({ states, starts }, word) {
  const closed = (arrivals, at) => {
    const reached = new Map();
    for (const [state, move] of arrivals) {
      if (!reached.has(state)) {
        reached.set(state, { state, at, moves: [], key: `${state} ${at}` });
        for (const next of states[state].moves) if (next.read === null) arrivals.push([next.to, next]);
      }
      if (move) reached.get(state).moves.push(move);
    }
    return [...reached.values()];
  };
  return {
    first: closed(starts.map((state) => [state]), 0),
    after: ({ state, at }) => {
      const moves = states[state].moves.filter((move) => move.read === word[at]);
      return closed(moves.map((move) => [move.to, move]), at + 1);
    },
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

function transducerSemantics({ states, starts }, word) {
  const lists = new Lists();
  const arrive = (state, at, before, move) => {
    const written = [...(move?.write ?? states[state].output ?? [])].reverse();
    return { state, at, output: lists.pushAll(written, before), moves: move ? [move] : [], key: at };
  };
  return {
    first: [arrive(starts[0], 0, null)],
    after: ({ state, at, output }) =>
      states[state].moves.filter((move) => move.read === word[at]).map((move) => arrive(move.to, at + 1, output, move)),
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

function twoWaySemantics({ states, starts }, word) {
  const branch = (state, at, moves) => ({ state, at, moves, key: `${state} ${at}` });
  return {
    first: starts.map((state) => branch(state, 0, [])),
    after: ({ state, at }) =>
      states[state].moves
        .filter((move) => move.read === word[at])
        .map((move) => branch(move.to, move.move === "L" ? at - 1 : at + 1, [move])),
    accepts: ({ state, at }) => at === word.length && states[state].accept,
  };
}

function pdaAcceptsIn({ states, acceptance }, state, stackIsEmpty) {
  return (acceptance === "empty stack" || states[state].accept) && (acceptance === "final state" || stackIsEmpty);
}

function pushdownSemantics(machine, word) {
  const lists = new Lists();
  const branch = (state, at, stack, moves) => ({ state, at, stack, moves, key: `${state} ${at} ${stack?.id}` });
  const take = (move, { at, stack }) => {
    if (move.read !== null && move.read !== word[at]) return [];
    for (const symbol of move.pop) {
      if (stack?.top !== symbol) return [];
      stack = stack.rest;
    }
    return [branch(move.to, move.read === null ? at : at + 1, lists.pushAll(move.push, stack), [move])];
  };
  return {
    first: [branch(machine.starts[0], 0, lists.pushAll(machine.stack, null), [])],
    after: (from) => machine.states[from.state].moves.flatMap((move) => take(move, from)),
    accepts: ({ state, at, stack }) => at === word.length && pdaAcceptsIn(machine, state, stack === null),
  };
}

const SEMANTICS = {
  dfa: finiteSemantics,
  nfa: finiteSemantics,
  mealy: transducerSemantics,
  moore: transducerSemantics,
  twoway: twoWaySemantics,
  pda: pushdownSemantics,
  tm: turingSemantics,
  lba: turingSemantics,
};

// All branches side by side, worked out as far as they are asked for.
class Run {
  static MOST_BRANCHES = 5000;

  constructor(machine, word) {
    this.semantics = SEMANTICS[machine.kind](machine, word);
    this.frames = [this.semantics.first];
    this.seen = new Set(this.frames[0].map((branch) => branch.key));
    this.isOver = false;
    this.hasDropped = false;
    this.hasRepeated = false;
  }

  // The branches after `step` steps, or undefined if the run is over before.
  frame(step) {
    while (this.frames.length <= step && !this.isOver) this.advance();
    return this.frames[step];
  }

  advance() {
    const last = this.frames.at(-1);
    const next = new Map();
    if (!last.some(this.semantics.accepts)) {
      for (const branch of last.flatMap(this.semantics.after)) {
        const twin = next.get(branch.key);
        if (twin) twin.moves = [...new Set([...twin.moves, ...branch.moves])];
        else if (this.seen.has(branch.key)) this.hasRepeated = true;
        else if (next.size < Run.MOST_BRANCHES) next.set(branch.key, branch);
        else this.hasDropped = true;
      }
    }
    for (const key of next.keys()) this.seen.add(key);
    if (next.size) this.frames.push([...next.values()]);
    else this.isOver = true;
  }
}
