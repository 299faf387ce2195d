// The controls of each machine on the page. Names and symbols reach the page only as text nodes.

const BRANCHES_SHOWN = 40;
const CELLS_SHOWN = 40;
// How much further one press of End follows a run that has not ended.
const BRANCHES_PER_LEAP = 200_000;
const VERDICTS = { accept: "The word is accepted.", reject: "The word is rejected.", unknown: "Undecided: the run is too long for this page." };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function cells(symbols, classOf = () => "") {
  const cell = (symbol, index) => element("span", `cell ${classOf(index)}`, symbol === " " ? "␣" : symbol);
  return element("div", "cells", ...(symbols.length ? symbols.map(cell) : ["ε"]));
}

// The first items of a list, and … for the rest.
function abridged(list, most) {
  const items = itemsOf(list, most + 1);
  return items.length > most ? [...items.slice(0, most), "…"] : items;
}

// The cells round the head. Blanks fill up to where the input began, so that the tape stands still.
function tapeCells({ left, head, right, at }, blank) {
  const before = abridged(left, CELLS_SHOWN / 2);
  while (before.length < Math.min(at, CELLS_SHOWN / 2)) before.push(blank);
  const symbols = [...before.reverse(), head, ...abridged(right, CELLS_SHOWN / 2)];
  return cells(symbols, (index) => (index === before.length ? "head" : ""));
}

// The head and the content of each column that this kind of machine has.
function columnsOf(machine, word) {
  const input = ({ at }) => {
    const first = Math.max(0, at - CELLS_SHOWN / 2);
    const isRead = (index) => index + first < at && machine.kind !== "twoway";
    const row = cells(word.slice(first, first + CELLS_SHOWN), (index) => (index + first === at ? "head" : isRead(index) ? "read" : ""));
    if (first > 0) row.prepend("… ");
    if (at < 0) row.prepend("off the end ← ");
    if (first + CELLS_SHOWN < word.length) row.append(" …");
    return row;
  };
  const tapes = ({ tapes }) => element("div", "", ...tapes.map((tape) => tapeCells(tape, machine.blank)));
  const memory = machine.blank === undefined ? ["Input", input] : [machine.tapes > 1 ? "Tapes" : "Tape", tapes];
  const columns = [["State", ({ state }) => machine.states[state].name], memory];
  if (machine.kind === "pda") columns.push(["Stack, top first", ({ stack }) => cells(abridged(stack, CELLS_SHOWN))]);
  if (["mealy", "moore"].includes(machine.kind)) {
    columns.push(["Output", ({ output }) => cells(abridged(output, CELLS_SHOWN).reverse())]);
  }
  return columns;
}

// Scrolls a large diagram, and never the page, so that the buttons stay under the mouse.
function bringIntoView(state) {
  if (!state) return;
  const figure = state.closest("figure");
  const [inner, outer] = [state, figure].map((each) => each.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.right) figure.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) figure.scrollTop += inner.top - outer.top - outer.height / 2;
}

class Stepper {
  constructor(section) {
    this.section = section;
    this.machine = prepare(JSON.parse(section.querySelector("script").textContent));
    this.input = section.querySelector("input");
    this.input.addEventListener("input", () => this.restart());
    for (const button of section.querySelectorAll("button")) {
      button.addEventListener("click", () => this.go(button.dataset.go));
    }
    // In a report, a machine stays as it is drawn until its controls are opened.
    this.folder = section.querySelector("details");
    this.folder?.addEventListener("toggle", () => this.restart());
    (this.folder ?? document).addEventListener("keydown", (event) => this.press(event));
    if (!this.folder) this.input.focus({ preventScroll: true });
    this.restart();
  }

  restart() {
    this.run = null;
    this.step = 0;
    if (this.folder?.open !== false) {
      this.word = readWord(this.input.value, this.machine.alphabet);
      const verdict = this.word ? verdictOn(this.machine, this.word) : "error";
      const stranger = this.word && strangerIn(this.word, this.machine);
      const label = this.section.querySelector(".verdict");
      label.dataset.verdict = verdict;
      label.textContent = VERDICTS[verdict] ?? "This splits into symbols in two ways: put spaces between them.";
      if (stranger) label.append(` “${stranger}” is not in the alphabet.`);
      if (this.word) this.run = new Run(this.machine, this.word);
    }
    this.draw();
  }

  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    const own = event.target === this.input
      ? { Enter: event.shiftKey ? "back" : "next" }
      : { ArrowRight: "next", ArrowLeft: "back", Home: "start", End: "end" };
    const where = { ArrowDown: "next", ArrowUp: "back", ...own }[event.key];
    if (!where) return;
    event.preventDefault();
    this.go(where);
  }

  go(where) {
    if (!this.run) return;
    if (where === "start") this.step = 0;
    if (where === "back") this.step = Math.max(0, this.step - 1);
    if (where === "next" && this.run.frame(this.step + 1)) this.step++;
    for (let work = 0; where === "end" && work < BRANCHES_PER_LEAP && this.run.frame(this.step + 1); ) {
      work += this.run.frame(++this.step).length;
    }
    this.draw();
  }

  draw() {
    const branches = this.run?.frame(this.step) ?? [];
    const accepts = (branch) => this.run.semantics.accepts(branch);
    const isLast = !this.run?.frame(this.step + 1);
    const live = new Set(branches.map(({ state }) => `${state}`));
    const accepting = new Set(branches.filter(accepts).map(({ state }) => `${state}`));
    const taken = new Set(branches.flatMap(({ moves }) => moves.map(({ from, to }) => `${from}-${to}`)));
    for (const state of this.section.querySelectorAll("[data-state]")) {
      state.classList.toggle("live", live.has(state.dataset.state));
      state.classList.toggle("accepts", accepting.has(state.dataset.state));
    }
    for (const edge of this.section.querySelectorAll("[data-edge]")) {
      edge.classList.toggle("live", edge.dataset.edge.split(" ").some((hop) => taken.has(hop)));
    }
    bringIntoView(this.section.querySelector(".state.live"));
    for (const button of this.section.querySelectorAll("button")) {
      button.ariaDisabled = ["start", "back"].includes(button.dataset.go) ? this.step === 0 : isLast;
    }
    this.section.querySelector(".progress").textContent = this.run ? this.progress(branches, isLast) : "";
    this.section.querySelector(".run").replaceChildren(...(this.run ? [this.table(branches)] : []));
  }

  progress(branches, isLast) {
    const parts = [`Step ${this.step}${isLast ? ", the last" : ""}.`];
    if (branches.length > 1) parts.push(`${branches.length} branches.`);
    if (branches.length > BRANCHES_SHOWN) parts.push(`${BRANCHES_SHOWN} are listed.`);
    if (this.run.hasDropped) parts.push(`Only ${Run.MOST_BRANCHES} at a time are followed.`);
    if (isLast && this.run.hasRepeated && !branches.some(this.run.semantics.accepts)) {
      parts.push("What comes back to an earlier configuration is not followed again.");
    }
    return parts.join(" ");
  }

  table(branches) {
    const { accepts, after } = this.run.semantics;
    const columns = columnsOf(this.machine, this.word);
    const row = (branch) => {
      const fate = accepts(branch) ? "accepts" : after(branch).length ? "" : "stops";
      const contents = [...columns.map(([, content]) => content(branch)), fate];
      return element("tr", `branch ${fate}`, ...contents.map((content) => element("td", "", content)));
    };
    const listed = [...branches].sort((a, b) => accepts(b) - accepts(a) || a.state - b.state).slice(0, BRANCHES_SHOWN);
    const header = element("tr", "", ...columns.map(([head]) => element("th", "", head)));
    return element("table", "", header, ...listed.map(row));
  }
}

for (const section of document.querySelectorAll(".machine")) new Stepper(section);
