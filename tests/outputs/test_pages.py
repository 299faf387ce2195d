"""Web pages in Chromium."""

import base64
import json
import random

from browser import Browser
from support import AUT, SAMPLES, WIDE_DIAGRAMS, WIDE_TEXT, InFolder, words

# For each word: the page's verdict, whether stepping to the end finds an accepting branch, and the output.
TRY_WORDS = """(texts) => texts.map((text) => {
  const input = document.querySelector("input");
  input.value = text;
  input.dispatchEvent(new Event("input"));
  const verdict = document.querySelector(".verdict").dataset.verdict;
  if (verdict === "accept" || %s) document.querySelector("[data-go=end]").click();
  const output = document.querySelector(".branch td:nth-child(3)")?.textContent;
  return [verdict, document.querySelector(".branch.accepts") !== null, output];
})"""


def random_pda(chance):
    def some(symbols, most):
        return " ".join(chance.choices(symbols, k=chance.randint(0, most))) or "ε"

    moves = [f"{chance.choice('pq')}, {some('ab', 1)}, {some('AZ', 2)} -> {chance.choice('pq')}, {some('AZ', 2)}" for _ in range(6)]
    goal = chance.choice(["q", "by empty stack", "q with empty stack"])
    stack = chance.choice(["", "stack Z;", "stack A Z;"])
    return f"pda over {{a, b}} {{ states p, q; start p; {stack} accept {goal}; {'; '.join(moves)} }}"


def random_two_way(chance):
    moves = [f"{chance.choice('pqr')}, {chance.choice('ab')} -> {chance.choice('pqr')}, {chance.choice('LRR')}" for _ in range(8)]
    return f"twoway over {{a, b}} {{ states p, q, r; start p; accept r; {'; '.join(moves)} }}"


def random_turing_machine(chance, has_choices):
    tapes = chance.choice([1, 1, 2])

    def each(symbols):
        picked = ", ".join(chance.choices(symbols, k=tapes))
        return picked if tapes == 1 else f"({picked})"

    cases = [f"{chance.choice('pq')}, {each('ab__')}" for _ in range((6 if has_choices else 16) * tapes**2)]
    cases = cases if has_choices else sorted(set(cases))
    moves = [f"{case} -> {chance.choice('ppppqqqqfr')}, {each('ab_')}, {each('LLRRS')}" for case in cases]
    ends = chance.choice(["", "tape one-way;", "tape one-way stay;"])
    return f"tm over {{a, b}} {{ states p, q, f, r; start p; accept f; reject r; tapes {tapes}; {ends} {'; '.join(moves)} }}"


class Pages(InFolder):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.troubles(), [])

    def open(self, machine):
        self.aut(f'let M = {machine}; save(M, "m.aut"); save(M, "m.html")')
        self.browser.open(self.folder / "m.html")

    def agree(self, machine, texts, always_ends=True):
        """Gives the verdicts, which must be the binary's."""
        self.open(machine)
        shown = self.browser.evaluate(f"({TRY_WORDS % json.dumps(always_ends)})({json.dumps(texts)})")
        for text, (verdict, has_accepted, output), answer in zip(texts, shown, self.answers("m.aut", texts)):
            self.assertEqual(verdict, answer[0], f"{text!r} in {machine}")
            self.assertTrue(has_accepted == (verdict == "accept") or not always_ends, f"{text!r} in {machine}")
            if len(answer) > 2:
                self.assertEqual(output, answer[2].replace(" ", ""), f"{text!r} in {machine}")
        self.assertEqual(self.browser.troubles(), [])
        return [verdict for verdict, _, _ in shown]

    def test_verdicts_on_every_kind(self):
        for path in sorted(SAMPLES.glob("*.json")):
            form = json.loads(path.read_text())
            if "states" in form:
                texts = ["".join(word) for word in words(form["alphabet"], 4)] + ["?", " ε "]
                self.assertLessEqual({"accept", "reject"}, set(self.agree(f'load("{path}")', texts)), path)

    def test_verdicts_on_random_machines(self):
        chance, texts, seen = random.Random(1979), ["".join(word) for word in words("ab", 4)], []
        for seed in range(12):
            seen += self.agree(f'to_nfa(random_regex(8, ["a", "b"], seed: {seed}))', texts)
            seen += self.agree(random_two_way(chance), texts)
        for _ in range(40):
            seen += self.agree(random_pda(chance), texts, always_ends=False)
        self.assertGreater(min(seen.count("accept"), seen.count("reject")), 200)

    def turing_verdicts(self, count, has_choices):
        """Pairs of the binary's verdict, where it soon has one, and the page's."""
        chance, texts, pairs = random.Random(1936), ["".join(word) for word in words("ab", 2)], []
        for _ in range(count):
            self.open(random_turing_machine(chance, has_choices))
            answers = self.call(AUT, "--max-steps=2000", "accepts", "m.aut", *texts, statuses=(0, 3)).splitlines()
            settled = {text: answer.split("\t")[0] for text, answer in zip(texts, answers) if not answer.startswith("unknown")}
            shown = self.browser.evaluate(f"({TRY_WORDS % 'false'})({json.dumps(list(settled))})")
            pairs += zip(settled.values(), [verdict for verdict, _, _ in shown])
            self.assertEqual([has_accepted for _, has_accepted, _ in shown], [each == "accept" for each in settled.values()])
        self.assertGreater(min(pairs.count(("accept", "accept")), pairs.count(("reject", "reject"))), 20)
        return pairs

    def test_verdicts_on_deterministic_turing_machines(self):
        pairs = self.turing_verdicts(60, has_choices=False)
        # The binary also proves that counters and bouncers never halt.
        self.assertEqual(set(pairs) - {("reject", "unknown")}, {("accept", "accept"), ("reject", "reject")})
        self.assertLess(pairs.count(("reject", "unknown")), len(pairs) / 25)

    def test_verdicts_on_turing_machines_with_choices(self):
        allowed = {("accept", "accept"), ("reject", "reject"), ("reject", "unknown")}
        self.assertLessEqual(set(self.turing_verdicts(30, has_choices=True)), allowed)

    def test_a_long_run_that_halts_is_not_taken_for_a_loop(self):
        for table in ["1RB1LB_1LA0LC_1RZ1LD_1RD0RA", "1RB1RZ_1LB0RC_1LC1LA", "1RB0LC_1RC1RD_1LA0RB_0RE1RZ_1LC1RA"]:
            self.assertEqual(self.agree(f'compact_tm("{table}")', [""], always_ends=False), ["accept"])

    def test_unlisted_symbols_are_input(self):
        machine = "tm over {a} { start p; accept f; unlisted ?; p, a -> p, a, R; p, ? -> f, ?, S }"
        self.assertEqual(self.agree(machine, ["a", "ax", "_", "?"]), ["reject", "accept", "accept", "accept"])

    def test_a_simulators_input_may_hold_blanks(self) -> None:
        machine = "tm over {a} { start p; accept f; unlisted any; p, a -> p, a, R; p, _ -> q, _, R; q, a -> f, a, S }"
        self.assertEqual(self.agree(machine, ["a_a", "a a", "axa", "aa"]), ["accept", "accept", "reject", "reject"])

    def test_a_tape_shows_its_head_and_an_endless_run_is_no_acceptance(self):
        self.open("tm { start p; accept f; p, a -> p, X, R; p, b -> p, b, R; p, _ -> p, X, R; p, c -> f, c, S }")
        self.browser.type("aba")
        self.browser.press("Enter")
        self.assertEqual([self.browser.texts(selector) for selector in [".cells", ".head", ".verdict"]], [["Xba"], ["b"], ["The run never halts, so the word is not accepted."]])

    def test_long_symbols_are_split_as_the_binary_splits_them(self):
        texts = ["ab", "a b", "ab c", "abc", "c ab", "cc", " a ", "a  b", "x"]
        verdicts = self.agree("to_dfa(/('ab'|c)*|a|b/)", texts)
        self.assertEqual(set(verdicts), {"accept", "reject", "error"})

    def test_the_keyboard_steps_through_all_live_states(self):
        self.open("nfa { start p; accept r; p, a -> p | q; p, b -> p; q, b -> s; s, ε -> r }")
        self.browser.type("ab")
        self.assertEqual(self.browser.texts(".verdict"), ["The word is accepted."])
        presses = [("Enter", False, "pq"), ("ArrowDown", False, "prs"), ("ArrowDown", False, "prs"), ("Enter", True, "pq")]
        presses += [("ArrowUp", False, "p"), ("Tab", False, "p"), ("End", False, "prs"), ("ArrowLeft", False, "pq")]
        presses += [("Home", False, "p"), ("ArrowRight", False, "pq")]
        for key, shift, live in presses:
            self.browser.press(key, shift)
            self.assertEqual(sorted(self.browser.texts(".state.live")), list(live), key)
            self.assertEqual(sorted(self.browser.texts(".branch td:first-child")), list(live), key)

    def test_the_mouse_steps_through_the_stack(self):
        self.open("pda { start p; stack Z; accept f; p, a, ε -> p, A; p, b, A -> q, ε; q, b, A -> q, ε; q, ε, Z -> f, Z }")
        self.browser.type("aabb")
        for button, stack in [("next", "AZ"), ("next", "AAZ"), ("back", "AZ"), ("end", "Z"), ("start", "Z")]:
            self.browser.click(f"[data-go={button}]")
            self.assertEqual(self.browser.texts(".branch td:nth-child(3)"), [stack], button)
            self.assertEqual(self.browser.texts(".state.accepts"), ["f"] * (button == "end"))

    def test_only_the_move_taken_is_lit(self) -> None:
        for machine, word, lit in [
            ("dfa { start p; p, a|b|c -> p }", "b", "b"),
            ("pda { start p; p, a, ε -> p, A; p, b, ε -> p, B }", "b", "b, ε → B"),
            ("tm { start p; p, a|b -> p, same, R; p, c -> p, X, L }", "c", "c → X, L"),
        ]:
            self.open(machine)
            self.browser.type(word)
            self.browser.press("Enter")
            self.assertEqual(self.browser.texts(".taken"), [lit])

    def test_one_branch_can_be_followed(self) -> None:
        self.open("nfa { start p; accept r; p, a -> p | q; p, b -> p; q, b -> s; s, ε -> r }")
        self.browser.type("aab")
        self.browser.click("[data-go=accepting]")
        for live in ["p", "q", "r"]:
            self.browser.click("[data-go=next]")
            self.assertEqual(self.browser.texts(".state.live"), [live])
        self.assertEqual(self.browser.texts(".edge.live"), ["b", "ε"])
        for button in ["[data-go=all]", "[data-go=start]", "[data-go=next]", ".branch:last-child .follow", "[data-go=end]"]:
            self.browser.click(button)
        self.assertEqual([self.browser.texts(".state.live"), self.browser.texts(".cell.read")], [["q"], ["a"]])

    def test_play_runs_to_the_end_with_the_tape_in_view(self) -> None:
        self.browser.send("Emulation.setDeviceMetricsOverride", width=1366, height=657, deviceScaleFactor=1, mobile=False)
        self.addCleanup(self.browser.send, "Emulation.clearDeviceMetricsOverride")
        self.open('compact_tm("1RB1RZ_1LB0RC_1LC1LA_1RE0LA_1LD1RA")')
        for _ in range(19):
            self.browser.press("Enter")
        self.browser.click("[data-go=play]")
        self.browser.evaluate("new Promise((done) => setInterval(() => document.querySelector('.state.accepts') && done(), 50))")
        self.assertEqual(self.browser.texts("[data-go=play]"), ["Play"])
        self.assertTrue(self.browser.evaluate('document.querySelector(".head").getBoundingClientRect().bottom + scrollY < innerHeight'))

    def test_a_machine_too_large_to_draw_still_runs(self):
        self.assertEqual(self.agree("minimize(/(a^300)*/)", ["a" * 300, "a" * 299]), ["accept", "reject"])

    def test_a_large_diagram_scrolls_to_the_live_state(self):
        self.open("to_dfa(/a^150/)")
        self.browser.type("a" * 150)
        is_seen = """{ const { x, y, width, height } = document.querySelector(".state.live").getBoundingClientRect();
                       document.elementFromPoint(x + width / 2, y + height / 2).closest(".state.live") !== null }"""
        self.browser.click("[data-go=end]")
        self.assertTrue(self.browser.evaluate(is_seen))
        self.assertGreater(self.browser.evaluate('document.querySelector("figure").scrollTop'), 0)

    def printed(self, script: str) -> str:
        """The name of a PDF of its report, on A4."""
        (self.folder / "r.aut").write_text(script)
        self.call(AUT, "report", "r.aut")
        self.browser.open(self.folder / "r.html")
        pdf = self.browser.send("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)["data"]
        (self.folder / "r.pdf").write_bytes(base64.b64decode(pdf))
        return "r.pdf"

    def test_printing_cuts_nothing_off(self) -> None:
        self.assertEqual(self.call("pdftotext", self.printed(WIDE_TEXT), "-").count("field39"), 2)
        self.browser.send("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.browser.send, "Emulation.setEmulatedMedia", media="")
        too_wide = """{ document.querySelector("main").style.width = "17.5cm";
                        [...document.querySelectorAll("main > *")].filter((each) => each.scrollWidth > each.clientWidth)
                          .map((each) => each.textContent) }"""
        self.assertEqual(self.browser.evaluate(too_wide), [])

    def test_printed_diagrams_keep_legible_labels(self) -> None:
        self.assertGreaterEqual(self.size_of_label(self.printed("\n".join(WIDE_DIAGRAMS)), "a"), 6.5)

    def test_names_stay_text(self):
        self.open(f'load("{SAMPLES}/awkward.aut")')
        self.browser.type("</script>")
        self.browser.press("Enter")
        self.assertLessEqual({"<script>", '"', "]]>", "\\input", "<!--"}, set(self.browser.texts(".state")))
        self.assertEqual(self.browser.texts(".branch td:first-child"), ['"'])
        self.assertEqual(len(self.browser.texts("script")), 2)

    def test_a_report_fetches_nothing_and_runs_its_machines(self):
        (self.folder / "r.aut").write_text(
            "/// # A *title*\n/// <script>alert(1)</script> ![x](picture.png) <img src=x>\n"
            'dfa M { start p; accept q; p, a -> q }\nprint("<b>")\nexplain minimize(M)\n'
        )
        self.call(AUT, "report", "r.aut")
        self.browser.open(self.folder / "r.html")
        self.assertEqual(self.browser.texts("h1, title"), ["A title"] * 2)
        self.assertEqual(self.browser.texts("img, b, .state.live"), [])
        self.assertEqual(self.browser.texts(".output"), ["<b>"])
        self.browser.click("summary")
        self.browser.click("input")
        self.browser.type("a")
        self.browser.press("Enter")
        self.assertEqual(self.browser.texts(".state.accepts"), ["q"])
