// The types of the stepper's scripts.

/** A machine as in docs/json.md. */
export interface Form {
  kind: "dfa" | "nfa" | "mealy" | "moore" | "twoway" | "pda" | "tm" | "lba";
  alphabet: string[];
  states: { name: string; start?: boolean; accept?: boolean; reject?: boolean; output?: string[] }[];
  moves: {
    from: string;
    to: string;
    read: string | string[] | null;
    write?: string[];
    move?: string | string[];
    pop?: string[];
    push?: string[];
  }[];
  stack?: string[];
  acceptance?: string;
  blank?: string;
  unlisted?: string;
  tapes?: number;
  tape?: string;
}

export interface Move {
  /** Its place among the moves of the form, by which a diagram knows it. */
  index: number;
  from: number;
  to: number;
  /** From the input, or from the first tape. */
  read: string | null;
  /** One for each tape. */
  reads: string[];
  shifts: string[];
  write: string[];
  pop: string[];
  push: string[];
}

export interface Machine extends Omit<Form, "states" | "moves"> {
  states: { name: string; accept: boolean; reject?: boolean; output?: string[]; moves: Move[] }[];
  starts: number[];
}

export type List = { top: string; rest: List; id: number } | null;

/** The symbol under the head, at cell `at`, and the cells to its left and right without the endless blanks. */
export interface Tape {
  left: List;
  head: string;
  right: List;
  at: number;
}

export interface Branch {
  state: number;
  /** Equal configurations share it. */
  key: string;
  /** All the moves that have just led here. */
  moves: Move[];
  /** Those of one way here, from `parent`. */
  trail: Move[];
  parent: Branch | null;
  at: number;
  stack: List;
  output: List;
  tapes: Tape[];
}

export interface Semantics {
  first: Branch[];
  after: (branch: Branch) => Branch[];
  accepts: (branch: Branch) => boolean;
  /** The branch, and those that belong to the same step because ε-moves lead to them. */
  around?: (branch: Branch) => Branch[];
  isHopeless?: (branch: Branch) => boolean;
}

export type Verdict = "accept" | "reject" | "loops" | "unknown";
