"""LaTeX through pdflatex, and DOT through Graphviz."""

import re
import shutil
from xml.etree import ElementTree

from support import AUT, PROJECT, SAMPLES, InFolder

AWKWARD_NAMES = ["<script>", '"', "]]>", "\\input", "q&1"]


class Typesetting(InFolder):
    def typeset(self, name):
        """The text of the PDF."""
        self.call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name)
        log = (self.folder / name).with_suffix(".log").read_text(errors="replace")
        self.assertNotIn("Missing character", log, name)
        overflows = [float(points) for points in re.findall(r"Overfull \\[hv]box \(([\d.]+)pt", log)]
        self.assertLess(max(overflows, default=0), 40, f"{name} runs off the page")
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

    def test_graphviz_shows_the_same_labels(self):
        def labels(svg):
            return sorted(text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text"))

        for path in [SAMPLES / "awkward.aut", SAMPLES / "pda.json", SAMPLES / "moore.json"]:
            self.aut(f'let M = load("{path}"); save(M, "m.dot"); save(M, "m.svg")')
            self.assertEqual(labels(self.call("dot", "-Tsvg", "m.dot")), labels((self.folder / "m.svg").read_text()))
