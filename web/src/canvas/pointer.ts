// The mouse, a pen and fingers on the board.
import { part } from "../dom";
import type { Point, State } from "../protocol";
import { snapped, type Canvas } from "./canvas";
import { distance, isSame, type Target } from "./diagram";
import { closePopup } from "./popups";

/** In pixels of the screen. Less is a click. */
const LEAST_DRAG = 5;
const MILLISECONDS_BETWEEN_CLICKS = 450;

/** What a drag does on each move, and at its end. With no point, it was cancelled. */
interface Drag {
  move(at: Point, event: PointerEvent): void;
  end(at?: Point): void;
}

/** `preview` draws the machine with its states at these places, or as the text has it again. */
export function followPointers(canvas: Canvas, preview: (states?: State[]) => void) {
  const { board, viewport, diagram } = canvas;
  const rubber = part<SVGPathElement>("#rubber");
  const fingers = new Map<number, Point>();
  let press: { screen: Point; target?: Target; begin: () => Drag; drag?: Drag } | undefined;
  let lastClick: { time: number; screen: Point; target?: Target } | undefined;

  const onScreen = (event: MouseEvent) => ({ x: event.clientX, y: event.clientY });
  const inDrawing = (event: MouseEvent) => viewport.fromScreen(event.clientX, event.clientY);

  function panning(screen: Point): Drag {
    const move = (_: Point, event: PointerEvent) => {
      viewport.pan(event.clientX - screen.x, event.clientY - screen.y);
      screen = onScreen(event);
    };
    return { move, end: () => undefined };
  }

  function moving(name: string, grip: Point): Drag {
    const [states, home] = [diagram.drawing?.states ?? [], diagram.state(name) ?? grip];
    const place = (at: Point) => snapped({ x: home.x + at.x - grip.x, y: home.y + at.y - grip.y });
    return {
      move: (at) => preview(states.map((state) => (state.name === name ? { ...state, ...place(at) } : state))),
      end: (at) =>
        void (at ? canvas.act({ type: "move", state: name, at: place(at) }) : Promise.resolve()).finally(preview),
    };
  }

  function connecting(source: Target, grip: Point): Drag {
    const end = "ends" in source && diagram.isAtTail(source.ends, grip) ? "tail" : "head";
    const anchor = diagram.state("state" in source ? source.state : source.ends[end === "head" ? 0 : 1]) ?? grip;
    const aim = (at?: Point) => {
      const state = at && diagram.stateAt(at);
      board.querySelector(".aimed")?.classList.remove("aimed");
      diagram.groupOf(state && { state: state.name })?.classList.add("aimed");
      rubber.setAttribute("d", at ? `M${anchor.x},${anchor.y} L${at.x},${at.y}` : "");
    };
    const finish = (at?: Point) => {
      aim();
      const state = at && diagram.stateAt(at);
      if (state) canvas.connect(source, state.name, end);
    };
    return { move: aim, end: finish };
  }

  function click(target: Target | undefined, event: PointerEvent) {
    const [screen, last] = [onScreen(event), lastClick];
    const isSoon = !!last && event.timeStamp - last.time < MILLISECONDS_BETWEEN_CLICKS;
    const isDouble = isSoon && distance(last.screen, screen) < 20 && isSame(last.target, target);
    lastClick = isDouble ? undefined : { time: event.timeStamp, screen, target };
    if (canvas.pending && target && "state" in target) return canvas.connect(canvas.pending, target.state);
    canvas.pending = undefined;
    if (target && "state" in target && canvas.tool === "arrow") return canvas.awaitState(target);
    canvas.select(target);
    if (target && isDouble) canvas.edit(target);
    if (!target && (canvas.tool === "state") !== isDouble) void canvas.addState(inDrawing(event));
  }

  function cancel() {
    press?.drag?.end();
    press = undefined;
  }

  board.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    fingers.set(event.pointerId, onScreen(event));
    board.setPointerCapture(event.pointerId);
    if (fingers.size > 1) return cancel();
    const [screen, at] = [onScreen(event), inDrawing(event)];
    const target = canvas.refusal ? undefined : diagram.targetOf(event.target);
    // A finger is too broad to tell the rim from the state.
    const isOnRim = event.pointerType !== "touch" && (event.target as Element).classList.contains("rim");
    const draws = isOnRim || event.shiftKey || canvas.tool === "arrow";
    const begin = () => {
      if (!target) return panning(screen);
      canvas.pending = undefined;
      canvas.select(target);
      return "state" in target && !draws ? moving(target.state, at) : connecting(target, at);
    };
    press = { screen, target, begin };
    // A box that was being typed in submits as it loses the focus. Any other closes.
    const wasTyping = document.activeElement instanceof HTMLTextAreaElement;
    (diagram.groupOf(target) ?? board).focus({ preventScroll: true });
    if (!wasTyping) closePopup();
  });
  // The browser would move the focus again, out of a box that a tap has opened.
  board.addEventListener("mousedown", (event) => event.preventDefault());
  board.addEventListener("touchend", (event) => event.preventDefault());

  board.addEventListener("pointermove", (event) => {
    const [old, now] = [fingers.get(event.pointerId), onScreen(event)];
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (!old) return;
    fingers.set(event.pointerId, now);
    if (other) {
      viewport.zoom(distance(now, other) / (distance(old, other) || 1), viewport.fromScreen(other.x, other.y));
    } else if (press && (press.drag || distance(press.screen, now) >= LEAST_DRAG)) {
      (press.drag ??= press.begin()).move(inDrawing(event), event);
    }
  });

  board.addEventListener("pointerup", (event) => {
    const done = press;
    press = undefined;
    fingers.delete(event.pointerId);
    if (done?.drag) done.drag.end(inDrawing(event));
    else if (done && !canvas.refusal) click(done.target, event);
  });

  board.addEventListener("pointercancel", (event) => {
    fingers.delete(event.pointerId);
    cancel();
  });
  board.addEventListener("keydown", (event) => event.key === "Escape" && cancel());

  board.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey)
      viewport.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), inDrawing(event));
    else viewport.pan(-event.deltaX, -event.deltaY);
  });
}
