// What a first visit shows, and what "New machine" writes.
import type { Work } from "./shelf";

export const WELCOME: Work = {
  name: "welcome",
  text: `// Type here, or draw on the board. Each changes the other.

// This DFA should accept the words that end with ab,
// but it misses one. Drag an arrow to mend it.
dfa M over {a, b} {
  start q0
  accept q2
  q0, a -> q1;  q0, b -> q0
  q1, a -> q1;  q1, b -> q2
  q2, a -> q0;  q2, b -> q0
}

// Each expression shows its value under Results.
to_regex(M)
explain "abab" in M
`,
  tests: [["M", { words: ["ab", "aab", "ba"], against: "{w ∈ {a,b}* | w ends with ab}" }]],
};

/** The name of each kind of machine, its keyword, and the lines that it needs besides its first state. */
export const KINDS = [
  ["DFA", "dfa", ""],
  ["NFA", "nfa", ""],
  ["Pushdown automaton", "pda", ""],
  ["Pushdown automaton with Z on its stack", "pda", "  stack Z\n"],
  ["Turing machine", "tm", ""],
  ["Turing machine with two tapes", "tm", "  tapes 2\n"],
  ["Linear bounded automaton", "lba", ""],
  ["Mealy machine", "mealy", ""],
  ["Moore machine", "moore", "  output q0: ε\n"],
  ["Two-way automaton", "twoway", ""],
] as const;

export function emptyMachine(keyword: string, lines: string) {
  return `${keyword} M {\n  start q0\n${lines}  place q0 (100, 100)\n}\n`;
}

/** The script with this declaration of `M` at its end, under a name that it does not use yet. */
export function withDeclaration(text: string, declaration: string) {
  const used = new Set(text.match(/\w+/g));
  let name = "M";
  for (let number = 2; used.has(name); number++) name = `M${number}`;
  const gap = text.trim() === "" || text.endsWith("\n\n") ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return text + gap + declaration.replace(" M ", ` ${name} `);
}
