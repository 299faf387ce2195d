// What the page asks of the engine in `src/web`, and what it gets back.

/** As in the Language Server Protocol: both count from 0, the second in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Script {
  name: string;
  text: string;
  files: Record<string, string>;
}

export interface Problem {
  message: string;
  help: string | null;
}

export interface Refusal {
  refusal: Problem;
}

export interface Point {
  x: number;
  y: number;
}

export type Role = "start" | "accept" | "reject";
export type Ends = [from: string, to: string];

export interface State extends Point, Record<Role, boolean> {
  name: string;
  output: string;
}

export interface Edge {
  from: number;
  to: number;
  /** Its label, as it is edited. */
  lines: string[];
  /** Its moves, one by one. */
  parts: string[];
}

export interface Drawing {
  keyword: string;
  svg: string;
  /** The states were left where they were, and the text alone would place them otherwise. */
  isHeld: boolean;
  states: State[];
  edges: Edge[];
  /** The JSON form, if the stepper can run it. */
  form: string | null;
  problem: Problem | null;
}

export interface Subject {
  name: string;
  keyword: string;
  range: Range;
}

export type Gesture =
  | { type: "add"; at: Point }
  | { type: "move"; state: string; at: Point }
  | { type: "rename"; state: string; name: string }
  | { type: "delete"; state: string }
  | { type: "mark"; state: string; role: Role; on: boolean }
  | { type: "output"; state: string; text: string }
  | { type: "label"; ends: Ends; text: string }
  | { type: "redirect"; ends: Ends; onto: Ends; only: string | null }
  | { type: "arrange" };

/** Each character of `bytes` is one byte. */
export interface Download {
  name: string;
  bytes: string;
}

export interface Entry {
  outcome: "running" | "done" | "passed" | "failed" | "stopped" | "error";
  line?: number;
  title?: string;
  html?: string;
  files?: Download[];
  /** A declaration of its value under the name `M`. */
  source?: string | null;
}

export interface WordVerdict {
  word: number;
  verdict: "accept" | "reject" | "loops" | "unknown" | "error";
  /** A symbol of the word that is not in the alphabet. */
  stranger?: string | null;
  output?: string | null;
  problem?: Problem;
}

/** The fields of `compare`. */
export interface Check {
  verdict: "equal" | "different" | "agree" | "unknown" | "error";
  only_left?: string | null;
  only_right?: string | null;
  input?: string | null;
  left_output?: string | null;
  right_output?: string | null;
  upto?: string | null;
  /** The regex that a text without slashes was taken for. */
  reading?: string;
  problem?: Problem;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

export interface Analysis {
  diagnostics: { range: Range; severity: number; message: string }[];
  tokens: { range: Range; class: string }[];
}

export interface Requests {
  analyse: { request: { script: Script }; answer: Analysis };
  complete: {
    request: { script: Script; at: Position };
    answer: { label: string; kind: number; textEdit: TextEdit; documentation?: { value: string } }[];
  };
  hover: { request: { script: Script; at: Position }; answer: { contents: { value: string }; range: Range } | null };
  format: { request: { script: Script }; answer: TextEdit[] | null };
  prose: { request: { markdown: string }; answer: string };
  draw: {
    request: {
      script: Script;
      subject: number;
      cursor?: Position;
      held?: { places: [string, Point][]; isDragging: boolean };
    };
    answer: { subjects: Subject[]; subject: number | null; drawing: Drawing | Refusal | null };
  };
  edit: {
    request: { script: Script; subject: number; places: Point[]; gesture: Gesture };
    answer: { text: string } | Refusal;
  };
  run: { request: { script: Script }; answer: null; part: Entry };
  enter: { request: { script: Script; history: string[]; line: string }; answer: boolean; part: Entry };
  try: {
    request: { script: Script; subject: number; words: string[]; against: string };
    answer: null;
    part: WordVerdict | { check: Check } | { broken: Problem };
  };
  open: { request: Download; answer: { text: string | null; report: string } };
  export: {
    request: { script: Script; subject: number; extension: string };
    answer: { file: Download; warnings: string[] } | Refusal;
  };
}

export type Crash = "stack" | "fault";

/** What a worker sends. Each request ends with an answer or a crash. */
export type Message = { part: unknown } | { answer: unknown } | { crash: Crash };
