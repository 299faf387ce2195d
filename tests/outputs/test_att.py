"""AT&T text through foma and OpenFst, in both directions."""

from support import SAMPLES, InFolder, words

TEXTS = ["".join(word) for word in words("ab", 5)]
LANGUAGES = [f'random_nfa(4, ["a", "b"], seed: {seed})' for seed in range(8)] + [
    "/(a+b)*abb/",
    "nfa { states p, q, r; start q, r; accept p; q, a -> p; r, b -> p; p, ε -> r }",
    "dfa { states p, q; start q; accept p; p, a -> p }",
    "dfa { states p, q; start q; accept p, q; p, a -> p }",
]
OPENFST_TABLES = ["--isymbols=m.syms", "--osymbols=m.syms"]


class Att(InFolder):
    def foma(self, *commands):
        return self.call("foma", "-q", *[word for command in commands for word in ["-e", command]], "-s")

    def foma_outputs(self, texts):
        """What the network in m.att makes of each text; `+?` where it fails."""
        self.foma("read att m.att", "save stack m.foma")
        lines = self.call("flookup", "-i", "m.foma", input="".join(f"{text}\n" for text in texts)).splitlines()
        found = dict(line.split("\t") for line in lines if "\t" in line)
        return [found[text] for text in texts]

    def test_foma_accepts_the_same_words(self):
        for language in LANGUAGES:
            self.aut(f'let M = {language}; save(M, "m.att"); save(M, "m.aut")')
            verdicts = ["reject" if output == "+?" else "accept" for output in self.foma_outputs(TEXTS)]
            self.assertEqual(verdicts, self.verdicts("m.aut", TEXTS), language)

    def test_foma_writes_the_same_outputs(self):
        for name in ["mealy.json", "moore.json"]:
            self.aut(f'save(load("{SAMPLES / name}"), "m.att")')
            answers = self.answers(SAMPLES / name, TEXTS)
            outputs = [output.replace("ε", "") if verdict == "accept" else "+?" for verdict, _, output in answers]
            self.assertEqual(self.foma_outputs(TEXTS), outputs, name)

    def test_fomas_files_are_read(self):
        cases = [("[a|b]* a b b", "/(a+b)*abb/"), ("0", "{ε}"), ('[id | "0" | " "]+', "/('id'|0|' ')^+/"), ("a & b", "∅")]
        cases += [("[a:x | b:y c:0]*", "mealy { start p; accept p; p, a -> p, x; p, b -> q, y; q, c -> p, ε }")]
        for expression, value in cases:
            self.foma(f"regex {expression};", "write att m.att")
            self.aut(f'assert load("m.att") == {value}')

    def test_openfst_minimizes_to_the_same_language(self):
        for language in LANGUAGES + [f'load("{SAMPLES}/awkward.aut")']:
            self.aut(f'let M = {language}; save(M, "m.att"); save(M, "m.syms")')
            self.call("fstcompile", *OPENFST_TABLES, "m.att", "0.fst")
            for step, tool in enumerate(["fstrmepsilon", "fstdeterminize", "fstminimize"]):
                self.call(tool, f"{step}.fst", f"{step + 1}.fst")
            for flags in [[], ["--acceptor"], ["--show_weight_one"]]:
                self.call("fstprint", *OPENFST_TABLES, *flags, "3.fst", "back.att")
                self.aut(f'let B = load("back.att"); assert B == {language}; assert size(B) == size(trim(minimize(B)))')

    def test_openfst_keeps_a_transducer(self):
        for name in ["mealy.json", "moore.json"]:
            self.aut(f'let M = load("{SAMPLES / name}"); save(M, "m.att"); save(M, "m.syms")')
            self.call("fstcompile", *OPENFST_TABLES, "m.att", "m.fst")
            self.call("fstprint", *OPENFST_TABLES, "m.fst", "back.att")
            self.aut(f'assert load("back.att") == load("{SAMPLES / name}")')
