// Whether a machine accepts a word: "accept", "reject", or "unknown" when the work runs out.

/** @import { Machine, Verdict } from "./types" */
import { pdaAcceptsIn, SEMANTICS } from "./runs.js";
import { unbranchedVerdict } from "./tapes.js";

const MOST_CONFIGURATIONS = 100_000;
const MOST_PUSHDOWN_WORK = 10_000_000;

/** The first symbol of the word that the machine does not take as input. @param {string[]} word @param {Machine} machine */
export function strangerIn(word, { alphabet, unlisted }) {
  return word.find((symbol) => unlisted === undefined && !alphabet.includes(symbol));
}

/** @param {Machine} machine @param {string[]} word @returns {Verdict} */
export function verdictOn(machine, word) {
  if (strangerIn(word, machine)) return "reject";
  return machine.kind === "pda" ? pushdownVerdict(machine, word) : searchedVerdict(machine, word);
}

/** @param {Machine} machine @param {string[]} word @returns {Verdict} */
function searchedVerdict(machine, word) {
  const { first, after, accepts, isHopeless } = SEMANTICS[machine.kind](machine, word);
  const hasTapes = machine.blank !== undefined;
  const settled = hasTapes && unbranchedVerdict(machine, first[0]);
  if (settled) return settled;
  const seen = new Set(first.map((branch) => branch.key));
  for (let branches = first; branches.length;) {
    if (branches.some(accepts)) return "accept";
    if (hasTapes && seen.size > MOST_CONFIGURATIONS) return "unknown";
    const hopeful = branches.filter((branch) => !isHopeless?.(branch));
    branches = hopeful.flatMap(after).filter(({ key }) => !seen.has(key) && seen.add(key));
  }
  return "reject";
}

// Ends even if ε-moves push for ever: a push is a call and its pop the return, and what a call can
// reach is worked out once (Reps, Horwitz and Sagiv, 1995). Cubic in the length of the word.
/** @param {Machine} machine @param {string[]} word @returns {Verdict} */
function pushdownVerdict(machine, word) {
  // Each move becomes a chain of points, with one read, pop or push from each to the next.
  /** @typedef {{ read?: string | null, pop?: string, push?: string }} Action */
  /** @type {(Action & { next: number })[][]} */
  const steps = machine.states.map(() => []);
  /** @param {number} from @param {Action[]} actions @param {number} to */
  const chain = (from, actions, to) =>
    actions.forEach((action, index) => {
      const next = index === actions.length - 1 ? to : steps.push([]) - 1;
      steps[from].push({ ...action, next });
      from = next;
    });
  const pushes = (/** @type {string[]} */ symbols) => symbols.map((push) => ({ push })).reverse();
  for (const { from, read, pop, push, to } of machine.states.flatMap((state) => state.moves)) {
    chain(from, [{ read }, ...pop.map((pop) => ({ pop })), ...pushes(push)], to);
  }
  const entry = steps.push([]) - 1;
  chain(entry, [{ read: null }, ...pushes(machine.stack ?? [])], machine.starts[0]);

  /** @typedef {{ top: string | null, reached: Set<number>, callers: Set<Call>, returns: [number, number][] }} Call */
  /** @param {string | null} top @returns {Call} */
  const newCall = (top) => ({ top, reached: new Set(), callers: new Set(), returns: [] });
  /** @type {[Call, Map<string, Call>, [Call, number, number][]]} */
  const [bottom, calls, pending] = [newCall(null), new Map(), []];
  /** @param {Call} call @param {number} point @param {number} at */
  const reach = (call, point, at) => {
    const key = at * steps.length + point;
    if (!call.reached.has(key)) pending.push([call, point, at]);
    call.reached.add(key);
  };
  reach(bottom, entry, 0);
  for (let work = 0, task; (task = pending.pop()); work++) {
    if (work > MOST_PUSHDOWN_WORK) return "unknown";
    const [call, point, at] = task;
    const isState = point < machine.states.length;
    if (at === word.length && isState && pdaAcceptsIn(machine, point, call === bottom)) return "accept";
    for (const { read, pop, push, next } of steps[point]) {
      if (push !== undefined) {
        const key = `${next} ${at} ${push}`;
        const callee = calls.get(key) ?? newCall(push);
        calls.set(key, callee);
        callee.callers.add(call);
        reach(callee, next, at);
        for (const [point, at] of callee.returns) reach(call, point, at);
      } else if (pop !== undefined) {
        if (pop !== call.top) continue;
        call.returns.push([next, at]);
        for (const caller of call.callers) reach(caller, next, at);
      } else if (read === null || read === word[at]) {
        reach(call, next, read === null ? at : at + 1);
      }
    }
  }
  return "reject";
}
