//! JFLAP's Turing machines.

use crate::formats::with_file;

fn state(id: u8, inside: &str) -> String {
    format!(r#"<state id="{id}">{inside}</state>"#)
}

fn block(id: u8, tag: &str, flags: &str) -> String {
    format!(r#"<block id="{id}"><tag>{tag}</tag>{flags}</block>"#)
}

/// Each edge is its states, and `read;write;move`.
fn edges(edges: &[(u8, &str, u8)]) -> String {
    let edge = |(from, label, to): &(u8, &str, u8)| {
        let fields = ["read", "write", "move"].into_iter().zip(label.split(';'));
        let fields: String =
            fields.map(|(name, text)| format!("<{name}>{text}</{name}>")).collect();
        format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>")
    };
    edges.iter().map(edge).collect()
}

fn file(parts: &[String]) -> String {
    format!("<structure><type>turing</type><automaton>{}</automaton></structure>", parts.concat())
}

fn machine(moves: &[(u8, &str, u8)]) -> String {
    file(&[state(0, "<initial/>"), state(1, ""), state(2, ""), state(9, "<final/>"), edges(moves)])
}

#[test]
fn shorthands_and_variables_are_spelt_out() {
    let rotate = machine(&[(0, "a,b}w;;R", 1), (1, "!;~;R", 1), (1, ";w;S", 9), (0, "c;c;S", 2)]);
    with_file("m.jff", rotate, r#"assert run(M, "abc").output == "bca" and "ca" not in M and symbols(M) == ["a", "b", "c"]"#).clean();
}

#[test]
fn any_symbol_may_be_input() {
    let rotate = machine(&[(0, "~}w;;R", 1), (1, "!;~;R", 1), (1, ";w;S", 9)]);
    let code = r#"assert run(M, "x_?y").output == "_?yx" and words(widen(M, ["p"]), length: 2) == ["pp"]
        assert compare(M, /a*b/).only_left == ε and compute(M, [3]) == 3
        save(M, "m.aut"); assert "xy" in load("m.aut") and run(load("m.aut"), "xy_").output == "y_?""#;
    with_file("m.jff", rotate, code).clean();
}

#[test]
fn the_first_edge_wins_unless_two_have_one_label() {
    let overlapping = machine(&[(0, "a;a;R", 1), (0, "~;~;R", 9), (1, "b;b;R", 2)]);
    with_file(
        "m.jff",
        overlapping,
        r#"assert is_deterministic(M) and words(M, upto: 1) == [ε, "b"]"#,
    )
    .clean();
    with_file("m.jff", machine(&[(0, "a;a;R", 1), (0, "a;a;R", 9)]), r#"assert "a" in M"#).clean();
}

#[test]
fn a_block_runs_until_it_is_stuck_and_then_its_own_edges_are_tried() {
    let inner =
        format!("<skip>{}{}</skip>", state(0, "<initial/><final/>"), edges(&[(0, "a;x;R", 0)]));
    let outer = format!(
        "<twice>{}{}{}</twice>",
        block(0, "skip", "<initial/>"),
        block(1, "skip", ""),
        edges(&[(0, "b;b;R", 1)])
    );
    let nested = file(&[
        block(0, "twice", "<initial/>"),
        block(1, "Machine1", "<final/>"),
        edges(&[(0, ";;S", 1)]),
        outer,
        inner,
        "<Machine1/>".into(),
    ]);
    with_file(
        "m.jff",
        nested,
        r#"assert run(M, "aaba").output == "xxbx" and "aba" in M and "abab" not in M"#,
    )
    .clean();
}

#[test]
fn broken_machines_are_refused_with_the_cause() {
    let recursive =
        file(&[block(0, "me", "<initial/>"), format!("<me>{}</me>", block(0, "me", "<initial/>"))]);
    with_file("m.jff", recursive, "M").ends(2, "contains itself");
    with_file("m.jff", file(&[block(0, "lost.jff", "<initial/>")]), "M")
        .ends(2, "`lost.jff` is not in this file");
    with_file("m.jff", machine(&[(0, "ab;a;R", 1)]), "M").ends(2, "`ab` is not one character");
    with_file("m.jff", machine(&[(0, "a;a;U", 1)]), "M").ends(2, "`U` is no direction");
    with_file("m.jff", machine(&[(9, "a;a;R", 1)]), "size(M)").ends(0, "never taken");
}
