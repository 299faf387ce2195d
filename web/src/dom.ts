// Small helpers for the page's elements. Users' text goes through these as text, and never as markup.
import { element } from "../../src/render/document/page/branches.js";
import type { Problem } from "./protocol";

export { element };

export function part<Own extends Element = HTMLElement>(selector: string) {
  const found = document.querySelector<Own>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function button(label: string | Node, onClick: () => unknown, className = "") {
  const made = element("button", className, label);
  made.addEventListener("click", onClick);
  return made;
}

/** For HTML that the engine has written, in which it has escaped all text. */
export function fromEngine(html: string, className = "") {
  const made = element("div", className);
  made.innerHTML = html;
  return made;
}

/** A message, in which backquotes mark code. */
export function withCode(text: string) {
  return text.split("`").map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

export function described({ message, help }: Problem) {
  return withCode(help ? `${message}. Hint: ${help}` : message);
}

let noticeTimer: number | undefined;

/** Tells the user something. What is important stays until it is closed. */
export function notify(content: (Node | string)[], stays = false) {
  const notice = part("#notice");
  const close = button("×", () => (notice.hidden = true));
  close.ariaLabel = "Close";
  notice.replaceChildren(element("div", "", ...content), close);
  notice.hidden = false;
  clearTimeout(noticeTimer);
  if (!stays) noticeTimer = window.setTimeout(() => (notice.hidden = true), 5000);
}
