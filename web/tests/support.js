// The built page in Chromium, and the binary that judges what it writes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";

export const LAPTOP = { viewport: { width: 1366, height: 657 } };
export const PHONE = { viewport: { width: 390, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };
const AUT = process.env.AUT ?? fileURLToPath(new URL("../../target/release/aut", import.meta.url));

/** Serves `dist`, and starts a browser in which no name resolves. */
export async function startSite() {
  const server = await preview({
    root: fileURLToPath(new URL("..", import.meta.url)),
    preview: { host: "127.0.0.1", port: 0 },
  });
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  const browser = await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const [address, folder] = [server.resolvedUrls?.local[0] ?? "", mkdtempSync(join(tmpdir(), "aut-web-"))];
  return {
    folder,
    /** A first visit. @param {import("playwright-core").BrowserContextOptions} options */
    async visit(options = LAPTOP, link = address) {
      const visit = new Visit(await (await browser.newContext(options)).newPage(), address, folder);
      await visit.page.goto(link);
      await visit.page.locator("body[data-subject]").waitFor();
      await visit.settled();
      return visit;
    },
    async close() {
      await Promise.all([browser.close(), server.close()]);
      rmSync(folder, { recursive: true });
    },
  };
}

export class Visit {
  /** Errors, dialogs, and requests that leave the site. @type {string[]} */
  troubles = [];

  /** @param {import("playwright-core").Page} page @param {string} address @param {string} folder */
  constructor(page, address, folder) {
    this.page = page;
    this.folder = folder;
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => this.troubles.push(`${error.stack}`));
    page.on("dialog", (dialog) => this.troubles.push(dialog.message()));
    page.on("console", (message) => message.type() === "error" && this.troubles.push(message.text()));
    page.on("request", (request) => request.url().includes(address.slice(0, -1)) || this.troubles.push(request.url()));
  }

  async close() {
    await this.page.context().close();
    assert.deepEqual(this.troubles, []);
  }

  /** Waits until no engine has been busy for longer than any pause in the page. */
  async settled(milliseconds = 450) {
    await this.page.evaluate(async (pause) => {
      for (let idle = 0; idle < pause; idle = document.body.dataset.busy === "true" ? 0 : idle + 10) {
        await new Promise((wake) => setTimeout(wake, 10));
      }
    }, milliseconds);
  }

  /** The script as it is saved. @returns {Promise<string>} */
  async text() {
    await this.settled(40);
    return this.page.evaluate(() => JSON.parse(localStorage[`aut.script.${sessionStorage["aut.current"]}`]).text);
  }

  /** @param {string} text */
  async write(text) {
    await this.page.locator(".cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** @param {string} menu @param {string} entry */
  async choose(menu, entry) {
    await this.page.getByRole("button", { name: menu, exact: true }).click();
    await this.page.locator(".menu:popover-open button", { hasText: entry }).first().click();
  }

  /** Waits for it. @param {string} selector @param {string | RegExp} text */
  async sees(selector, text) {
    await this.page
      .locator(selector, { hasText: text })
      .first()
      .waitFor()
      .catch(async () => {
        assert.fail(
          `${selector} should hold ${text}, and holds ${await this.page.locator(selector).allTextContents()}`,
        );
      });
  }

  /** @param {string} selector */
  async centreOf(selector) {
    await this.settled(40);
    const box = await this.page.locator(selector).first().boundingBox();
    assert(box, selector);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, radius: box.width / 2 };
  }

  /** @param {string} name */
  state(name) {
    return this.centreOf(`#board :is([aria-label="State ${name}"], [aria-label^="State ${name},"]) ellipse`);
  }

  /** The middle of its label. @param {string} from @param {string} to */
  arrow(from, to) {
    return this.centreOf(`#board [aria-label^="Arrow from ${from} to ${to}:"] text`);
  }

  /** @param {{ x: number, y: number }[]} points */
  async drag(...points) {
    const { mouse } = this.page;
    await mouse.move(points[0].x, points[0].y);
    await mouse.down();
    for (const { x, y } of points.slice(1)) await mouse.move(x, y, { steps: 4 });
    await mouse.up();
  }

  /** Fills the box that has opened on the board. @param {string} text */
  async answer(text) {
    await this.page.locator(".popup textarea:focus").waitFor();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Enter");
    await this.page.locator(".popup").waitFor({ state: "detached" });
  }

  /** Drags from the rim of a state. @param {string} from @param {string} to @param {string} label */
  async connect(from, to, label) {
    const [source, target] = [await this.state(from), await this.state(to)];
    const rim = { x: source.x + 0.85 * source.radius, y: source.y + 0.85 * source.radius };
    await this.drag(rim, { x: rim.x + 30, y: rim.y + 30 }, target);
    await this.answer(label);
  }

  /** Gives the name of the file, which lies in the site's folder. @param {string} entry */
  async download(entry) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.choose("Download", entry)]);
    await file.saveAs(join(this.folder, file.suggestedFilename()));
    return file.suggestedFilename();
  }

  /** @param {string} name @param {Buffer | string} content */
  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(content)] },
    );
    await this.page.dispatchEvent(".cm-content", "drop", { dataTransfer });
    await this.settled();
  }

  /** @param {string} line */
  async enter(line) {
    await this.page.locator("#line").fill(line);
    await this.page.keyboard.press("Enter");
  }

  /** What the binary prints. @param {string[]} args */
  aut(...args) {
    return execFileSync(AUT, args, { cwd: this.folder, encoding: "utf8" }).trim();
  }
}
