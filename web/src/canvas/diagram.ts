// The engine's picture on the board, with parts that can be pointed at and focused.
import { part } from "../dom";
import type { Drawing, Edge, Ends, Point, State } from "../protocol";

/** It is known by names, which outlast a redrawing. */
export type Target = { state: string } | { ends: Ends };

/** How far the rim, from which arrows are drawn, reaches beyond a state. */
const RIM = 11;

export function distance(a: Point, b: Point) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function isSame(a: Target | undefined, b: Target | undefined) {
  return JSON.stringify(a) === JSON.stringify(b);
}

function shape(tag: string, attributes: Record<string, string | number>) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  return made;
}

export class Diagram {
  drawing?: Drawing;
  readonly root = part<SVGGElement>("#diagram");
  private groups = new Map<Element, Target>();

  /** Gives the box round it. */
  show(drawing: Drawing) {
    this.drawing = drawing;
    this.groups.clear();
    const picture = new DOMParser().parseFromString(drawing.svg || "<svg/>", "image/svg+xml").documentElement;
    for (const name of ["font-family", "font-size", "text-anchor", "stroke-width"]) {
      this.root.setAttribute(name, picture.getAttribute(name) ?? "inherit");
    }
    this.root.replaceChildren(...picture.querySelectorAll("g"));
    for (const group of this.root.querySelectorAll("[data-state]")) this.addState(group, drawing);
    for (const group of this.root.querySelectorAll("[data-edge]")) this.addEdge(group, drawing);
    return new DOMRect(...(picture.getAttribute("viewBox") ?? "40 60 100 80").split(" ").map(Number));
  }

  private register(group: Element, target: Target, description: string) {
    this.groups.set(group, target);
    const attributes = { tabindex: "0", role: "button", "aria-label": description };
    for (const [name, value] of Object.entries(attributes)) group.setAttribute(name, value);
  }

  private addState(group: Element, { states }: Drawing) {
    const state = states[Number(group.getAttribute("data-state"))];
    const [rx, ry] = this.radii(group).map((radius) => radius + RIM);
    group.prepend(
      shape("rect", { class: "rim", x: state.x - rx, y: state.y - ry, width: 2 * rx, height: 2 * ry, rx, ry }),
    );
    const roles = [state.start && "start", state.accept && "accepting", state.reject && "rejecting"].filter(Boolean);
    group.classList.toggle("rejects", state.reject);
    this.register(group, { state: state.name }, [`State ${state.name}`, ...roles].join(", "));
  }

  private addEdge(group: Element, { states }: Drawing) {
    const [from, to] = (group.getAttribute("data-edge") ?? "").split("-").map((number) => states[Number(number)].name);
    const d = group.querySelector("path")?.getAttribute("d") ?? "";
    group.prepend(shape("path", { class: "grip", d }));
    this.register(
      group,
      { ends: [from, to] },
      `Arrow from ${from} to ${to}: ${this.edge([from, to])?.lines.join("; ")}`,
    );
  }

  private radii(group: Element | undefined) {
    return ["rx", "ry"].map((name) => Number(group?.querySelector("ellipse")?.getAttribute(name)));
  }

  state(name: string): State | undefined {
    return this.drawing?.states.find((state) => state.name === name);
  }

  edge([from, to]: Ends): Edge | undefined {
    const states = this.drawing?.states ?? [];
    return this.drawing?.edges.find((edge) => states[edge.from].name === from && states[edge.to].name === to);
  }

  groupOf(target: Target | undefined) {
    return [...this.groups].find(([, own]) => isSame(own, target))?.[0] as SVGGElement | undefined;
  }

  targetOf(element: EventTarget | null) {
    const group = element instanceof Element ? element.closest("g") : null;
    return group ? this.groups.get(group) : undefined;
  }

  /** The nearest of the states whose rims hold the point. */
  stateAt(at: Point) {
    const holds = (state: State) => {
      const [rx, ry] = this.radii(this.groupOf({ state: state.name }));
      return Math.hypot((at.x - state.x) / (rx + RIM), (at.y - state.y) / (ry + RIM)) <= 1;
    };
    return this.drawing?.states.filter(holds).sort((a, b) => distance(a, at) - distance(b, at))[0];
  }

  /** Whether the point is on the first stretch of an arrow. */
  isAtTail(ends: Ends, at: Point) {
    const path = this.groupOf({ ends })?.querySelector("path");
    return !!path && distance(path.getPointAtLength(0), at) < Math.min(24, path.getTotalLength() / 4);
  }

  /** Where the label of an arrow is, or would be. */
  labelPlace(ends: Ends): Point {
    const box = this.groupOf({ ends })?.querySelector("text")?.getBBox();
    if (box) return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const [from, to] = ends.map((name) => this.state(name) ?? { x: 0, y: 0 });
    return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 - (from === to ? 60 : 18) };
  }

  /** A spot for a new state, next to this point or to the last state. */
  freeSpot(near: Point | undefined = this.drawing?.states.at(-1)): Point {
    const { x, y } = near ?? { x: -20, y: 100 };
    const steps = [1, 2, 3, 4].flatMap((far) => [
      [far, 0],
      [0, far],
      [far, far],
      [0, -far],
      [-far, 0],
    ]);
    const spots = steps.map(([right, down]) => ({ x: x + 120 * right, y: y + 110 * down }));
    return spots.find((spot) => this.drawing?.states.every((state) => distance(state, spot) > 80)) ?? spots[0];
  }
}
