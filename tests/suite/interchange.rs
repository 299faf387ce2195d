//! Files for other tools: what is written, what is refused, and what a broken one is told.

use std::fs;

use crate::support::{Folder, Outcome, files_in, project};

fn run(code: &str) -> Outcome {
    Folder::new().aut(&["-e", code])
}

fn loading(name: &str, content: &str, code: &str) -> Outcome {
    Folder::new().with(name, content).aut(&["-e", &format!("let M = load(\"{name}\"); {code}")])
}

fn saved(value: &str, name: &str) -> String {
    let folder = Folder::new();
    folder.aut(&["-e", &format!("save({value}, \"{name}\")")]).clean();
    folder.read(name)
}

/// The text of each element with this name.
fn elements(xml: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let found = document.descendants().filter(|node| node.has_tag_name(name));
    found.map(|node| node.text().unwrap_or_default().into()).collect()
}

/// These files are version 1 as it was released, and must load for ever.
#[test]
fn json_of_version_1_loads() {
    let meanings = [
        ("dfa", "M == /b*ab/"),
        ("grammar", r#"words(M, upto: 4) == [ε, "ab", "aabb"] and variables(M) == ["Sum"]"#),
        ("lba", r#"words(M, upto: 3) == [ε, "aa"]"#),
        ("mealy", r#"run(M, "abb").output == "xyz" and run(M, "b").verdict == "reject""#),
        ("moore", r#"run(M, "aba").output == "011110""#),
        ("nfa", "M == /a^+|b*/"),
        ("pda", r#"words(M, upto: 4) == [ε, "ab", "aabb"]"#),
        ("regex", "M == /(acc|bcc)*a^+b?/"),
        ("set", r#"M == {ε, "ab"}"#),
        ("tm", r#"words(M, upto: 2) == ["b", "ab", "ba", "bb"] and run(M, "ab").output == "Xb""#),
        ("twoway", "M == /(a|ba)*/"),
        ("unrestricted grammar", r#"words(M, upto: 4) == ["ab", "ba"]"#),
    ];
    assert_eq!(files_in("tests/samples", "json").len(), meanings.len());
    for (kind, meaning) in meanings {
        let file =
            fs::read_to_string(project(&format!("tests/samples/{}.json", kind.replace(' ', "_"))))
                .unwrap();
        loading("m.json", &file, &format!("assert {meaning}; assert kind(M) == \"{kind}\""))
            .clean();
    }
}

#[test]
fn broken_json_is_told_where_and_why() {
    let good = fs::read_to_string(project("tests/samples/dfa.json")).unwrap();
    let changes = [
        ("\"version\": 1", "\"version\": 2", "reads version 1"),
        ("\"aut\"", "\"other\"", "not aut's"),
        ("\"dfa\"", "\"fsm\"", "no kind"),
        ("\"accept\"", "\"accepts\"", "\"accepts\" means nothing"),
        ("\"start\": true, ", "", "0 start states"),
        ("\"to\": \"q2\"", "\"to\": \"q9\"", "m.json:14:39"),
        ("\"name\": \"q1\"", "\"name\": \"q0\"", "listed twice"),
        ("\"read\": \"a\"", "\"read\": \"b\"", "two moves"),
        ("\"read\": \"a\"", "\"read\": \"c\"", "not in the alphabet"),
        ("\"read\": \"a\"", "\"read\": null", "expected a text"),
        ("\"accept\": true", "\"accept\": true, \"accept\": false", "given twice"),
        ("80.0,", "1e999,", "position"),
        ("\n}", ",\n}", "not JSON"),
    ];
    for (old, new, complaint) in changes {
        loading("m.json", &good.replacen(old, new, 1), "").ends(2, complaint);
    }
    let changes = [
        ("tm", "\"tapes\": 2", "\"tapes\": 3", "another number of tapes"),
        ("tm", "\"blank\": \"_\"", "\"blank\": \"a\"", "already means"),
        ("tm", "\"reject\"", "\"accept\": true, \"reject\"", "both accepts and rejects"),
        ("lba", "\"write\": [\"<\"]", "\"write\": [\"a\"]", "marker"),
        ("unrestricted_grammar", "unrestricted ", "", "expected one variable"),
        ("regex", "\"of\": [0", "\"of\": [99", "no earlier node"),
    ];
    for (sample, old, new, complaint) in changes {
        let good = fs::read_to_string(project(&format!("tests/samples/{sample}.json"))).unwrap();
        loading("m.json", &good.replacen(old, new, 1), "").ends(2, complaint);
    }
    loading("m.json", &good.replacen(": 1,", ": 1.0,", 1), "assert M == /b*ab/").clean();
    loading("m.json", "", "").ends(2, "cut off");
    loading("m.json", &("[".repeat(100_000) + &"]".repeat(100_000)), "")
        .ends(2, "expected an object");
}

#[test]
fn awkward_names_come_back() {
    let folder = Folder::new().with_copy_of("tests/samples");
    let code = r#"let M = load("tests/samples/awkward.aut")
        for path in ["m.json", "m.mata", "m.att"] { save(M, path); assert load(path) == M }
        let N = build_dfa(["<", "\"", "]", "[", "&", "\\"], 0, fn(q, a) => (q + 1) % size(M), fn(q) => q == 1)
        let N = rename_states(N, states(M))
        for path in ["n.json", "n.mata", "n.jff"] { save(N, path); assert load(path) == N and sort(states(load(path))) == sort(states(M)) }"#;
    folder.aut(&["-e", code]).clean();
}

#[test]
fn jflap_gets_its_own_conventions() {
    let pda = saved(
        "pda { start p; stack $; accept q; p, a, $ -> q, Z 'Top' $; q, a, Z 'Top' -> q, ε }",
        "p.jff",
    );
    assert_eq!([elements(&pda, "pop"), elements(&pda, "push")], [["Z", "AT"], ["ATZ", ""]]);
    let grammar = saved("grammar { start Sum; S -> a; Sum -> S + Sum | ε }", "g.jff");
    assert_eq!(elements(&grammar, "left"), ["U", "S", "U"]);
    assert_eq!(elements(&grammar, "right"), ["S+U", "a", ""]);
    assert_eq!(elements(&saved("/a?(b|∅)^+ε/", "r.jff"), "expression"), ["(!+a)bb*(!)"]);
    let moore = saved("moore { start p; output p: 0, q: 1; p, a -> q }", "m.jff");
    assert_eq!(elements(&moore, "transout"), ["1"]);
    assert!(elements(&moore, "final").is_empty());
    assert_eq!(elements(&saved("nfa { start p, q; p, a -> q }", "n.jff"), "initial").len(), 1);
}

#[test]
fn jflap_files_keep_their_positions_and_long_labels() {
    let file = r#"<structure><type>fa</type><state id="0"><x>310.0</x><y>45.0</y><initial/></state>
        <state id="1"><x>70.0</x><y>200.0</y><final/></state>
        <transition><from>0</from><to>1</to><read>abc</read></transition></structure>"#;
    let folder = Folder::new().with("a.jff", file);
    for [from, to] in [["a.jff", "b.json"], ["b.json", "c.jff"], ["c.jff", "d.svg"]] {
        folder.aut(&["convert", from, to]).clean();
    }
    assert_eq!(elements(&folder.read("c.jff"), "x"), ["310.0", "70.0"]);
    assert_eq!(elements(&folder.read("c.jff"), "read"), ["abc"]);
    assert_eq!(elements(&folder.read("d.svg"), "text"), ["abc", "q0", "q1"]);
    assert!(folder.read("d.svg").contains(r#"cx="310" cy="45""#));
}

#[test]
fn jflap_files_open_with_their_states_apart_and_off_the_edges() {
    for machine in ["minimize(/(a+b)*abb/)", "to_nfa(/(a+b)*abb/)", "minimize(/(a^3)*/)"] {
        let file = saved(machine, "m.jff");
        let numbers = |name| {
            Vec::from_iter(elements(&file, name).iter().map(|text| text.parse::<f64>().unwrap()))
        };
        let places = Vec::from_iter(numbers("x").into_iter().zip(numbers("y")));
        assert!(places.iter().all(|&(x, y)| x >= 50.0 && y >= 50.0));
        for (from, to) in numbers("from").into_iter().zip(numbers("to")) {
            let (a, b) = (places[from as usize], places[to as usize]);
            for &(x, y) in places.iter().filter(|&&place| place != a && place != b) {
                let along = (0..=50).map(|step| f64::from(step) / 50.0);
                let distances =
                    along.map(|t| (a.0 + t * (b.0 - a.0) - x).hypot(a.1 + t * (b.1 - a.1) - y));
                assert!(distances.fold(f64::MAX, f64::min) > 24.0, "{file}");
            }
        }
    }
}

#[test]
fn what_a_format_cannot_hold_is_changed_with_a_warning_or_refused() {
    let two_way = "twoway { start p; accept p; p, a -> p, R }";
    for (value, warning) in
        [("/a\\+b/", "`+` as a symbol"), ("/a∅/", "empty language"), (two_way, "no two-way")]
    {
        run(&format!("let M = {value}; save(M, \"m.jff\"); assert load(\"m.jff\") == M"))
            .ends(0, warning);
    }
    run("save(moore { start p; output p: even }, \"m.jff\")").ends(0, "`even`");
    let refusals = [
        ("/'id'/", "m.jff", "`id` is longer"),
        ("/😀/", "m.jff", "cannot read the symbol"),
        ("grammar over {A} { S -> A }", "m.jff", "`A` is a terminal"),
        ("mealy { start p; accept p; p, a -> q, x; q, a -> q, x }", "m.jff", "may not end in `q`"),
        ("mealy { start p; p, a -> p, x }", "m.mata", "no outputs"),
        ("grammar { S -> aSb | ε }", "m.att", "needs a regular language"),
        ("/'@0@'/", "m.att", "cannot hold the symbol"),
        ("tm { start p; p, ~ -> p, ~, R }", "m.jff", "means something else"),
        ("[1]", "m.json", "expected a language"),
        ("/a/", "m.jflap", "write `.jff`"),
        ("/a/", "m.sgv", "svg"),
    ];
    for (value, name, complaint) in refusals {
        let folder = Folder::new().with(name, "old");
        folder.aut(&["-e", &format!("save({value}, \"{name}\")")]).ends(2, complaint);
        assert_eq!(folder.read(name), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn att_text_is_read_as_the_tools_write_it() {
    loading("m.att", "7 3 a\n3 7 <eps>\n3\n", "assert M == /a^+/").clean();
    loading("m.att", "0\t1\t \t \n1\t2\t0\t0\t0.000\n2\t0\n1\tInfinity\n", "assert M == {\" 0\"}")
        .clean();
    loading("m.att", "0\t1\ta\ta\t0.5\n1\n", "assert M == /a/").ends(0, "weights are ignored");
    loading("m.att", "", "assert is_empty(M)").ends(0, "accepts nothing");
    let broken = [
        ("0 1 a\nq0 q1 a", "m.att:2:1"),
        ("0 1 a b c d", "6 fields"),
        ("0 1 a\n1 b", "expected a weight"),
        ("0 1 a\n--\n0 1 b", "second automaton"),
        ("0 0 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@", "wildcard"),
        ("0 1 a x\n0 2 a y", "has a choice"),
        ("0 0 @0@ x", "for ever"),
    ];
    for (file, complaint) in broken {
        loading("m.att", file, "").ends(2, complaint);
    }
}

#[test]
fn mata_files_list_only_what_mata_would_not_assume() {
    let plain = "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q0\nq0 a q0\n";
    assert_eq!(saved("minimize(/a*/)", "m.mata"), plain);
    let listed = saved("nfa over {a, b} { start p; p, a -> p }", "m.mata");
    assert!(listed.contains("%Alphabet-enum a b\n%States-enum p\n"), "{listed}");
}

#[test]
fn mata_bits_and_formulas_of_states() {
    let file = "@NFA-bits\n%Initial p | r\n%Final !p & !r\np (a1 & !a2) q\nr \\false q\n";
    let checks = r#"assert words(M, upto: 2) == ["10"] and start_states(M) == ["p", "r"] and accepting(M) == ["q"]"#;
    loading("m.mata", file, checks).clean();
    let many = Vec::from_iter((0..21).map(|bit| format!("a{bit}"))).join("&");
    for (formula, complaint) in [
        ("a1 a2", "operator is missing"),
        ("(a1", "never closed"),
        ("a1)", "closes nothing"),
        ("a1 &", "operand"),
        (&many, "21 variables"),
    ] {
        loading("m.mata", &format!("@NFA-bits\n%Initial p\np {formula} q"), "").ends(2, complaint);
    }
}
