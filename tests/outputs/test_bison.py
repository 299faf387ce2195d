"""The yacc that aut writes, through bison and the parser that it makes."""

from support import SAMPLES, InFolder, words

GRAMMARS = [
    "grammar { S -> a S b | ε }",
    "grammar { S -> S S | a S b | b S a | ε }",
    "grammar { S -> a B | C; B -> b | B a; C -> a C; D -> b }",
    "/(a+b)*abb/",
    "pda { start p; accept by empty stack; stack Z; p, a, Z -> p, Z Z; p, b, Z -> p, ε }",
]
AWKWARD = [
    r"""grammar { <a b> -> 'id' <a-b> | 'error' | '<=' | '\'' '"' '\\' '\n' 'é' '%%' '/*' '{'; <a-b> -> error | 'a b'
        error -> id | YYEOF; id -> '9z' '\u{301}'; YYEOF -> <9>; <9> -> ε }""",
    f'load("{SAMPLES}/grammar.json")',
    f'load("{SAMPLES.parents[1]}/examples/files/number.ebnf")',
]
# A GLR parser takes any grammar without cycles. Each line of its input is a word.
PROLOGUE = "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *text) {}\n%}\n%glr-parser\n"
EPILOGUE = r"""
%%
static char line[99], *next;
int yylex(void) { return *next == '\n' ? 0 : *next++; }
int main(void) { while ((next = fgets(line, sizeof line, stdin))) puts(yyparse() ? "reject" : "accept"); }
"""


class Bison(InFolder):
    def test_bison_takes_the_file_and_aut_reads_it_back(self):
        for grammar in GRAMMARS + AWKWARD:
            self.aut(f'let G = {grammar}; save(G, "g.y"); assert words(load("g.y"), upto: 9) == words(G, upto: 9)')
            self.call("bison", "-o", "g.c", "g.y")

    def test_its_parser_accepts_the_same_words(self):
        texts = ["".join(word) for word in words("ab", 6)]
        for grammar in [GRAMMARS[0], GRAMMARS[2], "grammar { S -> a S a | b S b | a | b | ε }"]:
            self.aut(f'let G = {grammar}; save(G, "g.y"); save(G, "g.aut")')
            (self.folder / "parser.y").write_text(PROLOGUE + (self.folder / "g.y").read_text() + EPILOGUE)
            self.call("bison", "-o", "parser.c", "parser.y")
            self.call("cc", "-o", "parser", "parser.c")
            verdicts = self.call("./parser", input="".join(f"{text}\n" for text in texts)).split()
            self.assertEqual(verdicts, self.verdicts("g.aut", texts), grammar)
