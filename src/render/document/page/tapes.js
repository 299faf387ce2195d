// The runs of a Turing machine.
//
// A tape is the symbol under the head, at cell `at`, and the lists of cells to its left and right
// without the blanks that go on for ever.
function turingSemantics({ kind, alphabet, unlisted, states, starts, blank, tapes: count = 1, tape: ends = "two-way" }, word) {
  const lists = new Lists();
  const put = (symbol, list) => (symbol === blank && !list ? null : lists.push(symbol, list));
  const tapeOf = ([head = blank, ...rest]) => ({ left: null, head, right: lists.pushAll(rest, null), at: 0 });
  const keyOf = ({ left, head, right, at }) => `${left?.id} ${lists.push(head, right).id} ${ends === "two-way" || at}`;
  const branch = (state, tapes, moves) => ({ state, tapes, moves, key: `${state} ${tapes.map(keyOf)}` });
  const shifted = ({ left, right, at }, write, move) => {
    if (move === "R") return { left: put(write, left), head: right?.top ?? blank, right: right?.rest ?? null, at: at + 1 };
    if (move === "S" || (at === 0 && ends === "one-way stay")) return { left, head: write, right, at };
    if (at === 0 && ends === "one-way") return null;
    return { left: left?.rest ?? null, head: left?.top ?? blank, right: put(write, right), at: at - 1 };
  };
  const options = (state, tapes) => {
    const { accept, reject, moves } = states[state];
    return accept || reject ? [] : moves.filter(({ read }) => read.every((symbol, tape) => symbol === tapes[tape].head));
  };
  // Whether the head sees the same after this move as before, and will go on doing so.
  const seesTheSame = ({ left, head, right }, write, move) =>
    move === "S" ? write === head : head === blank && (move === "R" ? !right : !left && ends === "two-way");
  const listed = word.map((symbol) => (alphabet.includes(symbol) ? symbol : unlisted));
  const input = kind === "lba" ? ["<", ...listed, ">"] : listed;
  return {
    first: listed.includes(undefined) ? [] : [branch(starts[0], Array.from({ length: count }, (_, tape) => tapeOf(tape ? [] : input)), [])],
    after: ({ state, tapes }) =>
      options(state, tapes).flatMap((move) => {
        const next = tapes.map((tape, index) => shifted(tape, move.write[index], move.move[index]));
        return next.includes(null) ? [] : [branch(move.to, next, [move])];
      }),
    accepts: ({ state }) => states[state].accept,
    // Each head stays or runs outwards over blanks, and no accepting state is reached so.
    isHopeless: ({ state, tapes }) => {
      const [reached, ways] = [new Set([state]), []];
      const keepsOn = (move, tape) =>
        seesTheSame(tapes[tape], move.write[tape], move.move[tape]) &&
        (move.move[tape] === "S" || (ways[tape] ??= move.move[tape]) === move.move[tape]);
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
