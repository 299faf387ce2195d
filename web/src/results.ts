// What the script and the prompt come to.
import { startSteppers } from "../../src/render/document/page/stepper.js";
import { button, element, fromEngine, part } from "./dom";
import { download } from "./downloads";
import { Unanswered, type Engine } from "./engine";
import { asBytes } from "./links";
import type { Entry, Script } from "./protocol";

/** The old results stay this long, so that a quick run replaces them without a flicker. */
const MILLISECONDS_UNSEEN = 400;
const TEST_MARKS: Partial<Record<Entry["outcome"], string>> = {
  passed: "✓ Passed",
  failed: "✗ Failed",
  stopped: "? Undecided",
};

export interface ResultsHost {
  engine: Engine;
  script(): Script;
  reveal(line: number): void;
  /** Takes a declaration of `M`. */
  add(source: string): void;
}

export class Results {
  private readonly ofScript = part("#script-results");
  private readonly ofPrompt = part("#prompt-results");
  /** The lines of the prompt that took effect. */
  private history: string[] = [];
  private runs = 0;

  constructor(private readonly host: ResultsHost) {}

  clear() {
    this.history = [];
    this.runs++;
    this.ofScript.replaceChildren();
    this.ofPrompt.replaceChildren();
    this.tally([]);
  }

  private shown({ outcome, line, title = "", html = "", files = [], source }: Entry) {
    const heading = element("h2", "", element("code", "", title));
    const mark = TEST_MARKS[outcome];
    if (mark) heading.prepend(element("strong", "", mark));
    if (source) heading.append(button("Add to the script", () => this.host.add(source), "link"));
    if (line) heading.append(button(`line ${line}`, () => this.host.reveal(line), "link"));
    const offers = files.map(({ name, bytes }) =>
      button(`Download ${name}`, () => download(name, asBytes(bytes)), "offer"),
    );
    const entry = element("article", outcome, ...(title ? [heading] : []), fromEngine(html), ...offers);
    if (outcome === "running") entry.append(element("p", "reason", "Running…"));
    startSteppers(entry);
    return entry;
  }

  private unanswered(entry: Entry | undefined, error: unknown) {
    if (!(error instanceof Unanswered)) throw error;
    const shown = this.shown({ ...entry, outcome: "error" });
    shown.append(element("pre", "problem error", error.message));
    return shown;
  }

  private tally(outcomes: Entry["outcome"][]) {
    const [tests, passed] = [outcomes.filter((own) => TEST_MARKS[own]), outcomes.filter((own) => own === "passed")];
    const hasError = outcomes.includes("error");
    for (const tally of document.querySelectorAll(".tally")) {
      tally.textContent = hasError ? "error" : tests.length ? `${passed.length} of ${tests.length} tests pass` : "";
      tally.classList.toggle("bad", hasError || passed.length < tests.length);
    }
  }

  async run() {
    const [run, list, outcomes] = [++this.runs, element("div", ""), [] as Entry["outcome"][]];
    this.host.engine.stop();
    const reveal = () => {
      if (run === this.runs && !list.isConnected) this.ofScript.replaceChildren(list);
    };
    setTimeout(reveal, MILLISECONDS_UNSEEN);
    let running: { entry: Entry; shown: Element } | undefined;
    try {
      await this.host.engine.ask("run", { script: this.host.script() }, (entry) => {
        running?.shown.remove();
        running = entry.outcome === "running" ? { entry, shown: this.shown(entry) } : undefined;
        outcomes.push(entry.outcome);
        if (running) list.append(running.shown);
        else if (entry.outcome !== "done" || entry.html || entry.files?.length) list.append(this.shown(entry));
      });
    } catch (error) {
      running?.shown.remove();
      list.append(this.unanswered(running?.entry, error));
      outcomes.push("error");
    }
    if (!list.children.length)
      list.append(element("p", "reason", "The value of each expression in the script appears here."));
    reveal();
    if (run === this.runs) this.tally(outcomes);
  }

  async enter(line: string) {
    const entry: Entry = { outcome: "running", title: `aut> ${line}` };
    let shown = this.shown(entry);
    const show = (next: HTMLElement) => {
      shown.replaceWith(next);
      (shown = next).scrollIntoView({ block: "nearest" });
    };
    this.ofPrompt.append(shown);
    shown.scrollIntoView({ block: "nearest" });
    try {
      const request = { script: this.host.script(), history: this.history, line };
      if (await this.host.engine.ask("enter", request, (done) => show(this.shown({ ...entry, ...done }))))
        request.history.push(line);
    } catch (error) {
      show(this.unanswered(entry, error));
    }
  }
}
