import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { LAPTOP, PHONE, startSite } from "./support.js";

const site = await startSite();
after(() => site.close());

/** @param {string} title @param {(visit: import("./support.js").Visit) => Promise<void>} body */
function visiting(title, body, options = LAPTOP) {
  void test(title, async () => {
    const visit = await site.visit(options);
    await body(visit);
    await visit.close();
  });
}

visiting("a DFA is drawn, refuted, mended by dragging an arrow, and downloaded", async (visit) => {
  const { page } = visit;
  await visit.choose("File", "New script");
  await visit.choose("New machine", "DFA");
  const first = await visit.state("q0");
  await page.mouse.dblclick(first.x + 180, first.y);
  await visit.state("q1");
  await page.mouse.dblclick(first.x + 360, first.y);
  await page.locator("#selection", { hasText: "q2" }).getByRole("button", { name: "Accept" }).click();
  for (const [from, to, label] of ["q0 q1 a", "q0 q0 b", "q1 q1 a", "q1 q2 b", "q2 q0 b", "q2 q2 a"].map((own) =>
    own.split(" "),
  )) {
    await visit.connect(from, to, label);
  }
  const wanted = "{w ∈ {a,b}* | w ends with ab}";
  await page.locator("#against").fill(wanted);
  await visit.sees("#check", /accepts aba,.*rejects abab,/);
  assert.deepEqual(
    await page
      .locator("#board .state.live")
      .allTextContents()
      .then((all) => all.map((own) => own.trim())),
    ["q2"],
  );
  assert.equal(await page.locator("#board .edge.live").count(), 3);

  await visit.drag(await visit.arrow("q2", "q2"), await visit.state("q1"));
  await page.locator("#check[data-check=equal]").waitFor();
  const file = await visit.download(".jff");
  assert.equal(visit.aut("-e", `load("${file}") == ${wanted}`), "true");
});

visiting("gestures and typing share one undo, and comments stay", async (visit) => {
  const { page } = visit;
  const typed = "dfa M {\n  start p  // here\n  p, a -> q  // onwards\n}\n";
  await visit.write(typed);
  const q = await visit.state("q");
  await visit.drag(q, { x: q.x + 40, y: q.y + 40 });
  const moved = await visit.text();
  await page.keyboard.press("F2");
  await visit.answer("a b");
  assert.match(
    await visit.text(),
    /start p {2}\/\/ here\n {2}p, a -> 'a b' {2}\/\/ onwards\n {2}place p \(\d+, \d+\), 'a b' /,
  );
  for (const expected of [moved, typed]) {
    await page.keyboard.press("ControlOrMeta+z");
    assert.equal(await visit.text(), expected);
  }
  await visit.state("q");
});

visiting("the keyboard alone draws a Turing machine", async (visit) => {
  const { page } = visit;
  await visit.write("tm T {}");
  await page.locator("#board").focus();
  const press = async (/** @type {string[]} */ ...keys) => {
    for (const key of keys) await visit.settled(40).then(() => page.keyboard.press(key));
  };
  await press("n", "n", "f", "ArrowDown", "Shift+Tab", "a", "ArrowRight", "Enter");
  await visit.answer("_ -> X, R");
  await press("Tab", "a", "Enter");
  await visit.answer("a -> R");
  const file = await visit.download("The script");
  assert.equal(visit.aut("accepts", file, "aa"), "accept\taa");
  await page.locator('#board [aria-label^="State q1"]').focus();
  await press("Delete");
  assert.doesNotMatch(await visit.text(), /q1/);
});

visiting(
  "a finger draws on a phone",
  async (visit) => {
    const { page } = visit;
    await visit.choose("New machine", "Mealy");
    await visit.sees("#subject", "mealy");
    const first = await visit.state("q0");
    await page.getByRole("button", { name: "◯ State" }).tap();
    await page.touchscreen.tap(first.x + 150, first.y);
    await page.getByRole("button", { name: "→ Arrow" }).tap();
    for (const name of ["q0", "q1"]) await visit.state(name).then(({ x, y }) => page.touchscreen.tap(x, y));
    await visit.answer("a/x");
    await page.getByRole("button", { name: "Select", exact: true }).tap();
    const [before, touch, { x, y }] = [
      await visit.text(),
      await page.context().newCDPSession(page),
      await visit.state("q1"),
    ];
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y + 50 }] });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    assert.match(before, /q0, a -> q1, x/);
    assert(Math.abs((await visit.state("q1")).y - y - 50) < 10);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  },
  PHONE,
);

visiting("a computed machine is added to the script and put on the board", async (visit) => {
  await visit.enter("minimize(/a*b/)");
  await visit.page.locator("#prompt-results").getByRole("button", { name: "Add to the script" }).click();
  await visit.page.locator("#against").fill("a*b");
  await visit.page.locator("#check[data-check=equal]").waitFor();
  assert.match(await visit.text(), /\ndfa M2 over/);
});

visiting("a label that is no move is refused in its box", async (visit) => {
  await visit.write("pda P { start p; p, a, Z -> q, Z }");
  const { x, y } = await visit.arrow("p", "q");
  await visit.page.mouse.dblclick(x, y);
  await visit.page.locator(".popup textarea").fill("a");
  await visit.page.keyboard.press("Enter");
  await visit.page.locator(".popup .bad").waitFor();
  assert.equal(await visit.text(), "pda P { start p; p, a, Z -> q, Z }");
});

visiting("the editor colours, completes, explains and underlines", async (visit) => {
  const { page } = visit;
  await visit.write("let x = ");
  await page.keyboard.type("minimi");
  await visit.sees(".cm-tooltip-autocomplete", "minimize");
  await page.keyboard.press("Tab");
  await page.keyboard.type("(nonsense");
  await visit.sees(".cm-lintRange-error", "nonsense");
  await visit.sees(".cm-content .keyword", "let");
  assert.equal(await visit.text(), "let x = minimize(nonsense)");
  const start = await visit.centreOf(".cm-content .keyword");
  await page.mouse.move(start.x + 80, start.y);
  await visit.sees(".cm-tooltip .documentation", "minimize(");
});

visiting("test words get verdicts as the text changes", async (visit) => {
  const fates = async () => visit.settled().then(() => visit.page.locator("#words .fate").allTextContents());
  await visit.page.locator("#new-word").press("Enter");
  assert.deepEqual(await fates(), ["accepted", "accepted", "rejected", "rejected"]);
  await visit.write("grammar M { S -> bSa | ε }");
  assert.deepEqual(await fates(), ["rejected", "rejected", "accepted", "accepted"]);
});

visiting("work survives a reload, and a link replaces none of it", async (visit) => {
  const { page } = visit;
  await visit.write("regex Shared = /a*/");
  await page.locator("#share").click();
  const link = await page.locator("#notice input").inputValue();
  await visit.write("regex Mine = /b*/");
  await page.reload();
  assert.equal(await visit.text(), "regex Mine = /b*/");
  await page.goto(link);
  await visit.sees(".cm-content", "Shared");
  await visit.choose("File", "welcome.aut");
  await visit.sees(".cm-content", "Mine");
  await page.goto(link.slice(0, -12));
  await visit.sees("#notice", "damaged");
  const other = await site.visit(LAPTOP, link);
  await other.sees(".cm-content", "Shared");
  await other.close();
});

visiting("each download is what the binary writes, and a dropped file opens", async (visit) => {
  const script = await visit.download("The script");
  for (const extension of ["svg", "png", "tex", "jff"]) {
    const file = await visit.download(`.${extension}`);
    const content = readFileSync(join(site.folder, file));
    visit.aut("-e", `import "${script}"; save(M, "${file}")`);
    if (extension === "png")
      assert.deepEqual(content.subarray(0, 24), readFileSync(join(site.folder, file)).subarray(0, 24));
    else assert.equal(`${content}`, readFileSync(join(site.folder, file), "utf8"));
  }
  await visit.drop("answer.jff", readFileSync(join(site.folder, "M.jff")));
  assert.match(await visit.text(), /^dfa Answer over \{a, b\} \{\n {2}place q0/);
  await visit.drop("broken.jff", "<structure><type>");
  await visit.sees("#notice", "broken.jff");
  await visit.state("q2");
});

visiting("a teacher's starter file checks the answers", async (visit) => {
  visit.aut("-e", 'save("exercise Even: dfa { ask \\"Even length\\"; solution /((a+b)(a+b))*/ }", "sheet.txt")');
  visit.aut("grade", "sheet.txt", "--handout", "handout");
  await visit.drop("starter.aut", readFileSync(join(site.folder, "handout/starter.aut")));
  await visit.sees("#results .failed", "Even");
  const first = await visit.state("q0");
  await visit.page.mouse.click(first.x, first.y);
  await visit.page.keyboard.press("f");
  await visit.page.keyboard.press("n");
  await visit.connect("q0", "q1", "a, b");
  await visit.connect("q1", "q0", "a, b");
  await visit.sees("#tabs .tally", "1 of 1");
});

visiting("each lesson of the tutorial runs to its end", async (visit) => {
  for (let number = 0; number <= 7; number++) {
    await visit.choose("Examples", `${number}. `);
    await visit.settled();
    assert((await visit.page.locator("#script-results article").count()) > 2);
    assert.deepEqual(await visit.page.locator("#script-results .problem").allTextContents(), []);
  }
});

visiting("endless recursion, a blow-up and Stop lose nothing", async (visit) => {
  const { page } = visit;
  await visit.write("let kept = 6\nfn down(n) = 1 + down(n + 1)\ndown(0)");
  await visit.enter("let more = 7");
  await visit.sees("#script-results .error", /error\[limit\].*┌─ welcome.aut:/s);
  await visit.enter("to_dfa(/(a+b)*a(a+b)^40/)");
  await visit.sees("#prompt-results .error", "error[limit]");
  await visit.enter("for i in 1..100000 { let x = minimize(/(a+b)*a(a+b)^14/) }");
  await page.locator("#stop").click();
  await visit.sees("#prompt-results .error", "error[interrupted]");
  await visit.enter("kept * more");
  await visit.sees("#prompt-results pre.output", "42");
});

visiting("users' text stays text", async (visit) => {
  const markup = "<img src=x onerror=alert(1)><script>alert(1)</script>";
  const machine = `nfa M { start '${markup}'; '${markup}', '${markup}' -> q; note "${markup}" }`;
  await visit.write(
    `/// ${markup} [x](javascript:alert(1))\n${machine}\nM\nexplain to_dfa(M)\nprint("${markup}")\ntest "${markup}" { assert false }`,
  );
  await visit.page.locator("#against").fill(`{"${markup}"}`);
  await visit.page.locator("#name").fill(markup);
  await visit.enter(`"${markup}" + 1`);
  await visit.sees("#results .failed", markup);
  await visit.sees("#board .state", "<img");
  await visit.settled();
  assert.equal(
    await visit.page
      .locator("main img[src=x], main script:not([type='application/json']), a[href^=javascript]")
      .count(),
    0,
  );
});
