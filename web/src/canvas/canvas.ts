// The board: what is selected on it, and what can be done to that. Each action becomes a gesture for the engine.
import { button, described, element, notify, part } from "../dom";
import type { Drawing, Ends, Gesture, Point, Problem, Refusal, Role } from "../protocol";
import { Diagram, isSame, type Target } from "./diagram";
import { askChoice, askText, closePopup } from "./popups";
import { Viewport } from "./viewport";

export type Tool = "select" | "state" | "arrow";

export interface CanvasHost {
  /** Edits the text, and is settled when that has been drawn. */
  perform(gesture: Gesture): Promise<Problem | undefined>;
}

export const GRID = 10;
const IS_TOUCHED = matchMedia("(pointer: coarse)").matches;
const HINTS: Record<Tool, string> = {
  select: IS_TOUCHED
    ? "Tap a state or an arrow to change it, or drag it."
    : "Double-click to add a state. Drag from a state's rim to draw an arrow.",
  state: `${IS_TOUCHED ? "Tap" : "Click"} where a new state should be.`,
  arrow: `Drag from one state to another, or ${IS_TOUCHED ? "tap" : "click"} the two in turn.`,
};
/** Only kinds whose moves do more than read have an entry, and they take one move to a line. */
const LABEL_EXAMPLES: Record<string, string> = {
  pda: "a, X -> Y X",
  tm: "a -> X, R",
  lba: "a -> X, R",
  mealy: "a/x",
  twoway: "a, R",
};

export function snapped({ x, y }: Point): Point {
  return { x: GRID * Math.round(x / GRID), y: GRID * Math.round(y / GRID) };
}

export class Canvas {
  readonly board = part<SVGSVGElement>("#board");
  readonly viewport = new Viewport(this.board);
  readonly diagram = new Diagram();
  tool: Tool = "select";
  selection?: Target;
  /** A new arrow from this state, or the head of this arrow, waits for a state to be chosen. */
  pending?: Target;
  /** While the text cannot be drawn, the last drawing stays, and takes no gesture. */
  refusal?: Problem;
  private barContent = "";
  /** Counts the machines that have been shown, since a gesture may end after the user has turned to another. */
  private machines = 0;

  constructor(private readonly host: CanvasHost) {
    for (const own of document.querySelectorAll<HTMLElement>("[data-tool]")) {
      own.addEventListener("click", () => this.setTool(own.dataset.tool as Tool));
    }
    part("#zoom-in").addEventListener("click", () => this.viewport.zoom(1.25));
    part("#zoom-out").addEventListener("click", () => this.viewport.zoom(0.8));
    part("#fit").addEventListener("click", () => this.viewport.fit());
    part("#arrange").addEventListener(
      "click",
      () => void this.act({ type: "arrange" }).then(() => this.viewport.fit()),
    );
  }

  setTool(tool: Tool) {
    [this.tool, this.pending] = [tool, undefined];
    for (const own of document.querySelectorAll<HTMLElement>("[data-tool]"))
      own.ariaPressed = `${own.dataset.tool === tool}`;
    this.board.dataset.mode = tool;
    this.select(undefined);
  }

  /** A preview shows a state while it is dragged. */
  show(drawing: Drawing | Refusal, how: "new" | "changed" | "preview") {
    if (how === "new") {
      this.machines++;
      closePopup();
      this.selection = this.pending = undefined;
    }
    this.refusal = "refusal" in drawing ? drawing.refusal : undefined;
    const hadFocus = this.diagram.root.contains(document.activeElement);
    if (!("refusal" in drawing)) {
      const box = this.diagram.show(drawing);
      if (how !== "preview") this.viewport.show(box, how === "new");
    } else if (how === "new") {
      this.diagram.root.replaceChildren();
    }
    this.board.classList.toggle("stale", !!this.refusal);
    this.select(this.selection);
    if (hadFocus) this.focus();
  }

  readonly focus = () => (this.diagram.groupOf(this.selection) ?? this.board).focus({ preventScroll: true });

  select(target: Target | undefined) {
    const group = this.diagram.groupOf(target);
    this.selection = group && target;
    for (const old of this.board.querySelectorAll(".selected")) old.classList.remove("selected");
    for (const own of [group, this.diagram.groupOf(this.pending)]) own?.classList.add("selected");
    this.showBar();
  }

  private showBar() {
    const [{ selection, pending }, { drawing }] = [this, this.diagram];
    const problem = this.refusal ?? drawing?.problem;
    const hint = pending
      ? "Choose the state that the arrow leads to. Escape cancels."
      : selection
        ? ""
        : HINTS[this.tool];
    part("#hint").replaceChildren(...(problem && !pending ? described(problem) : [hint]));
    part("#hint").classList.toggle("bad", !!problem && !pending);
    const state = selection && "state" in selection ? this.diagram.state(selection.state) : undefined;
    const controls: HTMLElement[] = [];
    if (selection && !pending && !this.refusal) {
      const name = "state" in selection ? selection.state : selection.ends.join(" → ");
      controls.push(
        element("code", "", name),
        button(state ? "Rename" : "Label", () => this.edit(selection)),
      );
      for (const role of state ? this.roles() : []) {
        const toggle = button(role[0].toUpperCase() + role.slice(1), () => this.toggle(name, role));
        controls.push(Object.assign(toggle, { ariaPressed: `${state?.[role]}` }));
      }
      if (state && drawing?.keyword === "moore") controls.push(button("Output", () => this.editOutput(name)));
      if (state) controls.push(button("Loop", () => this.connect({ state: name }, name)));
      controls.push(button(state ? "Arrow to…" : "Lead to…", () => this.awaitState(selection)));
      controls.push(button("Delete", () => this.remove(selection)));
    }
    // A button that is being pressed must not be replaced.
    const [bar, content] = [part("#selection"), controls.map((own) => own.outerHTML).join("")];
    if (content === this.barContent) return;
    const focused = [...bar.children].indexOf(document.activeElement ?? bar);
    this.barContent = content;
    bar.replaceChildren(...controls);
    if (focused >= 0) (controls[focused] ?? this).focus();
  }

  roles(): Role[] {
    const keyword = this.diagram.drawing?.keyword ?? "";
    if (["mealy", "moore"].includes(keyword)) return ["start"];
    return ["tm", "lba"].includes(keyword) ? ["start", "accept", "reject"] : ["start", "accept"];
  }

  async act(gesture: Gesture) {
    const problem = await this.host.perform(gesture);
    if (problem) notify(described(problem));
  }

  private async performAndSelect(gesture: Gesture, target: Target) {
    const [before, problem] = [this.machines, await this.host.perform(gesture)];
    if (before === this.machines && !problem) this.select(target);
    if (before !== this.machines && problem) notify(described(problem));
    return problem;
  }

  async addState(at: Point) {
    const before = new Set(this.diagram.drawing?.states.map(({ name }) => name));
    await this.act({ type: "add", at: snapped(at) });
    const added = this.diagram.drawing?.states.find(({ name }) => !before.has(name));
    if (!added) return;
    this.select({ state: added.name });
    if (this.board.contains(document.activeElement)) this.focus();
  }

  toggle(state: string, role: Role) {
    if (this.roles().includes(role))
      void this.act({ type: "mark", state, role, on: !this.diagram.state(state)?.[role] });
  }

  remove(target: Target) {
    void this.act("state" in target ? { type: "delete", ...target } : { type: "label", ...target, text: "" });
  }

  /** Renames a state, or changes the label of an arrow. */
  edit(target: Target) {
    if ("ends" in target) return this.editLabel(target.ends, false);
    const submit = async (typed: string) => {
      // A Moore state is drawn as `name/output`, and may be typed so.
      const parts = this.diagram.drawing?.keyword === "moore" ? /^(.+?)\/(.*)$/.exec(typed) : null;
      const name = (parts?.[1] ?? typed).trim().normalize();
      const problem = await this.performAndSelect({ type: "rename", ...target, name }, { state: name });
      return problem ?? (parts ? this.host.perform({ type: "output", state: name, text: parts[2] }) : undefined);
    };
    this.askAt(this.diagram.state(target.state), {
      title: "Name of the state",
      value: target.state,
      example: "q0",
      submit,
    });
  }

  private editOutput(name: string) {
    const state = this.diagram.state(name);
    const submit = (text: string) => this.host.perform({ type: "output", state: name, text });
    this.askAt(state, {
      title: "Output, with spaces between its symbols",
      value: state?.output ?? "",
      example: "ε",
      submit,
    });
  }

  private editLabel(ends: Ends, addsMove: boolean) {
    const { keyword = "", form } = this.diagram.drawing ?? {};
    const tapes = (JSON.parse(form ?? "{}") as { tapes?: number }).tapes ?? 1;
    const each = (first: string, rest: string) => `(${[first, ...Array<string>(tapes - 1).fill(rest)].join(", ")})`;
    const example = tapes > 1 ? `${each("a", "_")} -> ${each("a", "X")}, ${each("R", "S")}` : LABEL_EXAMPLES[keyword];
    const old = this.diagram.edge(ends)?.lines.join("\n") ?? "";
    const submit = async (typed: string) => {
      // As in JFLAP, an arrow that is drawn and given no label reads nothing.
      const text = addsMove && keyword === "nfa" && /(^|,)\s*$/.test(typed) ? `${typed}ε` : typed.replace(/,\s*$/, "");
      const problem = await this.performAndSelect({ type: "label", ends, text: text.normalize() }, { ends });
      // The engine's hint is about a whole line of the text.
      return problem && { ...problem, help: `write it as in \`${example ?? "a, b"}\`` };
    };
    const value = addsMove && old ? old + (example ? "\n" : ", ") : old;
    const title = `${example ? "Moves" : "Symbols"} from ${ends[0]} to ${ends[1]}`;
    this.askAt(this.diagram.labelPlace(ends), {
      title,
      value,
      example: example ?? "a, b",
      takesLines: !!example,
      sign: ["tm", "lba"].includes(keyword) ? "□" : "ε",
      submit,
    });
  }

  private askAt(at: Point | undefined, question: Parameters<typeof askText>[1]) {
    if (at) askText(this.viewport.onBoard(at), question, this.focus);
  }

  awaitState(target: Target) {
    this.pending = target;
    this.select(target);
    this.focus();
  }

  /** Draws an arrow from a state, or takes an arrow's head or tail, to the state `onto`. */
  connect(source: Target, onto: string, end: "head" | "tail" = "head") {
    this.pending = undefined;
    this.select(source);
    if ("state" in source) return this.editLabel([source.state, onto], true);
    const { ends } = source;
    const moved: Ends = end === "head" ? [ends[0], onto] : [onto, ends[1]];
    if (isSame({ ends }, { ends: moved })) return;
    const redirect = (only: string | null) => async () => {
      await this.act({ type: "redirect", ends, onto: moved, only });
      this.select({ ends: moved });
    };
    const parts = this.diagram.edge(ends)?.parts ?? [];
    if (parts.length < 2) return void redirect(null)();
    const choices = parts.slice(0, 12).map((own): [string, () => unknown] => [own, redirect(own)]);
    const at = this.viewport.onBoard(this.diagram.labelPlace(ends));
    askChoice(
      at,
      `Which should go from ${moved[0]} to ${moved[1]}?`,
      [...choices, ["All", redirect(null)]],
      this.focus,
    );
  }
}
