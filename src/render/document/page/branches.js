// The branches of one step: as a table, as a sentence, and lit in the diagram.
// Names and symbols reach the page only as text nodes.
/** @import { Branch, List, Machine, Move, Tape } from "./types" */
import { itemsOf } from "./lists.js";

const CELLS_SHOWN = 40;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {string[]} symbols @param {(index: number) => string} classOf */
function cells(symbols, classOf = () => "") {
  const all = symbols.map((symbol, index) => element("span", `cell ${classOf(index)}`, symbol === " " ? "␣" : symbol));
  return element("div", "cells", ...(all.length ? all : ["ε"]));
}

/** The first items of a list, and … for the rest. @param {List} list @param {number} most */
function abridged(list, most) {
  const items = itemsOf(list, most + 1);
  return items.length > most ? [...items.slice(0, most), "…"] : items;
}

/** The cells round the head. Blanks fill up to where the input began, so that the tape stands still. @param {Tape} tape */
function tapeCells({ left, head, right, at }, blank = "_") {
  const before = abridged(left, CELLS_SHOWN / 2);
  while (before.length < Math.min(at, CELLS_SHOWN / 2)) before.push(blank);
  const symbols = [...before.reverse(), head, ...abridged(right, CELLS_SHOWN / 2)];
  return cells(symbols, (index) => (index === before.length ? "head" : ""));
}

/** The head and the content of each column that this kind of machine has. @param {Machine} machine @param {string[]} word */
export function columnsOf(machine, word) {
  /** @param {Branch} branch */
  const input = ({ at }) => {
    const first = Math.max(0, at - CELLS_SHOWN / 2);
    const readClass = machine.kind === "twoway" ? "" : "read";
    const row = cells(word.slice(first, first + CELLS_SHOWN), (index) =>
      index + first === at ? "head" : index + first < at ? readClass : "",
    );
    if (first > 0) row.prepend("… ");
    if (at < 0) row.prepend("off the end ← ");
    if (first + CELLS_SHOWN < word.length) row.append(" …");
    return row;
  };
  /** @type {[string, (branch: Branch) => Node | string][]} */
  const columns = [["State", ({ state }) => machine.states[state].name]];
  if (machine.blank === undefined) columns.push(["Input", input]);
  else
    columns.push([
      (machine.tapes ?? 1) > 1 ? "Tapes" : "Tape",
      ({ tapes }) => element("div", "", ...tapes.map((tape) => tapeCells(tape, machine.blank))),
    ]);
  if (machine.kind === "pda") columns.push(["Stack, top first", ({ stack }) => cells(abridged(stack, CELLS_SHOWN))]);
  if (["mealy", "moore"].includes(machine.kind))
    columns.push(["Output", ({ output }) => cells(abridged(output, CELLS_SHOWN).reverse())]);
  return columns;
}

/** What has just happened, for a reader who cannot see the diagram too. @param {Machine} machine @param {Branch[]} branches */
export function inWords(machine, branches) {
  const name = (/** @type {number} */ state) => machine.states[state].name;
  if (branches.length !== 1) {
    const names = [...new Set(branches.map(({ state }) => name(state)))];
    return names.length
      ? `${branches.length} branches, in ${names.slice(0, 8).join(", ")}${names.length > 8 ? " and more" : ""}.`
      : "";
  }
  const [{ state, trail, tapes, stack }] = branches;
  const words = { L: "left", R: "right", S: "nowhere" };
  /** @param {Move} move */
  const sentence = ({ from, to, reads, pop, push, write, shifts }) => {
    const ways = shifts.map((shift) => words[/** @type {keyof words} */ (shift)]);
    /** @type {[string, string[]][]} */
    const deeds = [
      ["pops", pop],
      ["pushes", push],
      ["writes", write],
      ["moves", ways],
    ];
    const done = deeds
      .filter(([, symbols]) => symbols.length)
      .map(([verb, symbols]) => `, ${verb} ${symbols.join(" ")}`);
    return `${name(from)} reads ${reads.join(" ") || "nothing"}${done.join("")}${done.length ? "," : ""} and goes to ${name(to)}.`;
  };
  const parts = trail.length ? trail.slice(0, 4).map(sentence) : [`It starts in ${name(state)}.`];
  if (tapes.length)
    parts.push(`Under the head${tapes.length > 1 ? "s" : ""}: ${tapes.map(({ head }) => head).join(" ")}.`);
  if (machine.kind === "pda") parts.push(stack ? `On top of the stack: ${stack.top}.` : "The stack is empty.");
  return parts.join(" ");
}

/** In a list of symbols such as `a, b`, marks those that were read. @param {Element} line @param {(string | null)[]} reads */
function lightSymbols(line, reads) {
  const symbols = (line.textContent ?? "").split(/(, |,$)/);
  const isRead = (/** @type {string} */ symbol) => reads.some((read) => (read ?? "ε") === symbol);
  const part = (/** @type {string} */ symbol) => {
    if (!isRead(symbol)) return symbol;
    const span = document.createElementNS(line.namespaceURI, "tspan");
    span.setAttribute("class", "taken");
    span.textContent = symbol;
    return span;
  };
  line.replaceChildren(...symbols.map(part));
  return symbols.some(isRead);
}

/**
 * @param {Element} diagram @param {Move[]} moves @param {boolean} listsSymbols Its labels are such lists.
 * @param {Record<string, Set<number>>} classes The states that get each class.
 */
export function light(diagram, moves, listsSymbols, classes) {
  for (const state of diagram.querySelectorAll("[data-state]")) {
    const number = Number(state.getAttribute("data-state"));
    for (const [name, states] of Object.entries(classes)) state.classList.toggle(name, states.has(number));
  }
  for (const edge of diagram.querySelectorAll("[data-edge]")) {
    const hops = edge.getAttribute("data-edge")?.split(" ") ?? [];
    const own = moves.filter(({ from, to }) => hops.includes(`${from}-${to}`));
    if (!own.length && !edge.classList.contains("live")) continue;
    edge.classList.toggle("live", own.length > 0);
    const lines = [...edge.querySelectorAll("text")];
    const reads = own.map(({ read }) => read);
    const hasSymbol = listsSymbols && lines.map((line) => lightSymbols(line, reads)).includes(true);
    for (const line of lines) {
      const numbers = line.getAttribute("data-moves")?.split(" ");
      line.classList.toggle(
        "taken",
        own.some(({ index }) => numbers?.includes(`${index}`) ?? !hasSymbol),
      );
    }
  }
}
