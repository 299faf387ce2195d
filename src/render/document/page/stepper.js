// The controls that step through the runs of a machine, in a saved page and in the page of `web/`.
/** @import { Branch, Form, Machine } from "./types" */
import { columnsOf, element, inWords, light } from "./branches.js";
import { prepare, Run, SEMANTICS } from "./runs.js";
import { strangerIn, verdictOn } from "./verdicts.js";
import { readWord } from "./words.js";

const BRANCHES_SHOWN = 40;
// A run that has no choice for so long is taken to have none, until one is met.
const STEPS_FORESEEN = 2000;
const STEPS_OF_A_LONG_RUN = 100;
const MILLISECONDS_PER_STEP = 700;
const VERDICTS = {
  accept: "The word is accepted.",
  reject: "The word is rejected.",
  loops: "The run never halts, so the word is not accepted.",
  unknown: "Undecided: the run is too long for this page.",
  error: "This splits into symbols in two ways: put spaces between them.",
};

/** Scrolls the box, and never the page, so that the buttons stay under the mouse. @param {Element | null} part @param {string} boxSelector */
function bringIntoView(part, boxSelector) {
  const box = part?.closest(boxSelector);
  if (!part || !box) return;
  const [inner, outer] = [part, box].map((each) => each.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
}

export class Stepper {
  /** @type {Machine | null} */
  machine = null;
  /** All the branches. @type {Run | null} */
  whole = null;
  /** Those that are followed. @type {Run | null} */
  run = null;
  /** @type {string[]} */
  word = [];
  step = 0;
  // Until it is, the diagram stays as it is drawn.
  isActive = false;
  lightsAllSteps = false;
  hasBranches = false;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  player;

  /** @param {HTMLElement} controls @param {Element} diagram @param {EventTarget} keyboard */
  constructor(controls, diagram, keyboard = controls) {
    this.controls = controls;
    this.diagram = diagram;
    this.input = /** @type {HTMLInputElement} */ (this.part("input"));
    this.input.addEventListener("input", () => this.restart(true));
    for (const button of controls.querySelectorAll("button"))
      button.addEventListener("click", () => this.go(button.dataset.go ?? ""));
    keyboard.addEventListener("keydown", (event) => this.press(/** @type {KeyboardEvent} */ (event)));
  }

  /** @param {string} selector */
  part(selector) {
    return /** @type {HTMLElement} */ (this.controls.querySelector(selector));
  }

  /** @param {Form | null} form */
  load(form) {
    this.machine = form && prepare(form);
    this.restart(this.isActive);
  }

  /** Lights the whole run on a word, or its accepting branch. @param {string} text */
  showRun(text) {
    this.input.value = text;
    this.restart(true);
    this.go("accepting");
    // A run without an end is lit for as long as one could follow it.
    if (this.run?.frame(STEPS_FORESEEN).length && this.part(".verdict").dataset.verdict !== "accept")
      this.step = STEPS_OF_A_LONG_RUN;
    else this.go("end");
    this.lightsAllSteps = true;
    this.draw();
  }

  /** @param {boolean} isActive */
  restart(isActive) {
    this.pause();
    [this.isActive, this.whole, this.step, this.lightsAllSteps] = [isActive, null, 0, false];
    const label = this.part(".verdict");
    label.textContent = label.dataset.verdict = "";
    if (isActive && this.machine) {
      const word = readWord(this.input.value, this.machine.alphabet);
      const verdict = word ? verdictOn(this.machine, word) : "error";
      const stranger = word && strangerIn(word, this.machine);
      const hasOutput = verdict === "accept" && ["mealy", "moore"].includes(this.machine.kind);
      label.dataset.verdict = verdict === "loops" ? "reject" : verdict;
      label.textContent =
        (hasOutput ? "The word is read to its end." : VERDICTS[verdict]) +
        (stranger ? ` “${stranger}” is not in the alphabet.` : "");
      this.word = word ?? [];
      this.whole = word && new Run(SEMANTICS[this.machine.kind](this.machine, word));
    }
    this.run = this.whole;
    this.hasBranches = false;
    for (let step = 0; step < STEPS_FORESEEN && !this.hasBranches; step++)
      this.hasBranches = (this.whole?.frame(step).length ?? 0) > 1;
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    /** @type {Record<string, string>} */
    const own =
      event.target === this.input
        ? { Enter: event.shiftKey ? "back" : "next" }
        : { ArrowRight: "next", ArrowLeft: "back", Home: "start", End: "end" };
    const where = own[event.key] ?? { ArrowDown: "next", ArrowUp: "back" }[event.key];
    if (!where) return;
    event.preventDefault();
    this.go(where);
  }

  /** @param {string} where */
  go(where) {
    if (!this.isActive) this.restart(true);
    const [{ run, whole }, wasPlaying] = [this, this.pause()];
    if (!run || !whole) return;
    this.lightsAllSteps = false;
    if (where === "start") this.step = 0;
    if (where === "back") this.step = Math.max(0, this.step - 1);
    if (where === "next" && !this.isAtEnd()) this.step++;
    if (where === "end") this.step = run.leapFrom(this.step);
    if (where === "play" && !wasPlaying) this.play();
    if (where === "all") this.follow(whole);
    if (where === "accepting") {
      const accepting = whole.frame(whole.leapFrom(whole.frames.length - 1)).find(whole.semantics.accepts);
      if (accepting) this.follow(whole.through(accepting));
    }
    this.draw();
  }

  /** @param {Run} run */
  follow(run) {
    this.run = run;
    while (this.step > 0 && !run.frame(this.step).length) this.step--;
  }

  isAtEnd() {
    return !this.run?.frame(this.step + 1).length;
  }

  play() {
    if (this.isAtEnd()) this.step = 0;
    this.player = setInterval(() => {
      if (!this.isAtEnd()) this.step++;
      if (this.isAtEnd() || !this.controls.isConnected) this.pause();
      this.draw();
    }, MILLISECONDS_PER_STEP);
  }

  pause() {
    const wasPlaying = this.player !== undefined;
    clearInterval(this.player);
    this.player = undefined;
    return wasPlaying;
  }

  draw() {
    const { run, whole, machine } = this;
    const branches = run?.frame(this.step) ?? [];
    this.hasBranches ||= branches.length > 1;
    const lit = run && this.lightsAllSteps ? run.frames.slice(0, this.step + 1).flat() : branches;
    const statesOf = (/** @type {Branch[]} */ some) => new Set(some.map(({ state }) => state));
    const moves = [...new Set(lit.flatMap((branch) => branch.moves))];
    const accepts = statesOf(run ? branches.filter(run.semantics.accepts) : []);
    light(this.diagram, moves, ["dfa", "nfa", "moore"].includes(machine?.kind ?? ""), {
      live: statesOf(branches),
      accepts,
      visited: statesOf(this.lightsAllSteps ? lit : []),
    });
    bringIntoView(this.diagram.querySelector(".state.live"), "figure");

    const button = (/** @type {string} */ where) => this.part(`[data-go=${where}]`);
    for (const where of ["start", "back"]) button(where).ariaDisabled = `${this.step === 0}`;
    for (const where of ["next", "end"]) button(where).ariaDisabled = `${this.isActive && this.isAtEnd()}`;
    button("play").textContent = this.player === undefined ? "Play" : "Pause";
    const hadFocus = ["all", "accepting"].some((where) => button(where) === document.activeElement);
    button("accepting").hidden =
      !this.hasBranches || run !== whole || this.part(".verdict").dataset.verdict !== "accept";
    button("all").hidden = !this.hasBranches || run === whole;
    if (hadFocus) button(run === whole ? "next" : "all").focus();

    this.part(".progress").textContent = run && machine ? this.progress(run, inWords(machine, branches)) : "";
    this.part(".run").replaceChildren(...(run && machine ? [this.table(run, machine)] : []));
    bringIntoView(this.part(".head"), ".run");
  }

  /** @param {Run} run @param {string} description */
  progress(run, description) {
    const branches = run.frame(this.step);
    const parts = [`Step ${this.step}${this.isAtEnd() ? ", the last" : ""}.`, description];
    if (branches.length > BRANCHES_SHOWN) parts.push(`${BRANCHES_SHOWN} are listed.`);
    if (run.hasDropped) parts.push(`Only ${Run.MOST_BRANCHES} at a time are followed.`);
    if (this.isAtEnd() && run.hasRepeated && !branches.some(run.semantics.accepts)) {
      parts.push("What comes back to an earlier configuration is not followed again.");
    }
    return parts.join(" ");
  }

  /** @param {Run} run @param {Machine} machine */
  table(run, machine) {
    const [{ accepts, after }, branches] = [run.semantics, run.frame(this.step)];
    const columns = columnsOf(machine, this.word);
    const chooser = (/** @type {Branch} */ branch) => {
      const button = element("button", "follow", "Follow");
      button.ariaLabel = `Follow the branch in ${machine.states[branch.state].name}`;
      button.addEventListener("click", () => {
        this.follow(run.through(branch));
        this.go("nowhere");
        this.part("[data-go=next]").focus();
      });
      return button;
    };
    const row = (/** @type {Branch} */ branch) => {
      const fate = accepts(branch) ? "accepts" : after(branch).length ? "" : "stops";
      const contents = [
        ...columns.map(([, content]) => content(branch)),
        fate,
        branches.length > 1 ? chooser(branch) : "",
      ];
      return element("tr", `branch ${fate}`, ...contents.map((content) => element("td", "", content)));
    };
    const listed = [...branches].sort((a, b) => Number(accepts(b)) - Number(accepts(a)) || a.state - b.state);
    const header = element("tr", "", ...columns.map(([head]) => element("th", "", head)));
    return element("table", "", header, ...listed.slice(0, BRANCHES_SHOWN).map(row));
  }
}

/** Starts the stepper of each machine within `root`. @param {ParentNode} root */
export function startSteppers(root) {
  for (const section of root.querySelectorAll("section.machine")) {
    // In a report, the controls are folded away.
    const folder = section.querySelector("details");
    const stepper = new Stepper(
      /** @type {HTMLElement} */ (section.querySelector(".stepper")),
      section,
      folder ?? document,
    );
    stepper.isActive = !folder;
    stepper.load(JSON.parse(section.querySelector("script")?.textContent ?? "null"));
    folder?.addEventListener("toggle", () => stepper.restart(folder.open));
    if (!folder) stepper.input.focus({ preventScroll: true });
  }
}
