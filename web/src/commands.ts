// The header's menus and buttons, dropped files, and shared links.
import { redo, undo } from "@codemirror/commands";
import { button, described, element, fromEngine, notify, part } from "./dom";
import { download } from "./downloads";
import type { Example } from "./examples";
import { asBytes, asCharacters, isLink, linkTo, workIn } from "./links";
import { turn } from "./panes";
import { emptyMachine, KINDS, WELCOME } from "./welcome";
import type { Workbench } from "./workbench";

const LARGEST_FILE = 16 << 20;

function on(selector: string, event: string, act: () => unknown) {
  part(selector).addEventListener(event, act);
}

async function openFile(bench: Workbench, file: File) {
  if (file.size > LARGEST_FILE)
    return notify([`${file.name} is too large for this page. The aut program opens it.`], true);
  const bytes = asCharacters(new Uint8Array(await file.arrayBuffer()));
  const { text, report } = await bench.engines.files.ask("open", { name: file.name, bytes });
  if (report) notify([fromEngine(report)], true);
  if (text === null) return;
  const saved = bench.shelf.add({ name: file.name.replace(/\.\w+$/, ""), text, tests: [] });
  bench.open(saved, file.name.endsWith(".aut") ? "results" : "trial");
}

function startOpening(bench: Workbench) {
  const openAll = async (files: File[]) => {
    for (const file of files) await openFile(bench, file);
  };
  const picker = part<HTMLInputElement>("#picker");
  on("#open", "click", () => picker.click());
  on("#picker", "change", () => openAll([...(picker.files ?? [])]).finally(() => (picker.value = "")));
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    // It comes before the editor, which would paste the file's text.
    const take = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") void openAll([...event.dataTransfer.files]);
    };
    addEventListener(kind, take, { capture: true });
  }
}

function startFileMenu(bench: Workbench) {
  const { shelf } = bench;
  on("#new", "click", () => {
    bench.open(shelf.add({ name: "untitled", text: "", tests: [] }), "trial");
    bench.editor.view.focus();
  });
  on(
    "#format",
    "click",
    async () => (await bench.editor.format()) || notify(["A text with a syntax error is left as it is."]),
  );
  on("#delete", "click", () => {
    const deleted = bench.current;
    shelf.remove(deleted);
    bench.open(shelf.all()[0] ?? shelf.add(WELCOME));
    const restore = () => {
      shelf.save(Object.assign(deleted, { name: shelf.freeName(deleted.name, deleted.id) }));
      bench.open(deleted);
      notify([`${deleted.name} is back.`]);
    };
    notify([`${deleted.name} is deleted. `, button("Bring it back", restore, "link")], true);
  });
  on("#file-menu", "beforetoggle", () => {
    const entries = shelf.all().map((saved) => {
      const entry = button(saved.name, () => bench.open(saved));
      entry.append(element("small", "", new Date(saved.changed).toLocaleDateString()));
      return Object.assign(entry, { ariaCurrent: `${saved.id === bench.current.id}` });
    });
    part("#saved").replaceChildren(...entries);
  });
  on("#name", "change", () => {
    bench.current.name = shelf.freeName(part<HTMLInputElement>("#name").value, bench.current.id);
    shelf.save(bench.current);
    bench.showName();
  });
}

function startDownloads(bench: Workbench) {
  const entries = document.querySelectorAll<HTMLButtonElement>("[data-extension]");
  on("#download-menu", "beforetoggle", () => {
    const subject = bench.subjects.at(bench.subject);
    part("#download-subject").textContent = subject
      ? `${subject.keyword} ${subject.name}`
      : "The script declares no machine";
    for (const entry of entries) entry.disabled = !subject && entry.dataset.extension !== "aut";
  });
  const offer = async (extension = "aut") => {
    if (extension === "aut") return download(bench.current.name, bench.editor.text);
    const answer = await bench.engines.files.ask("export", {
      script: bench.script(),
      subject: bench.subject,
      extension,
    });
    if ("refusal" in answer) return notify(described(answer.refusal), true);
    download(answer.file.name, asBytes(answer.file.bytes));
    if (answer.warnings.length)
      notify(
        answer.warnings.map((message) => element("p", "", ...described({ message, help: null }))),
        true,
      );
  };
  for (const entry of entries) entry.addEventListener("click", () => void offer(entry.dataset.extension));
}

function startSharing(bench: Workbench) {
  on("#share", "click", async () => {
    const link = await linkTo(bench.current);
    const field = Object.assign(element("input", ""), { value: link, readOnly: true, ariaLabel: "Link" });
    const copy = async () => navigator.clipboard.writeText(link);
    const opening = await copy().then(
      () => "The link is copied.",
      () => "Copy this link.",
    );
    notify([`${opening} It holds the script and its test words, and later changes do not reach it.`, field], true);
    field.select();
  });
  const follow = async () => {
    const { hash } = location;
    if (!isLink(hash)) return;
    // A reload must show the user's changes, and not the link again.
    history.replaceState(null, "", location.pathname + location.search);
    const work = await workIn(hash);
    if (!work) return notify(["This link is damaged or cut short. Ask for it again, or for the file."], true);
    bench.open(bench.shelf.add(work));
    notify([`The link is open as ${bench.current.name}. Your other scripts are under File.`]);
  };
  addEventListener("hashchange", () => void follow());
  void follow();
}

async function startExamples(bench: Workbench) {
  const { LESSONS, SAMPLES } = await import("./examples");
  const entry = ({ title, work }: Example) => button(title, () => bench.open(bench.shelf.add(structuredClone(work))));
  const lessons = [{ title: "Mend a DFA", work: WELCOME }, ...LESSONS].map(entry);
  part("#examples-menu").append(
    element("h2", "", "Tutorial"),
    ...lessons,
    element("h2", "", "More"),
    ...SAMPLES.map(entry),
  );
}

function startEditing(bench: Workbench) {
  const { view } = bench.editor;
  const newMachine = ([title, keyword, lines]: (typeof KINDS)[number]) =>
    button(title, () => bench.add(emptyMachine(keyword, lines)));
  for (const list of ["#machine-menu", "#invitation div"]) part(list).append(...KINDS.map(newMachine));
  const run = () => {
    bench.run();
    turn("panel", "results");
    turn("view", "results");
  };
  on("#undo", "click", () => undo(view));
  on("#redo", "click", () => redo(view));
  on("#run", "click", run);
  on("#stop", "click", () => bench.stop());
  const press = (event: KeyboardEvent) => {
    const [key, isTyping] = [event.key.toLowerCase(), (event.target as Element).closest("input, textarea, .cm-editor")];
    if (!event.ctrlKey && !event.metaKey) return;
    if (key === "enter") run();
    else if (key === "s") download(bench.current.name, bench.editor.text);
    else if (!isTyping && (key === "z" || key === "y")) (key === "y" || event.shiftKey ? redo : undo)(view);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("keydown", press, { capture: true });
}

export function startCommands(bench: Workbench) {
  for (const start of [startOpening, startFileMenu, startDownloads, startSharing, startExamples, startEditing])
    void start(bench);
}
