// The small boxes that open on the board: one to type in, and one to choose from.
import { button, described, element, part } from "../dom";
import type { Point, Problem } from "../protocol";

export interface Question {
  title: string;
  value: string;
  example: string;
  takesLines?: boolean;
  /** One that is hard to type, and gets a button. */
  sign?: string;
  /** Gives the reason, if the text is refused. */
  submit(text: string): Promise<Problem | undefined>;
}

const CLEARANCE = 26;

let closeOpen: (() => void) | undefined;

export function closePopup() {
  closeOpen?.();
}

/** Gives a function that closes it. */
function open(at: Point, title: string, content: HTMLElement[], onClose: () => void) {
  closePopup();
  const [canvas, box] = [part("#canvas"), element("div", "popup", ...content)];
  Object.assign(box, { role: "dialog", ariaLabel: title });
  canvas.append(box);
  const within = (wanted: number, room: number) => `${Math.max(4, Math.min(wanted, room - 4))}px`;
  box.style.left = within(at.x - box.offsetWidth / 2, canvas.clientWidth - box.offsetWidth);
  // It leaves in view what it is about. Below the board it may cover the panel.
  const above = at.y - CLEARANCE - box.offsetHeight;
  box.style.top = `${above >= 0 ? above : Math.max(0, Math.min(at.y, canvas.clientHeight)) + 2 * CLEARANCE}px`;
  const close = () => {
    if (closeOpen !== close) return;
    closeOpen = undefined;
    const hadFocus = box.contains(document.activeElement);
    box.remove();
    if (hadFocus) onClose();
  };
  box.addEventListener("keydown", (event) => event.key === "Escape" && close());
  return (closeOpen = close);
}

export function askText(at: Point, question: Question, onClose: () => void) {
  const [field, advice] = [element("textarea", ""), element("p", "")];
  Object.assign(field, { value: question.value, placeholder: question.example, ariaLabel: question.title });
  Object.assign(field, { spellcheck: false, autocapitalize: "off", enterKeyHint: "done", wrap: "off" });
  const resize = () => (field.rows = field.value.split("\n").length);
  resize();
  advice.role = "alert";
  advice.append(
    `${question.title}. `,
    ...(question.takesLines ? ["As in ", element("code", "", question.example), "."] : []),
  );
  let isSending = false;
  const submit = async () => {
    if (isSending || !field.isConnected) return;
    isSending = true;
    const problem = await question.submit(field.value).finally(() => (isSending = false));
    if (!problem) return close();
    advice.className = "bad";
    advice.replaceChildren(...described(problem));
  };
  const insert = (text: string) => () => {
    field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
    resize();
  };
  const addLine = () => {
    field.setSelectionRange(field.value.length, field.value.length);
    insert("\n")();
  };
  const keys = element("div", "", ...(question.sign ? [button(question.sign, insert(question.sign))] : []));
  if (question.takesLines)
    keys.append(button("→", insert(" -> ")), Object.assign(button("Another move", addLine), { title: "Shift+Enter" }));
  keys.append(button("OK", submit, "primary"));
  // The field keeps the focus, since losing it submits.
  keys.addEventListener("pointerdown", (event) => event.preventDefault());
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  const close = open(at, question.title, [field, advice, keys], onClose);
  field.addEventListener("input", resize);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || (event.shiftKey && question.takesLines)) return;
    event.preventDefault();
    void submit();
  });
  field.addEventListener("blur", ({ relatedTarget }) => {
    if (closeOpen !== close || keys.contains(relatedTarget as Node | null)) return;
    if (field.value === question.value) queueMicrotask(close);
    else void submit();
  });
  field.focus({ preventScroll: true });
  if (/(, |\n)$/.test(question.value)) field.setSelectionRange(field.value.length, field.value.length);
  else field.select();
}

export function askChoice(at: Point, title: string, choices: [string, () => unknown][], onClose: () => void) {
  const buttons = choices.map(([label, act]) =>
    button(label, () => {
      close();
      act();
    }),
  );
  const close = open(at, title, [element("p", "", title), element("div", "", ...buttons)], onClose);
  buttons[0].focus({ preventScroll: true });
}
