// The text of the script, with the language server's colours, errors, completion and help. It holds the one undo history.
import * as completion from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField, type Extension, type Text } from "@codemirror/state";
import * as view from "@codemirror/view";
import { fromEngine } from "./dom";
import type { Engine } from "./engine";
import type { Position, Range, Script } from "./protocol";

const { Decoration, EditorView } = view;
/** By the numbers of the protocol. */
const COMPLETION_TYPES: Record<number, string> = {
  3: "function",
  5: "property",
  6: "variable",
  12: "constant",
  14: "keyword",
};

const setColours = StateEffect.define<view.DecorationSet>();
const colours = StateField.define({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setColours))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const indentation = indentService.of((context, at) => {
  const before = context.state.sliceDoc(0, at).replace(/\/\/.*|"[^"\n]*"/g, "");
  const closes = /^\s*\}/.test(context.textAfterPos(at));
  return Math.max(0, before.split("{").length - before.split("}").length - Number(closes)) * context.unit;
});

const languageData = EditorState.languageData.of(() => [
  { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", '"'] }, indentOnInput: /^\s*\}$/ },
]);

/** Tab takes the first suggestion, and Enter only one that has been chosen. */
function takeSuggestion(own: view.EditorView) {
  if (completion.selectedCompletionIndex(own.state) === null) completion.moveCompletionSelection(true)(own);
  return completion.acceptCompletion(own);
}

function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

function offsetOf(text: Text, { line, character }: Position) {
  const own = text.line(Math.min(line + 1, text.lines));
  return Math.min(own.from + character, own.to);
}

function rangeOf(text: Text, { start, end }: Range) {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

export interface EditorHost {
  engine: Engine;
  script(): Script;
  /** `cursor` is given if the user has put it there. */
  onUpdate(hasChanged: boolean, cursor?: Position): void;
}

export class Editor {
  readonly view: view.EditorView;
  private readonly states = new Map<string, EditorState>();
  private id = "";

  constructor(
    parent: Element,
    private readonly host: EditorHost,
  ) {
    this.view = new EditorView({ parent });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Turns to another script. Each keeps its own history. */
  load(id: string, text: string) {
    this.states.set(this.id, this.view.state);
    const kept = this.states.get((this.id = id));
    const isCurrent = kept?.doc.toString() === text;
    this.view.setState(isCurrent ? kept : EditorState.create({ doc: text, extensions: this.extensions() }));
  }

  /** Changes only the stretch that differs, as one step of the history. */
  replace(text: string) {
    const old = this.text;
    let [from, kept] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (kept < Math.min(old.length, text.length) - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    if (old === text) return;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    const effects = EditorView.scrollIntoView(from, { y: "nearest", yMargin: 40 });
    this.view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
  }

  reveal(position: Position) {
    const anchor = offsetOf(this.view.state.doc, position);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "start", yMargin: 60 }),
    });
  }

  async analyse() {
    const { doc } = this.view.state;
    const analysis = await this.host.engine.ask("analyse", { script: this.host.script() });
    if (doc !== this.view.state.doc) return;
    const marks = analysis.tokens.flatMap((token) => {
      const { from, to } = rangeOf(doc, token.range);
      return from < to ? [Decoration.mark({ class: token.class }).range(from, to)] : [];
    });
    const diagnostics = analysis.diagnostics.map(({ range, severity, message }) => ({
      ...rangeOf(doc, range),
      severity: severity === 1 ? ("error" as const) : ("warning" as const),
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {
      effects: setColours.of(Decoration.set(marks, true)),
    });
  }

  /** False if the text has a syntax error. */
  async format() {
    const { doc } = this.view.state;
    const edits = await this.host.engine.ask("format", { script: this.host.script() });
    if (edits?.length && doc === this.view.state.doc) this.replace(edits[0].newText);
    return edits !== null;
  }

  private async prose(markdown: string) {
    return fromEngine(await this.host.engine.ask("prose", { markdown }), "documentation");
  }

  private async complete(context: completion.CompletionContext) {
    if (!context.explicit && !context.matchBefore(/\\\w*|[\p{L}_][\p{L}\d_]+|: "\w*/u)) return null;
    const { doc } = context.state;
    const items = await this.host.engine.ask("complete", {
      script: this.host.script(),
      at: positionOf(doc, context.pos),
    });
    if (!items.length) return null;
    const options = items.map(({ label, kind, textEdit, documentation }) => ({
      label,
      apply: textEdit.newText,
      type: COMPLETION_TYPES[kind],
      detail: label === textEdit.newText ? undefined : textEdit.newText,
      info: documentation && label === textEdit.newText ? () => this.prose(documentation.value) : undefined,
    }));
    return { from: offsetOf(doc, items[0].textEdit.range.start), options, validFor: /^\\?[\p{L}\d_]*$/u };
  }

  private async hover({ state: { doc } }: view.EditorView, offset: number) {
    const found = await this.host.engine.ask("hover", { script: this.host.script(), at: positionOf(doc, offset) });
    if (!found) return null;
    const [{ from, to }, dom] = [rangeOf(doc, found.range), await this.prose(found.contents.value)];
    return { pos: from, end: to, create: () => ({ dom }) };
  }

  private extensions(): Extension {
    const keys = [
      { key: "Tab", run: takeSuggestion },
      ...completion.closeBracketsKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...lintKeymap,
    ];
    return [
      [view.lineNumbers(), view.highlightActiveLine(), view.highlightSpecialChars(), EditorView.lineWrapping],
      [history(), colours, languageData, indentation, indentOnInput(), bracketMatching(), completion.closeBrackets()],
      completion.autocompletion({
        override: [(context) => this.complete(context)],
        selectOnOpen: false,
        interactionDelay: 0,
      }),
      view.hoverTooltip((own, offset) => this.hover(own, offset), { hideOnChange: true }),
      view.keymap.of([...keys, ...defaultKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of(({ docChanged, changes, state, transactions }) => {
        const isByHand = transactions.some((own) =>
          ["select", "input", "delete"].some((event) => own.isUserEvent(event)),
        );
        let cursor = isByHand ? positionOf(state.doc, state.selection.main.head) : undefined;
        // What is undone must be seen.
        if (transactions.some((own) => own.isUserEvent("undo") || own.isUserEvent("redo"))) {
          changes.iterChangedRanges((_from, _to, _start, end) => (cursor = positionOf(state.doc, end)));
        }
        if (docChanged || cursor) this.host.onUpdate(docChanged, cursor);
      }),
    ];
  }
}
