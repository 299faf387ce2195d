// Prints the size of the built page, and the time from a keystroke to the new drawing of a machine with 15 states.
import { readdirSync, readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { startSite } from "../tests/support.js";

const entries = readdirSync(new URL("../dist", import.meta.url), { recursive: true, withFileTypes: true });
const files = entries
  .filter((entry) => entry.isFile())
  .map((entry) => readFileSync(`${entry.parentPath}/${entry.name}`));
for (const [name, pack] of Object.entries({
  plain: (/** @type {Buffer} */ own) => own,
  gzip: gzipSync,
  brotli: brotliCompressSync,
})) {
  console.log(`${name}: ${(files.reduce((sum, file) => sum + pack(file).length, 0) / 1e6).toFixed(2)} MB`);
}

const site = await startSite();
const visit = await site.visit();
// The binary numbers modulo 15. Each keystroke gives the last move another target.
const moves = Array.from({ length: 30 }, (_, move) => `  q${move >> 1}, ${move % 2} -> q${move % 15}`);
const places = Array.from(
  { length: 15 },
  (_, state) => `q${state} (${130 * (state % 5)}, ${120 * Math.floor(state / 5)})`,
);
for (const [name, layout] of [
  ["laid out by aut", ""],
  ["placed", `  place ${places.join(", ")}\n`],
]) {
  await visit.write(`dfa M {\n  start q0\n  accept q0\n${layout}${moves.join("\n")}}`);
  await visit.page.keyboard.press("ArrowLeft");
  const times = [];
  for (let round = 0; round < 25; round++) {
    await visit.page.keyboard.press("Shift+ArrowLeft");
    await visit.settled();
    const timer = await visit.page.evaluateHandle(() => ({
      time: new Promise((done) => {
        let start = 0;
        addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
        const watcher = new MutationObserver(() => requestAnimationFrame(() => done(performance.now() - start)));
        watcher.observe(/** @type {Element} */ (document.querySelector("#diagram")), { childList: true });
      }),
    }));
    await visit.page.keyboard.press(`${round % 4}`);
    times.push(Number(await timer.evaluate(({ time }) => time)));
  }
  times.sort((a, b) => a - b);
  console.log(`keystroke, ${name}: median ${times[12].toFixed(0)} ms, slowest of 25 ${times[24].toFixed(0)} ms`);
}
await visit.close();
await site.close();
