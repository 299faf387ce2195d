// The test words, the check against a language, and the stepper.
import controls from "../../src/render/document/page/controls.html?raw";
import { Stepper } from "../../src/render/document/page/stepper.js";
import type { Form } from "../../src/render/document/page/types";
import { button, described, element, part } from "./dom";
import { Unanswered, type Engine } from "./engine";
import type { Check, Script, WordVerdict } from "./protocol";
import type { Tests } from "./shelf";
import { debounced } from "./timing";

const VERDICTS = { accept: "accepted", reject: "rejected", loops: "never halts", unknown: "undecided", error: "error" };

/** Quotes and `eps` mean what they do in a script. */
function asTyped(text: string) {
  const word = text.trim().replace(/^"(.*)"$/, "$1");
  return ["", "eps", "\\eps", "epsilon"].includes(word) ? "ε" : word;
}

export interface TrialHost {
  engine: Engine;
  script(): Script;
  save(subject: string, tests: Tests): void;
}

export class Trial {
  readonly stepper: Stepper;
  readonly runSoon = debounced(() => this.run(), 150);
  private readonly against = part<HTMLInputElement>("#against");
  private readonly check = part("#check");
  private readonly list = part("#words");
  private subject?: { number: number; name: string };
  private words: string[] = [];
  private form: string | null = null;
  /** The diagram shows the counterexample's run until the user takes up another word. */
  private followsCheck = true;
  private runs = 0;

  constructor(private readonly host: TrialHost) {
    const box = part("#stepper");
    box.innerHTML = controls;
    this.stepper = new Stepper(box, part<Element>("#diagram"));
    for (const event of ["input", "click", "keydown"]) box.addEventListener(event, () => (this.followsCheck = false));
    this.against.addEventListener("input", () => {
      this.followsCheck = true;
      this.changed();
    });
    const newWord = part<HTMLInputElement>("#new-word");
    const add = (words: string[]) => {
      this.words = [...new Set([...this.words, ...words.map(asTyped)])];
      newWord.value = "";
      this.listWords();
      this.changed();
      newWord.scrollIntoView({ block: "nearest" });
    };
    newWord.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && add([newWord.value]));
    newWord.addEventListener("paste", (event) => {
      const lines = event.clipboardData?.getData("text").trim().split(/\r?\n/) ?? [];
      if (lines.length < 2) return;
      event.preventDefault();
      add(lines);
    });
  }

  /** Turns to another machine, grammar or regex. */
  turnTo(subject: Trial["subject"], tests: Tests | undefined) {
    [this.subject, this.words, this.against.value, this.followsCheck] = [
      subject,
      tests?.words ?? [],
      tests?.against ?? "",
      true,
    ];
    this.check.replaceChildren();
    this.stepper.input.value = "";
    this.stepper.restart(false);
    this.listWords();
    this.runSoon();
  }

  /** After each drawing, since a new diagram is not lit yet. */
  setMachine(form: string | null) {
    part("#stepper").hidden = form === null;
    if (form === this.form) return this.stepper.draw();
    this.form = form;
    // A counterexample to the old machine says nothing of this one.
    if (this.followsCheck) this.stepper.isActive = false;
    this.stepper.load(JSON.parse(form ?? "null") as Form | null);
  }

  private changed() {
    if (this.subject) this.host.save(this.subject.name, { words: this.words, against: this.against.value });
    this.runSoon();
  }

  private wordButton(word: string, isCounterexample = false) {
    const show = () => {
      this.followsCheck = isCounterexample;
      this.stepper.showRun(word);
      part("#stepper").scrollIntoView({ block: "nearest" });
    };
    return Object.assign(button(word, show, "word"), { title: "Show the run on this word" });
  }

  private listWords() {
    const row = (word: string) => {
      const remove = button("×", () => {
        this.words = this.words.filter((other) => other !== word);
        this.listWords();
        this.changed();
        part("#new-word").focus();
      });
      remove.ariaLabel = `Remove ${word}`;
      return element("li", "", this.wordButton(word), element("span", "fate"), remove);
    };
    this.list.replaceChildren(...this.words.map(row));
  }

  private showVerdict({ word, verdict, output, stranger, problem }: WordVerdict) {
    const fate = this.list.children[word]?.querySelector<HTMLElement>(".fate");
    if (!fate) return;
    fate.textContent = output ? `${verdict === "accept" ? "" : "rejected, "}writes ${output}` : VERDICTS[verdict];
    if (stranger) fate.textContent = `rejected: “${stranger}” is not in the alphabet`;
    if (problem && verdict === "error") fate.textContent = problem.message;
    fate.title = problem?.message ?? "";
    fate.dataset.verdict = verdict;
    fate.classList.remove("stale");
  }

  private showCheck(check: Check | undefined) {
    const { only_left: wrong, only_right: missed, input, problem } = check ?? {};
    const [name, sentences]: [string, (Node | string)[]] = [this.subject?.name || "It", []];
    if (check?.verdict === "equal") sentences.push("✓ Right: the two are proved equal.");
    if (check?.verdict === "agree")
      sentences.push(`They agree on all words of up to ${check.upto} symbols. That is no proof.`);
    if (check?.verdict === "different") sentences.push("✗ ");
    if (wrong) sentences.push(`${name} accepts `, this.wordButton(wrong, true), ", and should not. ");
    if (missed) sentences.push(`${name} rejects `, this.wordButton(missed, true), ", and should accept it.");
    if (input) {
      const outputs = `, ${name} writes ${check?.left_output ?? "nothing"}, and should write ${check?.right_output ?? "nothing"}.`;
      sentences.push("On ", this.wordButton(input, true), outputs);
    }
    if (problem) sentences.push(...described(problem));
    if (check?.reading) sentences.push(element("small", "reason", ` Read as the regex ${check.reading}.`));
    this.check.replaceChildren(...sentences);
    this.check.dataset.check = check?.verdict ?? "";
    this.check.classList.remove("stale");
    const counterexample = wrong ?? missed ?? input;
    if (!this.followsCheck) return;
    if (counterexample) return this.stepper.showRun(counterexample);
    this.stepper.input.value = "";
    this.stepper.restart(false);
  }

  async run() {
    const [run, { subject, words }, against] = [++this.runs, this, this.against.value];
    this.runSoon.cancel();
    this.host.engine.stop();
    for (const old of [this.check, ...this.list.querySelectorAll(".fate")]) old.classList.add("stale");
    if (!against.trim()) this.showCheck(undefined);
    if (!subject || (!words.length && !against.trim())) return;
    try {
      await this.host.engine.ask(
        "try",
        { script: this.host.script(), subject: subject.number, words, against },
        (part) => {
          if ("check" in part) this.showCheck(part.check);
          else if ("word" in part) this.showVerdict(part);
          else this.giveUp(`${subject.name || "It"} has an error: ${part.broken.message}`);
        },
      );
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      if (run === this.runs) this.giveUp(error.reason === "stopped" ? "Stopped, with no verdict." : error.message);
    }
  }

  /** No verdict of an earlier text may stay. */
  private giveUp(message: string) {
    for (const fate of this.list.querySelectorAll(".fate.stale")) fate.textContent = "";
    this.showCheck({ verdict: "unknown", problem: { message, help: null } });
  }
}
