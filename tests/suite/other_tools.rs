//! The files of Turing machine simulators, grammar tools and Graphviz.

use aut::Session;

use crate::support::Folder;

pub const TYPED_YAML: &str = "input: '101'\nblank: 0\nstart state: A\nsynonyms:\n  out: &o {R: H}\ntable:\n  \
    A: &row\n    [1, ',']: {write: x, R}#no space\n    0:\t{L: B}\n  B:\n    <<: *row\n    x: out\n  C: {x: *o}\n  H:\n";
pub const SAVED_YAML: &str = "name: n\nsource code: |\n\n  blank: ' '\n  start state: p\n  table:\n    p:\n      \
    a: {R: q}\n    q:\npositions:\n  p: {x: 10.5, y: 20, fixed: true}\n  q: {x: 200, y: 20}\n";
pub const MORPHETT: &str =
    "; priorities\n0 a x r 0\n0 * * R 1 !\n* b y r *\n* _ _ * Halt-Accept\n* * z r *\n";
pub const TMSIM: &str = "name: copy // two tapes\ninit: p\naccept: q , r\n\np,-,_\np,-,#,>,>\n\np , _ , _\n\
    q,_,_,<,-\n\nq,-,_\nr,long,_,-,-\n";
pub const BNF: &str = "; lists\n<list> ::= <item> { \",\" <item> } [ ';' ] ; a comment\n  | \"\" ;\n\
    <item> ::= [0-9]{2} | 'a' | ... | 'c' | ( \"x\" | “y” )+; <other> ::= <item>?\n";
pub const W3C: &str = "/* text */\n[1] text ::= '\"' ( plain.char | \"\\\" [\"\\] ) * '\"' [WFC: Closed]\n\
    [2a] plain.char ::= [^\"\\#x0-#x1F] | #x9\n";
pub const ISO: &str = "(* a (* nested *) comment *)\nsigned number = (/ '-' /), { one digit }- | 2 * \"x\" ;\n\
    one digit = '0' ! \"1\" .\n";
pub const ABNF: &str = "; dates\nDate = 2*3digit [\"-\" Month] 0<prose>\nmonth = \"Jan\" / %s\"Feb\"\n  / %d77.97\n\
    MONTH =/ 2char *1%x3A-3B\nchar = %b1111010\n";
pub const NLTK: &str = "# toy\n%start S\nNP -> 'she' [0.5] | \"it's\" [0.5]\n\tS -> NP VP/NP \\\n  | NP\nVP/NP->'runs' adv\nadv -> 'fast' |\n";
pub const YACC: &str = "%{\n/* %% */ char *s = \"%}\";\n%}\n%define api.value.type {int}\n%token <a<b>> NUM 300 LE \"<=\"\n\
    %type <n> sum\n%start line\n%%\nsum[s] : NUM { if (a) { f('}'); } } | sum \"<=\" NUM %prec LE ; | '\\'' \"=>\"\n\
    line : %empty | sum '\\n' ;;\n%%\nint x = '\n";
pub const DOT: &str = "/* c */ strict DiGraph \"g\" {\n  rankdir = LR; node [shape = doublecircle]; r, s\n  \
    node [shape=circle] edge [label=z]\n  i [style=\"filled, invis\"]; i -> {p q} [label=go]\n  \
    p:n -> r [label=\"x\"]; p -> r [label=\"a, \" + \"bb\\n&epsilon;\"]\n  subgraph c { q -> t -> s }\n  \
    q -> r [style=invis]; s -> q [dir=back label=<<b>&lt;</b>>]\n}\n";

struct Loaded {
    session: Session,
    warnings: usize,
    _folder: Folder,
}

#[track_caller]
fn load(name: &str, text: &str) -> Loaded {
    let (folder, mut session) = (Folder::new().with(name, text), Session::default());
    let outcome = session.run(&format!("let M = load({:?})", folder.path().join(name)));
    outcome.unwrap_or_else(|error| panic!("{error}"));
    Loaded { warnings: session.take_warnings().len(), session, _folder: folder }
}

impl Loaded {
    #[track_caller]
    fn holds(mut self, condition: &str) -> Loaded {
        self.session.run(&format!("assert {condition}")).unwrap_or_else(|error| panic!("{error}"));
        self
    }

    #[track_caller]
    fn splits(self, members: &[&str], others: &[&str]) -> Loaded {
        self.holds(&format!(
            "filter({:?}, fn(w) => w in M) == {members:?}",
            [members, others].concat()
        ))
    }

    #[track_caller]
    fn writes(self, word: &str, output: &str) -> Loaded {
        self.holds(&format!(
            "run(M, {word:?}).verdict == \"accept\" and run(M, {word:?}).output == {output:?}"
        ))
    }

    #[track_caller]
    fn warns(self, times: usize) {
        assert_eq!(self.warnings, times);
    }
}

#[test]
fn turingmachine_io_is_read_as_the_site_runs_it() {
    load("m.txt", TYPED_YAML)
        .writes("1,001", "xx__1")
        .writes("1_1", "x_1")
        .splits(&["1"], &["x", "?"])
        .warns(0);
    // The site goes through keys that are numbers first, so the list wins.
    let overlapping =
        "blank: ' '\nstart state: p\ntable:\n  p:\n    [0, 1]: {R: q}\n    1: R\n    ab: L\n  q:\n";
    load("m.yml", overlapping).splits(&["1"], &[""]).warns(2);
    let underscore =
        "blank: ' '\nstart state: p\ntable:\n  p:\n    _: R\n    ' ': {write: _, L: q}\n  q: {}\n";
    load("m.yaml", underscore).writes("_ a", "__a").warns(0);
}

#[test]
fn positions_are_kept_through_turingmachine_io() {
    let folder = Folder::new().with("m.yaml", SAVED_YAML);
    folder.aut(&["convert", "m.yaml", "again.yaml"]).clean();
    folder.aut(&["convert", "again.yaml", "m.json"]).clean();
    assert!(folder.read("again.yaml").contains("p: {x: 10.5, y: 20}"));
    assert!(folder.read("m.json").contains("10.5"));
}

#[test]
fn morphetts_rules_apply_by_their_priority() {
    load("m.txt", MORPHETT).writes("abb?", "xbyz").writes("a b c", "x_y_c").warns(0);
    load("m.tm", "q a a r q\nq a b r q\nq _ _ l halt\nhalt * x r q\n").writes("aa", "bb").warns(2);
}

#[test]
fn the_name_of_the_last_state_gives_the_verdict() {
    let rules = "0 a a r halt\n0 b b r halt-reject\n0 c c r stuck\n";
    load("m.txt", rules).splits(&["a"], &["b", "c", ""]).warns(0);
    let rules =
        format!("{rules}0 d d r Accepting\nAccepting d d r stuck\n0 e e r reject-not-accept\n");
    load("m.txt", &rules).splits(&["d", "da", "d?"], &["a", "b", "dd", "e"]).warns(0);
}

#[test]
fn turingmachinesimulator_accepts_by_halting() {
    load("m.txt", TMSIM).splits(&["", "--", "-_a"], &["a", "-a"]).writes("", "").warns(0);
    let leaving = "init: p\naccept: p, typo\np,a\nq,a,>\nq,a\np,a,>\n";
    load("m.txt", leaving).splits(&["", "aa", "b"], &["a", "aaa"]).warns(1);
    let folder = Folder::new().with("m.txt", leaving.replace(", typo", ""));
    for format in ["tmsim", "yaml", "morphett"] {
        folder.aut(&["convert", "m.txt", "again.txt", "--to", format]).clean();
        let verdicts = folder.aut(&["accepts", "again.txt", "aab", "ab"]).clean();
        assert_eq!(verdicts, "accept\taab\nreject\tab\n", "{format}");
    }
}

#[test]
fn blanks_in_the_input_outlast_saving_and_comparing() {
    let folder = Folder::new().with("m.txt", "0 a a r 0\n0 _ _ r 1\n1 b b r halt\n");
    for name in ["m.aut", "m.json", "m.yaml"] {
        folder.aut(&["convert", "m.txt", name]).clean();
        let code = format!(
            "let M = load({name:?}); print(run(M, \"a b\").output, words(M & /[ab_]^3/, upto: 3))"
        );
        assert_eq!(
            folder.aut(&["-e", &code]).clean(),
            "a_b [\"_b_\", \"_ba\", \"_bb\", \"a_b\"]\n",
            "{name}"
        );
    }
}

#[test]
fn each_notation_of_grammars_is_told_by_its_content() {
    for name in ["g.txt", "g.ebnf", "g.cfg"] {
        load(name, BNF).splits(&["", "07", "b,xyx;"], &["7", "d", ";", "a, b"]).warns(0);
        load(name, W3C).splits(&["\"\"", "\"a\té\\\\漢\""], &["\"\\\"", "\"\n\""]).warns(0);
        load(name, ISO).splits(&["-01", "1", "xx"], &["-", "", "x"]).warns(0);
        let (members, others) =
            (["12", "123-jAN", "12-Feb", "12-Ma", "12-zz;"], ["1", "1234", "12-feb", "12-aa"]);
        load(name, ABNF).splits(&members, &others).warns(0);
        load(name, NLTK).splits(&["she", "it's runs", "she runs fast"], &["runs", ""]).warns(0);
        load(name, YACC)
            .splits(&["", "NUM LE NUM \n", "' => \n"], &["NUM", "NUM <= NUM \n"])
            .warns(0);
    }
}

#[test]
fn a_script_is_not_taken_for_another_tools_file() {
    for (script, printed) in [
        ("let pair = [\"a\", \"b\"]\nlen(pair)\n", "2\n"),
        ("alphabet Sigma = {a, b}\n\"ab\" in /ab|b/\n", "true\n"),
        ("regex R = /a*/\n\"a\" in R\n", "true\n"),
        ("true == (\"a\" in /a|b/)\n", "true\n"),
        ("let r = (\ntable: 1,\nblank: 2\n)\nr.table\n", "1\n"),
    ] {
        let folder = Folder::new().with("script.txt", script).with("script", script);
        for (name, input) in [("script.txt", ""), ("script", ""), ("-", script)] {
            assert_eq!(folder.aut_with_input(&["run", name], input.as_bytes()).clean(), printed);
        }
    }
    for broken in [
        "let pair = [\"a\", \"b\"\n",
        "A = [\"a\", \"b\"]\n",
        "L = {\"a\"}\nassert L = {\"b\"}\n",
        "w = \"a\"\ngrammar G { S -> a | b }\n",
    ] {
        let folder = Folder::new().with("script.txt", broken);
        for command in ["run", "check", "test"] {
            let outcome = folder.aut(&[command, "script.txt"]);
            assert!(
                outcome.status != 0 && outcome.err.contains("error[syntax]"),
                "{command} {broken}"
            );
        }
    }
    Folder::new().aut_with_input(&["run", "-"], b"w = \"ab\";").ends(2, "error[syntax]");
}

#[test]
fn grammars_are_read_as_people_write_them() {
    let textbook = "<e> ::= <e> + <d> | (<e>)\n  | <d>\n<d> ::= 0 | 1 | ... | 9 | < | ε\n";
    load("g.bnf", textbook).splits(&["(1+7)", "<+", "()"], &["1 + 2", ".", "("]).warns(0);
    load("g.bnf", "<n> ::= <d> {<d>}\n<d> ::= 0\n").splits(&["0{0}"], &["00"]).warns(1);
    load("g.bnf", "n ::= [sign] [sin] \"\\n\"\nsign ::= \"-\"\n")
        .splits(&["-s\\n", "i\\n"], &["g\\n"])
        .warns(1);
    let wirth = "sum = term { \"+\" term } .\nterm = digit digit? .\ndigit = \"0\" … \"7\" .\n";
    load("g.ebnf", wirth).splits(&["1+07"], &["8", "123"]).warns(0);
    load("g.abnf", "a = \"x\"\nA = \"y\"\n").splits(&["X", "y"], &[""]).warns(1);
    load("g.y", "%left '+'\n%right '^'\n%%\ne : e '+' e | 'n' ;").splits(&["n+n"], &["+"]).warns(1);
}

#[test]
fn a_wide_range_is_one_symbol_until_it_meets_its_characters() {
    let folder = Folder::new()
        .with("all.abnf", "s = *%x61-10FFFF")
        .with("parts.bnf", "s ::= ( [a-#xD7FF] | [#xE000-#x10FFFF] | '漢' )*")
        .with("gap.bnf", "s ::= [^#x0-#x60é]*");
    let code = r#"let (A, B, C) = (load("all.abnf"), load("parts.bnf"), load("gap.bnf"))
        assert len(symbols(A)) == 32 and "aé𠀀" in A and "aé𠀀" in to_cnf(A) and not ("A" in A)
        assert to_dfa(A) == to_dfa(B) and compare(to_dfa(A), to_dfa(C)).only_left == "é"
        assert words(A & /é+ж+0/, upto: 1) == ["é", "ж"]
        for name in ["a.aut", "a.json", "a.bnf", "a.y"] { save(C, name); assert "ж" in load(name) and not ("é" in load(name)) }"#;
    folder.aut(&["-e", code]).clean();
}

#[test]
fn dot_is_read_as_graphviz_draws_it() {
    load("m.txt", DOT)
        .holds("M == {\"\", \"a\", \"bb\", \"z z\", \"<\"} and kind(M) == \"nfa\"")
        .warns(0);
    let start = "digraph { __start0 [label=\"\"]; __start0 -> s0;";
    let mealy =
        format!("{start} s0 -> s1 [label=\"ACK(1,2) / A B\"]; s1 -> s0 [label=\"0/1, 1/ε\"] }}");
    load("m.dot", &mealy)
        .holds("run(M, \"ACK(1,2) 1\").output == word([\"A B\"])")
        .writes("", "")
        .warns(0);
    for state in ["shape=record, label=\"{ s | OUT }\"", "shape=circle label=\"0 / OUT\""] {
        let [first, second] = ["x", "y"].map(|output| state.replace("OUT", output));
        load("m.gv", &format!("{start} s0 [{first}]; s1 [{second}]; s0 -> s1 [label=a] }}"))
            .writes("a", "xy")
            .warns(0);
    }
    let words = "digraph { node [shape=plaintext]; \"\" -> p; p -> q [label=\",\"]; q -> p [label=\"a…c\"]; q -> out }";
    load("m.dot", words).splits(&[",", ",b,"], &["", ",b"]).warns(0);
    load("m.dot", "digraph { start -> p; p -> q [label=a]; q -> p; q [peripheries=2] }")
        .holds("M == /a^+/")
        .warns(1);
    load("m.dot", &format!("{start} s0 -> s0 [label=a] }}")).holds("M == ∅").warns(1);
}

#[test]
fn auts_own_dot_keeps_the_labels_that_jflap_reads_whole() {
    let state = |id, mark| format!("<state id=\"{id}\"><x>{id}00</x><y>0</y>{mark}</state>");
    let edge =
        |read| format!("<transition><from>1</from><to>2</to><read>{read}</read></transition>");
    let parts =
        [state(1, "<initial/>"), state(2, "<final/>"), edge("ab"), edge("a,c"), edge("a")].concat();
    let folder = Folder::new().with(
        "m.jff",
        format!("<structure><type>fa</type><automaton>{parts}</automaton></structure>"),
    );
    folder.aut(&["convert", "m.jff", "m.dot"]);
    assert_eq!(
        folder.aut(&["-e", r#"words(load("m.dot"), upto: 5)"#]).clean(),
        "[\"a\", \"ab\", \"a,c\"]\n"
    );
}

#[test]
fn an_error_points_at_its_line_in_the_file() {
    let deep = format!("a ::= 'x'\nb ::= {}", "(".repeat(100_000));
    let nested = format!("digraph {{\n{}", "{".repeat(100_000));
    let saved = |from, to| SAVED_YAML.replace(from, to);
    let dot = |edges| format!("digraph {{ \"\" -> p\n{edges} }}");
    for (name, text, place, named) in [
        ("m.yaml", saved("R: q", "R: nowhere"), "8:14", "nowhere"),
        ("m.yaml", saved("{R: q}", "{write: é, S: q}"), "8:21", "`S`"),
        ("m.yaml", saved("{R: q}", "{write: xy, R}"), "8:18", "xy"),
        ("m.yaml", saved("    q:\n", "    p:\n"), "9:5", "`p`"),
        ("m.yaml", "blank: ' '\ntable:\n  p:\n    *: R\n".into(), "4:5", "YAML"),
        ("m.yaml", "table: &t\n  <<: *t\n".into(), "2:3", "merged"),
        ("m.txt", "0 a a r 0\n0 b b up 0\n0 _ _ l 1\n".into(), "2:7", "up"),
        ("m.txt", "0 a a r 0\n0 b b r\n".into(), "2:1", "fields"),
        ("m.txt", "init: p\np,a\np,a,R\n".into(), "3:5", "`R`"),
        ("m.txt", "init: p\np,a\np,a,>\np,b\n".into(), "4:1", "second"),
        ("g.bnf", "<a> ::= <b>\n<b> ::= 'x' <c>\n".into(), "2:13", "`b`"),
        ("g.bnf", "a ::= 'x'\nname ::= [a-z] - 'q'\n".into(), "2:16", "`name`"),
        ("g.bnf", "a ::= 'x'\nb ::= [z-a]\n".into(), "2:7", "`b`"),
        ("g.bnf", "a ::= ( 'x'\nb ::= 'y' )\n".into(), "1:7", "`a`"),
        ("g.bnf", deep, "2:108", "`b`"),
        ("g.ebnf", "a = b, 'x';\nb = ? any letter ?;\n".into(), "2:5", "`b`"),
        ("g.abnf", "a = b\nb = <a letter>\n".into(), "2:5", "`b`"),
        ("g.abnf", "a = %x110000\n".into(), "1:5", "10FFFF"),
        ("g.cfg", "S -> 'a' T\nT 'b'\n".into(), "1:10", "`S`"),
        ("g.cfg", "S -> 'a'\nS 'b'\n".into(), "2:1", "rule"),
        ("g.y", "%%\ns : 'a'\n  | NUM ;\n".into(), "3:5", "`s`"),
        ("g.y", "%%\ns : %emty | 'a' ;\n".into(), "2:5", "%empty"),
        ("g.y", "%%\ns : 'a' { ;\n".into(), "2:9", "}"),
        ("m.dot", "\ndigraph { p -> q [label=a] }".into(), "2:1", "start"),
        ("m.dot", dot("p -> p [label=\"a, X → Y\"]"), "2:1", "stack"),
        ("m.dot", dot("p -> p [label=\"a/x\"]\np -> q [label=\"a/x\"]"), "3:1", "choice"),
        ("m.dot", dot("p -> p [label=a,b]"), "2:18", "quotes"),
        ("m.dot", nested, "2:101", "100"),
    ] {
        let outcome = Folder::new().with(name, &text).aut(&[name]);
        outcome.ends(2, &format!("{name}:{place}"));
        outcome.ends(2, named);
    }
}

#[test]
fn a_vast_count_meets_a_limit() {
    for count in ["99999999999999999999999", "*4000000000"] {
        let folder = Folder::new().with("g.abnf", format!("a = {count}%x61"));
        assert_eq!(folder.aut(&["--max-states", "1000", "g.abnf"]).status, 3);
    }
}

#[test]
fn a_format_that_is_named_overrides_the_extension_and_the_content() {
    let folder = Folder::new().with("g.txt", "a = \"x\"\n").with("sum.txt", "1 + 2 * 3\n");
    folder.aut(&["accepts", "g.txt", "X"]).ends(2, "format:");
    assert_eq!(folder.aut(&["accepts", "g.txt", "--from", "abnf", "X"]).clean(), "accept\tX\n");
    assert_eq!(
        folder.aut(&["-e", r#""X" in load("g.txt", format: "ISO EBNF")"#]).clean(),
        "false\n"
    );
    folder.aut(&["-e", r#"load("g.txt", format: "morphet")"#]).ends(2, "`morphett`");
    folder.aut(&["-e", r#"save(/a/, "g.txt", format: "abnf")"#]).ends(2, ".bnf");
    folder.aut(&["-e", r#"save(/'id'/, "g.txt", format: "bnf")"#]).ends(2, "`id`");
    assert_eq!(folder.read("g.txt"), "a = \"x\"\n");
    assert_eq!(folder.aut(&["sum.txt"]).clean(), "7\n");
    folder.aut(&["-e", r#"save(grammar { S -> a }, "g.txt")"#]).clean();
    assert!(folder.read("g.txt").starts_with("grammar"));
}

#[test]
fn a_class_may_hand_in_any_of_them() {
    let answers = [
        (
            "tm",
            "a.yaml",
            "blank: ' '\nstart state: p\ntable:\n  p:\n    a: R\n    ' ': {R: q}\n  q:\n",
        ),
        ("tm", "b.txt", "0 a a r 0\n0 _ _ * halt\n"),
        ("tm", "c.txt", "init: p\naccept: q\np,a\np,a,>\np,_\nq,_,-\n"),
        (
            "dfa",
            "d.dot",
            "// mine\ndigraph { \"\" -> p; p [shape=doublecircle]; p -> p [label=a] }",
        ),
        ("grammar", "e.txt", "<s> ::= \"a\"*\n"),
        ("grammar", "f.ebnf", "s = { \"a\" } ;\n"),
        ("grammar", "g.abnf", "s = *%x61\n"),
        ("grammar", "h.cfg", "S -> 'a' S |\n"),
        ("grammar", "i.y", "%%\ns : | s 'a' ;\n"),
        ("grammar", "j.cfg", "Name: Jo\nS -> aS | ε\n"),
        ("grammar", "k.txt", "S -> 'a' S | aa | ε\n"),
    ];
    for (kind, name, text) in answers {
        let folder = Folder::new()
            .with("sheet.aut", format!("exercise only: {kind} {{ solution /a*/ over {{a, b}} }}"))
            .with(&format!("class/{name}"), text)
            .with("class/submission_metadata.yml", "submission_1:\n  :score: 0\n");
        folder.aut(&["grade", "sheet.aut", "--class", "class", "-o", "marks.json"]);
        let marks: serde_json::Value = serde_json::from_str(&folder.read("marks.json")).unwrap();
        let scores = Vec::from_iter(
            marks["submissions"].as_array().unwrap().iter().map(|own| &own["score"]),
        );
        assert_eq!(scores, [1], "{name}: {marks}");
    }
}

#[test]
fn what_would_be_misread_draws_a_warning() {
    let dot = |label| {
        format!(
            "digraph {{ s [shape=point]; s -> p; p -> q [label=\"{label}\"]; q [shape=doublecircle] }}"
        )
    };
    for (label, warnings) in
        [("0|1", 1), ("a..z", 1), ("[0-9]", 1), ("0 1", 1), ("Σ", 1), ("0, 1", 0), ("log in", 0)]
    {
        assert_eq!(load("m.dot", &dot(label)).warnings, warnings, "{label}");
    }
    for (state, warnings) in [("halt-no", 1), ("halt-reject", 0)] {
        assert_eq!(
            load("m.morphett", &format!("0 a a r halt-yes\n0 b b r {state}\n")).warnings,
            warnings
        );
    }
}
