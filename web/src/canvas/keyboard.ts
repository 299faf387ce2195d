// The keyboard on the board. Tab goes from arrow to arrow and from state to state.
import type { Role } from "../protocol";
import { GRID, type Canvas } from "./canvas";

const STEPS: Record<string, [number, number]> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
};
const ROLES: Record<string, Role> = { s: "start", f: "accept", r: "reject" };

export function followKeys(canvas: Canvas) {
  const { board, diagram } = canvas;
  // A key acts on what the one before it has done.
  let queue = Promise.resolve();

  board.addEventListener("focusin", (event) => {
    const target = diagram.targetOf(event.target);
    if (target) canvas.select(target);
  });

  /** While an arrow waits for its state, the arrow keys go round the states. */
  function chooseNext(direction: number) {
    const [states, { selection }] = [diagram.drawing?.states ?? [], canvas];
    const index = states.findIndex(({ name }) => selection && "state" in selection && name === selection.state);
    canvas.select({ state: states[(index + direction + states.length) % states.length].name });
    canvas.focus();
  }

  function actionFor(key: string, isFine: boolean): (() => unknown) | undefined {
    const { selection, pending } = canvas;
    const name = selection && "state" in selection ? selection.state : undefined;
    const step = STEPS[key] as [number, number] | undefined;
    if (key === "escape") return () => canvas.setTool("select");
    if (key === "n")
      return () => canvas.addState(diagram.freeSpot(name === undefined ? undefined : diagram.state(name)));
    if (pending && step) return () => chooseNext(step[0] + step[1]);
    if (!selection) return step && (() => canvas.viewport.pan(-40 * step[0], -40 * step[1]));
    if (pending && name !== undefined && (key === "enter" || key === " ")) return () => canvas.connect(pending, name);
    if (key === "enter" || key === "f2") return () => canvas.edit(selection);
    if (key === "delete" || key === "backspace") return () => canvas.remove(selection);
    if (key === "a") return () => canvas.awaitState(selection);
    if (name === undefined) return undefined;
    if (Object.hasOwn(ROLES, key)) return () => canvas.toggle(name, ROLES[key]);
    const move = async ([right, down]: [number, number]) => {
      const [state, length] = [diagram.state(name), isFine ? GRID : 2 * GRID];
      if (state)
        await canvas.act({
          type: "move",
          state: name,
          at: { x: state.x + length * right, y: state.y + length * down },
        });
    };
    return step && (() => (queue = queue.then(() => move(step))));
  }

  board.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || canvas.refusal) return;
    const action = actionFor(event.key.toLowerCase(), event.shiftKey);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
