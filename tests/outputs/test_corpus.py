"""Real JFLAP files, with JFLAP's own verdicts."""

import json
import os
import unittest
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from support import AUT, InFolder

CORPUS = os.environ.get("CORPUS")


@unittest.skipUnless(CORPUS, "no corpus was given")
class Corpus(InFolder):
    def test_files_go_to_source_and_back_and_to_pictures(self):
        folder = Path(CORPUS) / "jflap" if (Path(CORPUS) / "jflap").is_dir() else Path(CORPUS)
        rows = defaultdict(list)
        for line in (folder / "expected.tsv").read_text().splitlines()[1:]:
            name, kind, *row = line.split("\t")
            rows[name, kind].append(row)
        self.assertTrue(rows)
        for (name, kind), expected in rows.items():
            with self.subTest(name):
                self.call(AUT, "convert", folder / name, "m.aut")
                self.call(AUT, "convert", "m.aut", "m.jff")
                if kind in ("mealy", "moore"):
                    question = "let r = run(M, w); print(r.verdict, r.output)"
                    lines = [f"{verdict} {output or 'ε'}" for _, verdict, output in expected]
                else:
                    question = 'print(if w in M { "accept" } else { "reject" })'
                    lines = [verdict for _, verdict, _ in expected]
                words = json.dumps([row[0] for row in expected], ensure_ascii=False)
                self.assertEqual(self.aut(f'let M = load("m.jff"); for w in {words} {{ {question} }}').splitlines(), lines)
                self.call(AUT, "convert", folder / name, "m.svg", env={"PATH": ""})
                self.assertTrue(ElementTree.parse(self.folder / "m.svg").findall(".//{*}text"))
