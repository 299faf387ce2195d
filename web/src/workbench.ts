// One open script, and all that shows it. The text is the only truth: everything else is made from it.
import { Canvas } from "./canvas/canvas";
import { followKeys } from "./canvas/keyboard";
import { followPointers } from "./canvas/pointer";
import { notify, part } from "./dom";
import { Editor } from "./editor";
import { Engine } from "./engine";
import { turn } from "./panes";
import type { Gesture, Point, Position, Problem, Requests, Script, State, Subject } from "./protocol";
import { Results } from "./results";
import { Shelf, type Saved } from "./shelf";
import { coalesced, debounced } from "./timing";
import { Trial } from "./trial";
import { WELCOME, withDeclaration } from "./welcome";

/** Work that ends sooner shows no Stop button. */
const MILLISECONDS_BEFORE_STOP = 250;

export class Workbench {
  readonly shelf = new Shelf(
    () =>
      notify(
        ["This browser does not keep your work, or has no room left. Download your script before you leave."],
        true,
      ),
    (saved) => saved.id === this.current.id && this.takeOver(saved),
  );
  current: Saved = this.shelf.last() ?? this.shelf.add(WELCOME);
  subjects: Subject[] = [];
  /** The number of the subject in view. */
  subject = 0;

  private readonly showStop = debounced(() => this.showActivity(true), MILLISECONDS_BEFORE_STOP);
  /** One engine to a job, so that no long one holds up typing or another. */
  readonly engines = {
    typing: new Engine(() => this.onActivity()),
    arranging: new Engine(() => this.onActivity()),
    running: new Engine(() => this.onActivity()),
    testing: new Engine(() => this.onActivity()),
    files: new Engine(() => this.onActivity()),
  };

  readonly script = (): Script => {
    const [{ name, id }, { text }] = [this.current, this.editor];
    const others = /\b(import|load)\b/.test(text) ? this.shelf.all().filter((other) => other.id !== id) : [];
    return { name, text, files: Object.fromEntries(others.map((other) => [other.name, other.text])) };
  };

  readonly editor: Editor = new Editor(part("#editor"), {
    engine: this.engines.typing,
    script: this.script,
    onUpdate: (hasChanged, cursor) => this.onUpdate(hasChanged, cursor),
  });
  readonly canvas = new Canvas({
    // Each gesture edits the text that the one before it has left.
    perform: (gesture) => (this.gestures = this.gestures.catch(() => undefined).then(() => this.perform(gesture))),
  });
  readonly results = new Results({
    engine: this.engines.running,
    script: this.script,
    reveal: (line) => this.revealLine(line),
    add: (source) => void this.add(source),
  });
  private readonly trial = new Trial({
    engine: this.engines.testing,
    script: this.script,
    save: (subject, tests) => {
      this.current.tests = [...this.current.tests.filter(([name]) => name !== subject), [subject, tests]];
      this.shelf.save(this.current);
    },
  });

  readonly redraw = coalesced(() => this.draw());
  private readonly analyse = coalesced(() => this.editor.analyse());
  private readonly runSoon = debounced(() => this.results.run(), 350);
  private readonly arrangeSoon = debounced(() => this.arrange(), 350);
  private gestures: Promise<Problem | undefined> = Promise.resolve(undefined);
  private cursor?: Position;
  /** Where the states are while one is dragged. */
  private preview?: State[];
  /** What was drawn last, and where the text then had the states. */
  private drawn?: { id: string; text: string; subject: number | null; name?: string; places: State[] };

  constructor() {
    followKeys(this.canvas);
    followPointers(this.canvas, (places) => {
      this.preview = places;
      void this.redraw();
    });
    const chooser = part<HTMLSelectElement>("#subject");
    chooser.addEventListener("change", () => {
      this.subject = chooser.selectedIndex;
      this.editor.reveal(this.subjects[this.subject].range.start);
      void this.redraw();
    });
    this.open(this.current);
  }

  open(saved: Saved, panel = saved.tests.length ? "trial" : "results") {
    [this.current, this.subject, this.cursor] = [saved, 0, undefined];
    this.shelf.remember(saved);
    this.showName();
    this.editor.load(saved.id, saved.text);
    this.results.clear();
    turn("panel", panel);
    this.refresh();
  }

  /** Puts a declaration at the end of the script, and turns to it. */
  async add(declaration: string) {
    this.subject = this.subjects.length;
    this.editor.replace(withDeclaration(this.editor.text, declaration));
    this.canvas.setTool("select");
    turn("panel", "trial");
    turn("view", "drawing");
    await this.redraw();
    this.canvas.focus();
  }

  showName() {
    part<HTMLInputElement>("#name").value = this.current.name;
    document.title = `${this.current.name} · aut`;
  }

  /** Another tab has changed this script. */
  private takeOver(saved: Saved) {
    this.current = saved;
    this.showName();
    this.editor.replace(saved.text);
  }

  private onUpdate(hasChanged: boolean, cursor?: Position) {
    const holds = ({ range: { start, end } }: Subject) =>
      !!cursor && start.line <= cursor.line && cursor.line <= end.line;
    this.cursor = cursor;
    if (!hasChanged)
      return void (this.subjects.some((own, number) => number !== this.subject && holds(own)) && this.redraw());
    if (this.current.text !== this.editor.text)
      this.shelf.save(Object.assign(this.current, { text: this.editor.text }));
    this.refresh();
  }

  private refresh() {
    void this.redraw();
    void this.analyse();
    this.runSoon();
  }

  run() {
    this.runSoon.cancel();
    void this.redraw();
    void this.trial.run();
    void this.results.run();
  }

  stop() {
    this.runSoon.cancel();
    this.arrangeSoon.cancel();
    for (const engine of Object.values(this.engines)) engine.stop();
  }

  private onActivity() {
    const isBusy = Object.values(this.engines).some((engine) => engine.isBusy);
    if (!isBusy) this.showStop.cancel();
    if (!isBusy) this.showActivity(false);
    else if (document.body.dataset.busy !== "true") this.showStop();
    document.body.dataset.busy = `${isBusy}`;
  }

  private showActivity(isBusy: boolean) {
    const [shown, hidden] = (isBusy ? ["#stop", "#run"] : ["#run", "#stop"]).map((selector) => part(selector));
    const hadFocus = hidden === document.activeElement;
    [shown.hidden, hidden.hidden] = [false, true];
    if (hadFocus) shown.focus();
  }

  private revealLine(line: number) {
    turn("view", "text");
    this.editor.reveal({ line: line - 1, character: 0 });
    this.editor.view.focus();
  }

  /** The states stay where they are, which is quick. If aut is to place them, it does so after a pause. */
  private async draw() {
    const [script, { cursor, preview, subject }, { id }] = [this.script(), this, this.current];
    const last = this.drawn?.id === id && this.drawn.subject === subject ? this.drawn.places : [];
    const places = (preview ?? last).map(({ name, x, y }): [string, Point] => [name, { x, y }]);
    this.cursor = undefined;
    const held = { places, isDragging: !!preview };
    let answer = await this.engines.typing.ask("draw", { script, subject, cursor, held });
    if (answer.subject !== null && answer.subject !== subject) {
      answer = await this.engines.typing.ask("draw", { script, subject: answer.subject });
    }
    if (id === this.current.id && subject === this.subject) this.show(answer, script, !!preview);
  }

  private async arrange() {
    const [script, { subject, drawn }] = [this.script(), this];
    this.engines.arranging.stop();
    const answer = await this.engines.arranging.ask("draw", { script, subject });
    const isUntouched =
      drawn === this.drawn && !this.canvas.board.matches(":active") && !document.querySelector(".popup");
    if (isUntouched && script.text === this.editor.text && subject === this.subject) this.show(answer, script, false);
  }

  private show({ subjects, subject, drawing }: Requests["draw"]["answer"], script: Script, isPreview: boolean) {
    const [{ id }, last] = [this.current, this.drawn];
    const name = subjects[subject ?? 0]?.name;
    const isNew =
      last?.id !== id || last.subject !== subject || (last.name !== name && subjects.length !== this.subjects.length);
    [this.subjects, this.subject] = [subjects, subject ?? 0];
    this.listSubjects();
    document.body.dataset.subject = subject === null ? "none" : drawing ? "machine" : "text";
    part("#invitation").hidden = script.text.trim() !== "";
    if (drawing) this.canvas.show(drawing, isPreview ? "preview" : isNew ? "new" : "changed");
    if (isPreview) return this.trial.stepper.draw();
    const sound = drawing && !("refusal" in drawing) ? drawing : undefined;
    this.drawn = { id, text: script.text, subject, name, places: sound?.states ?? (isNew ? [] : last.places) };
    if (sound?.isHeld) this.arrangeSoon();
    if (isNew || last.name !== name) {
      // The tests follow a machine that is being renamed.
      const tests = new Map(this.current.tests);
      const own = tests.get(name) ?? (isNew ? undefined : tests.get(last.name ?? ""));
      if (own && !tests.has(name)) this.current.tests = [...tests.set(name, own)];
      this.trial.turnTo(subject === null ? undefined : { number: subject, name }, own);
    }
    this.trial.setMachine(sound?.form ?? null);
    if (last?.text !== script.text) this.trial.runSoon();
  }

  private listSubjects() {
    const chooser = part<HTMLSelectElement>("#subject");
    const isRepeated = (own: Subject) => this.subjects.some((other) => other !== own && other.name === own.name);
    const label = (own: Subject) =>
      `${own.keyword} ${own.name}${isRepeated(own) ? `, line ${own.range.start.line + 1}` : ""}`;
    chooser.replaceChildren(...this.subjects.map((own) => new Option(label(own))));
    chooser.selectedIndex = this.subject;
  }

  private async perform(gesture: Gesture): Promise<Problem | undefined> {
    if (this.drawn?.text !== this.editor.text) await this.redraw();
    const [script, { subject }] = [this.script(), this];
    const answer = await this.engines.typing.ask("edit", {
      script,
      subject,
      places: this.drawn?.places ?? [],
      gesture,
    });
    if ("refusal" in answer) return answer.refusal;
    if (script.text !== this.editor.text) return { message: "the text has changed meanwhile", help: "try again" };
    this.preview = undefined;
    if (gesture.type === "arrange" && this.drawn) this.drawn.places = [];
    // A state keeps its place under its new name.
    if (gesture.type === "rename")
      this.drawn?.places.forEach((own) => own.name === gesture.state && (own.name = gesture.name));
    this.editor.replace(answer.text);
    await this.redraw();
  }
}
