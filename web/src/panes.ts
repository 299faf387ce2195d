// Which panes are in view, how large they are, and the menus.
import { part } from "./dom";

type Switch = "view" | "panel";

/** `view` chooses what a phone shows, and `panel` what lies below the drawing on a larger screen. */
export function turn(own: Switch, value: string) {
  document.body.dataset[own] = value;
  for (const tab of document.querySelectorAll<HTMLElement>(`button[data-${own}]`))
    tab.ariaPressed = `${tab.dataset[own] === value}`;
}

function startSplitter(selector: string, variable: string, axis: "x" | "y", share: number) {
  const splitter = part(selector);
  const set = (wanted: number) => {
    share = Math.max(15, Math.min(80, wanted));
    document.body.style.setProperty(variable, `${share}%`);
    splitter.ariaValueNow = `${Math.round(share)}`;
  };
  set(share);
  let last = 0;
  splitter.addEventListener("pointerdown", (event) => {
    splitter.setPointerCapture(event.pointerId);
    last = event[axis];
    event.preventDefault();
  });
  splitter.addEventListener("pointermove", (event) => {
    if (!splitter.hasPointerCapture(event.pointerId)) return;
    const { width, height } = part("main").getBoundingClientRect();
    set(share + (100 * (event[axis] - last)) / (axis === "x" ? width : height));
    last = event[axis];
  });
  splitter.addEventListener("keydown", ({ key }) => {
    if (key.startsWith("Arrow")) set(share + (key === "ArrowLeft" || key === "ArrowUp" ? -4 : 4));
  });
}

export function startPanes() {
  for (const own of ["view", "panel"] as const) {
    turn(own, document.body.dataset[own] ?? "");
    for (const tab of document.querySelectorAll<HTMLElement>(`button[data-${own}]`)) {
      tab.addEventListener("click", () => turn(own, tab.dataset[own] ?? ""));
    }
  }
  const enlarge = part("#enlarge");
  enlarge.addEventListener("click", () => (enlarge.ariaPressed = `${document.body.classList.toggle("enlarged")}`));
  startSplitter("#column-splitter", "--text-width", "x", 39);
  startSplitter("#row-splitter", "--board-height", "y", 46);
  for (const menu of document.querySelectorAll<HTMLElement>(".menu")) {
    menu.addEventListener("beforetoggle", () => {
      const { left, bottom } = part(`[popovertarget=${menu.id}]`).getBoundingClientRect();
      menu.style.setProperty("--left", `${left}px`);
      menu.style.setProperty("--top", `${bottom + 4}px`);
    });
    menu.addEventListener("click", ({ target }) => (target as Element).closest("button") && menu.hidePopover());
  }
}
