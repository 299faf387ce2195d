"""LaTeX through pdflatex and lualatex, and DOT through Graphviz."""

import re
import shutil
import unicodedata
from xml.etree import ElementTree

from support import AUT, PROJECT, SAMPLES, WIDE_DIAGRAMS, WIDE_TEXT, InFolder

AWKWARD_NAMES = ["<script>", '"', "]]>", "\\input", "q&1"]


class Typesetting(InFolder):
    def typeset(self, name: str, engine: str = "pdflatex") -> str:
        """The text of the PDF."""
        self.call(engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name)
        log = (self.folder / name).with_suffix(".log").read_text(errors="replace")
        self.assertNotIn("Missing character", log, name)
        self.assertEqual(re.findall(r"Overfull .*", log), [], name)
        return self.call("pdftotext", name.replace(".tex", ".pdf"), "-")

    def report(self, script):
        self.call(AUT, "report", script, "-o", "report.tex")
        return self.typeset("report.tex")

    def test_awkward_names_stay_text_in_a_diagram_and_a_working(self):
        self.aut(f'let M = load("{SAMPLES}/awkward.aut"); save(M, "m.tex"); save(explain to_dfa(M), "w.tex")')
        for name in ["m.tex", "w.tex"]:
            text = self.typeset(name).replace(" ", "")
            for expected in AWKWARD_NAMES + ["#", "$", "ε", "%", "~"]:
                self.assertIn(expected, text, name)

    def test_every_kind_of_picture(self):
        lines = [f'show(load("{path}"))' for path in sorted(SAMPLES.glob("*.json"))]
        lines += ['parse(grammar { S -> #S$ | \\ | ε }, "#\\\\$")', "[(n: n, square: n^2, power: 9^n) for n in 0..12]", "to_dfa(/a^240/)"]
        (self.folder / "all.aut").write_text("\n".join(lines))
        self.assertIn("square", self.report("all.aut"))

    def test_every_working_that_the_tests_show(self):
        count = 0
        for path in sorted((PROJECT / "tests/cases").glob("*workings.cases")):
            scripts = re.findall(r"^=== .*\n((?:(?!--- ).*\n)*)--- 0$", path.read_text(), re.MULTILINE)
            count += len(scripts)
            (self.folder / "all.aut").write_text("\n".join(scripts))
            self.assertNotIn("[U+", self.report("all.aut"), path)
        self.assertGreater(count, 15)

    def test_every_example(self):
        shutil.copytree(PROJECT / "examples", self.folder, dirs_exist_ok=True)
        for path in sorted(self.folder.glob("*.aut")):
            self.assertNotIn("[U+", self.report(path.name), path.name)

    def test_prose_stays_text(self):
        prose = ["# 100% {of} $5 & #1", r"\\input{x} ^^5c ~ <b> [a](http://b/c_d%20#e)", "- [x] *é* `\\end{alltt}`", "> > > > > > > - deep", "```", "\\end{alltt}", "```"]
        (self.folder / "p.aut").write_text("".join(f"/// {line}\n" for line in prose) + 'print("\\\\end{alltt}\\\\input")')
        text = self.report("p.aut").replace(" ", "")
        for expected in ["100%{of}$5&#1", "\\input{x}", "\\end{alltt}\\input", "deep"]:
            self.assertIn(expected, text)

    def test_every_command_of_a_formula_compiles(self):
        signs = re.search(r'const SIGNS: &str = r"(.*?)";', (PROJECT / "src/render/document/tex.rs").read_text(), re.DOTALL)
        commands = [form for form in signs.group(1).split() if re.fullmatch(r"\\[a-zA-Z]+", form)]
        formulas = [f"x {command}^2_i y" for command in commands]
        formulas += [r"\frac a{\sqrt{b}} \binom{n}{k} \overline{L}' \hat\delta \vec v \tilde{x}^2", r"a \not\in \left\{ \# \right. \$"]
        formulas += [r"p \xrightarrow{a} q \overset{*}{\to} r \pmod 3 \bmod \log_2 n \, \; \quad \| aⁿ^2 é", r"^2 q_0'' \% &"]
        formulas += [r"\mathcal{P} \mathbb N A_{\text{TM é}} \mathit{SAT} \texttt{a\_\$} \textbf{b} \textsf{c} \textsc{d}"]
        (self.folder / "f.aut").write_text("".join(f"/// - ${formula}$\n" for formula in formulas))
        self.assertNotRegex(self.report("f.aut"), r"\\[a-zA-Z]")
        self.assertEqual((self.folder / "report.tex").read_text().count("\\("), len(formulas))

    def test_letters_beyond_english(self) -> None:
        words = ["Чётное", "їжак", "қазақ", "γλώσσα", "ΑΥΤΟΜΑΤΟ"]
        words += ["Tiếng", "Việt", "được", "książka", "őr"]
        prose = " ".join(words)
        script = f"/// # {prose}\n/// *{prose}* `{prose}`\n"
        script += f"dfa M {{ start чёт; чёт, я -> 'được' }} // {prose}\n"
        (self.folder / "p.aut").write_text(script + "explain minimize(M)")
        for text in [self.report("p.aut"), self.typeset("report.tex", "lualatex")]:
            # Some fonts give the micro sign for μ.
            text = "".join(unicodedata.normalize("NFKC", text).split())
            for word in words:
                self.assertGreaterEqual(text.count(word), 4, f"{word} in {text}")

    def test_lualatex_sets_what_pdflatex_cannot(self) -> None:
        (self.folder / "p.aut").write_text("/// 自动机 ⊕\nto_dfa(/自*/)")
        self.assertIn("[U+81EA]", self.report("p.aut"))
        self.assertIn("自动机", self.typeset("report.tex", "lualatex"))

    def test_long_cells_and_words_stay_on_the_page(self) -> None:
        (self.folder / "wide.aut").write_text(WIDE_TEXT)
        self.assertIn("field39", self.report("wide.aut"))

    def test_wide_diagrams_keep_legible_labels(self) -> None:
        for machine in WIDE_DIAGRAMS:
            self.aut(f'save({machine}, "m.tex")')
            self.typeset("m.tex")
            self.assertGreaterEqual(self.size_of_label("m.pdf", "a"), 6.5, machine)

    def test_graphviz_shows_the_same_labels(self):
        def labels(svg):
            return sorted(text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text"))

        for path in [SAMPLES / "awkward.aut", SAMPLES / "pda.json", SAMPLES / "moore.json"]:
            self.aut(f'let M = load("{path}"); save(M, "m.dot"); save(M, "m.svg")')
            self.assertEqual(labels(self.call("dot", "-Tsvg", "m.dot")), labels((self.folder / "m.svg").read_text()))
