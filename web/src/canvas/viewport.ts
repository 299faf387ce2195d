// Which part of the drawing is in view, and how large.
import type { Point } from "../protocol";

const MARGIN = 16;
/** The bar at the bottom covers this much. */
const BAR_HEIGHT = 36;
const [SMALLEST, LARGEST_FITTED, LARGEST] = [0.1, 1.3, 4];

export class Viewport {
  private centre: Point = { x: 0, y: 0 };
  private scale = 1;
  private content = new DOMRect();
  /** Until the user pans or zooms, the view keeps the whole drawing in it. */
  private isAutomatic = true;

  constructor(private readonly board: SVGSVGElement) {
    new ResizeObserver(() => (this.isAutomatic ? this.fit() : this.apply())).observe(board);
  }

  /** In the drawing's coordinates. */
  visible() {
    const { width, height } = this.board.getBoundingClientRect();
    const [across, down] = [width / this.scale, height / this.scale];
    return new DOMRect(this.centre.x - across / 2, this.centre.y - down / 2, across, down);
  }

  private apply() {
    const { x, y, width, height } = this.visible();
    if (width && height) this.board.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  }

  /** The view stays as it is for as long as all of the drawing is in it. */
  show(content: DOMRect, isNew: boolean) {
    this.content = content;
    const { left, top, right, bottom } = this.visible();
    const isInside = left <= content.left && top <= content.top && content.right <= right && content.bottom <= bottom;
    if (isNew || (this.isAutomatic && !isInside)) this.fit();
  }

  fit() {
    const [{ width, height }, { content }] = [this.board.getBoundingClientRect(), this];
    const room = Math.min((width - 2 * MARGIN) / content.width, (height - MARGIN - BAR_HEIGHT) / content.height);
    this.scale = Math.max(SMALLEST, Math.min(LARGEST_FITTED, room || 1));
    // A machine that has only begun leaves its room on the right, where it will grow.
    const x =
      content.width < 150 ? content.left + (width / 2 - 3 * MARGIN) / this.scale : content.left + content.width / 2;
    this.centre = { x, y: content.top + content.height / 2 + BAR_HEIGHT / 2 / this.scale };
    this.isAutomatic = true;
    this.apply();
  }

  /** By pixels of the screen. */
  pan(right: number, down: number) {
    this.centre = { x: this.centre.x - right / this.scale, y: this.centre.y - down / this.scale };
    this.isAutomatic = false;
    this.apply();
  }

  zoom(factor: number, fixed = this.centre) {
    const scale = Math.max(SMALLEST, Math.min(LARGEST, this.scale * factor));
    const share = this.scale / scale;
    this.centre = { x: fixed.x + (this.centre.x - fixed.x) * share, y: fixed.y + (this.centre.y - fixed.y) * share };
    this.scale = scale;
    this.pan(0, 0);
  }

  fromScreen(x: number, y: number): Point {
    const [box, { left, top }] = [this.board.getBoundingClientRect(), this.visible()];
    return { x: left + (x - box.left) / this.scale, y: top + (y - box.top) / this.scale };
  }

  /** In pixels from the board's corner. */
  onBoard({ x, y }: Point): Point {
    const { left, top } = this.visible();
    return { x: (x - left) * this.scale, y: (y - top) * this.scale };
  }
}
