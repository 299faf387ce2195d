//! Requests as the page sends them. Gestures are held to a plain list of states and arrows.

use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value as Json, json};

use super::Engine;

/// The answer, and the parts that came before it.
fn ask(engine: &mut Engine, request: Json) -> (Json, Vec<Json>) {
    let mut parts = Vec::new();
    (engine.answer(&request.to_string(), &mut |part| parts.push(part)).unwrap(), parts)
}

fn script(text: &str) -> Json {
    json!({ "name": "work.aut", "text": text })
}

fn drawing(text: &str) -> Json {
    let request = json!({ "kind": "draw", "script": script(text), "subject": 0 });
    ask(&mut Engine::default(), request).0["drawing"].take()
}

fn attempt(text: &str, gesture: &Json) -> Json {
    let places = drawing(text)["states"].take();
    let request = json!({ "kind": "edit", "script": script(text), "subject": 0, "places": places, "gesture": gesture });
    ask(&mut Engine::default(), request).0
}

fn after(text: &str, gesture: Json) -> String {
    let answer = attempt(text, &gesture);
    answer["text"].as_str().unwrap_or_else(|| panic!("{gesture} on\n{text}\ngives {answer}")).into()
}

#[derive(Clone, Debug, PartialEq)]
struct Plain {
    states: BTreeSet<String>,
    accepting: BTreeSet<String>,
    /// The two ends, and the label of one move.
    arrows: BTreeSet<[String; 3]>,
}

fn plain(text: &str) -> Plain {
    let drawing = drawing(text);
    let states = drawing["states"].as_array().unwrap_or_else(|| panic!("{text}\n{drawing}"));
    let string = |value: &Json| value.as_str().unwrap().to_string();
    let name = |index: &Json| string(&states[index.as_u64().unwrap() as usize]["name"]);
    let arrows = drawing["edges"].as_array().unwrap().iter().flat_map(|edge| {
        edge["parts"]
            .as_array()
            .unwrap()
            .iter()
            .map(|part| [name(&edge["from"]), name(&edge["to"]), string(part)])
    });
    Plain {
        states: states.iter().map(|state| string(&state["name"])).collect(),
        accepting: states
            .iter()
            .filter(|state| state["accept"] == true)
            .map(|state| string(&state["name"]))
            .collect(),
        arrows: arrows.collect(),
    }
}

const FINITE: &[&str] = &["a", "b", "':'", "c..f"];

/// Each machine, with some labels that it could have.
const MACHINES: &[(&str, &[&str])] = &[
    (
        "dfa M {\n  start p  // one\n  accept q, r\n  // two\n  p, a|b -> q  // three\n  q, a -> r;  q, b -> p\n}",
        FINITE,
    ),
    ("nfa M { start p; accept {q, r}; p, a|b -> q | r; r, ε -> p }  // one", FINITE),
    (
        "nfa M {\n  Q = {p, q}; F = {q}\n  start p\n  δ(p, a) = {p, q}, δ(p, b) = ∅  // one\n  δ(q, b) = {q}\n}",
        FINITE,
    ),
    (
        "dfa M {\n  start p\n  row p, q\n  p -> q: a, b  // one\n  q -> q: a\n  label q \"a, b\"\n}",
        FINITE,
    ),
    (
        "nfa M {\n  table   a|b  ε  // one\n  -> p  p|q  -  // two\n  *q  {p, r}  r\n  r  -  ∅\n}",
        FINITE,
    ),
    ("dfa M { table a b; -> {p} {p,q} {p}; * {p,q} {p} {p,q} }", FINITE),
    (
        "pda M {\n  start p; stack Z\n  accept q with empty stack\n  \
         δ(p, a, Z) = {(p, A Z), (q, ε)}\n  p, b, A -> q, ε\n}",
        &["a, Z -> A Z", "ε, ε -> 'AB'", "b, A -> ε"],
    ),
    (
        "tm M {\n  start p\n  reject r\n  p, a|b -> p, same, R  // one\n  δ(p, _) = (q, X, L)\n}",
        &["a -> R", "_ -> X, L"],
    ),
    (
        "tm M { start p; tapes 2; p, (a, _) -> q, (a, a), (R, S) }",
        &["(a|b, _) -> (same, X), (R, L)", "(_, _) -> (_, _), (S, S)"],
    ),
    (
        "mealy M {\n  start p\n  p -> q: a/x, b/y  // one\n  q, a -> p, ε\n}",
        &["a/x", "b/x y", "'/' -> ε"],
    ),
    ("moore M {\n  start p\n  output p: 0, q: 1 1  // one\n  p, a -> q\n}", FINITE),
    ("twoway M { start p; accept q; p, a -> q, R }", &["a, R", "b, L"]),
    ("dfa M {}", FINITE),
];

#[test]
fn each_gesture_changes_what_it_should_and_nothing_else() {
    let mut chance = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = move |bound: usize| chance.next_u32() as usize % bound;
    for &(original, labels) in MACHINES.iter().cycle().take(12 * MACHINES.len()) {
        let mut text = format!("let x = 1  // before\n{original}\nx  // after\n");
        let comments = |text: &str| {
            Vec::from_iter(
                text.split("//").skip(1).map(|rest| rest.lines().next().map(String::from)),
            )
        };
        for round in 0..8 {
            let mut expected = plain(&text);
            let states = Vec::from_iter(expected.states.iter().cloned());
            let [p, q, r] = [(); 3]
                .map(|()| states.get(below(states.len().max(1))).cloned().unwrap_or_default());
            let is_edge = |[from, to, _]: &[String; 3]| (from, to) == (&p, &q);
            let gesture = match if states.is_empty() { 0 } else { below(10) } {
                0 => json!({ "type": "add", "at": { "x": 100 * round, "y": -50 } }),
                1 => json!({ "type": "move", "state": p, "at": { "x": 7.5, "y": 100 * round } }),
                2 => {
                    let name = format!("{}{round}", ["s", "a: b", "{x,y}", "*", "it's "][below(5)]);
                    let name = if round == 0 { "table".into() } else { name };
                    let renamed = |old: &String| if *old == p { name.clone() } else { old.clone() };
                    expected = Plain {
                        states: expected.states.iter().map(renamed).collect(),
                        accepting: expected.accepting.iter().map(renamed).collect(),
                        arrows: expected
                            .arrows
                            .iter()
                            .map(|[a, b, own]| [renamed(a), renamed(b), own.clone()])
                            .collect(),
                    };
                    json!({ "type": "rename", "state": p, "name": name })
                }
                3 => {
                    expected.states.remove(&p);
                    expected.accepting.remove(&p);
                    expected.arrows.retain(|[from, to, _]| *from != p && *to != p);
                    json!({ "type": "delete", "state": p })
                }
                4 => {
                    let on = !expected.accepting.remove(&p) && expected.accepting.insert(p.clone());
                    json!({ "type": "mark", "state": p, "role": "accept", "on": on })
                }
                5 => json!({ "type": "mark", "state": p, "role": "start", "on": below(3) > 0 }),
                6 | 7 => {
                    let chosen = Vec::from_iter(labels.iter().copied().filter(|_| below(2) == 0));
                    expected.arrows.retain(|own| !is_edge(own));
                    expected
                        .arrows
                        .extend(chosen.iter().map(|&label| [p.clone(), q.clone(), label.into()]));
                    json!({ "type": "label", "ends": [p, q], "text": chosen.join("\n") })
                }
                8 if let Some([from, to, label]) =
                    expected.arrows.iter().nth(below(expected.arrows.len().max(1))).cloned() =>
                {
                    let onto = if below(2) == 0 { [from.clone(), r] } else { [r, to.clone()] };
                    expected.arrows.remove(&[from.clone(), to.clone(), label.clone()]);
                    expected.arrows.insert([onto[0].clone(), onto[1].clone(), label.clone()]);
                    json!({ "type": "redirect", "ends": [from, to], "onto": onto, "only": label })
                }
                _ => json!({ "type": "arrange" }),
            };
            let new = after(&text, gesture.clone());
            let found = plain(&new);
            if gesture["type"] == "add" {
                assert_eq!(found.states.len(), expected.states.len() + 1, "{new}");
                expected.states.extend(found.states.iter().cloned());
            }
            assert_eq!(found, expected, "{gesture} on\n{text}\ngives\n{new}");
            assert_eq!(comments(&new), comments(&text), "{gesture} on\n{text}\ngives\n{new}");
            text = new;
        }
    }
}

#[test]
fn an_edit_keeps_the_style_and_the_place_of_a_move() {
    let redirect =
        json!({ "type": "redirect", "ends": ["q", "p"], "onto": ["q", "q"], "only": "a" });
    let placed = "dfa M {\n  start p\n  place p (0, 0), q (100, 0)\n";
    for (old, new) in [
        ("  δ(q, a) = p;  δ(q, b) = p  // back\n}", "  δ(q, a) = q;  δ(q, b) = p  // back\n}"),
        ("  q -> p: a, b\n}", "  q -> p: b\n  q -> q: a\n}"),
        ("  q,a->p\n}", "  q, a -> q\n}"),
        ("  table a b\n  p - -\n  q p p\n}", "  table a b\n  p - -\n  q q p\n}"),
    ] {
        assert_eq!(after(&format!("{placed}{old}"), redirect.clone()), format!("{placed}{new}"));
    }
}

#[test]
fn no_state_moves_when_another_is_dragged_or_an_arrow_is_added() {
    let text = "dfa M { start p; p, a -> q; q, a -> r; r, b -> p; r, a -> s }";
    let mut states = drawing(text)["states"].take();
    let text = after(text, json!({ "type": "label", "ends": ["s", "p"], "text": "a, b" }));
    let text = after(&text, json!({ "type": "move", "state": "p", "at": { "x": -30, "y": 400 } }));
    (states[0]["x"], states[0]["y"]) = (json!(-30.0), json!(400.0));
    assert_eq!(drawing(&text)["states"], states);
}

#[test]
fn while_typing_the_states_stay_unless_the_text_places_them() {
    let held = json!({ "places": [["p", { "x": 500, "y": 0 }], ["q", { "x": 0, "y": 0 }]], "isDragging": false });
    for (layout, x) in [("", 500.0), ("place p (70, 0)", 70.0)] {
        let script = script(&format!("dfa M {{ start p; p, a -> q; q, a -> r; {layout} }}"));
        let request = json!({ "kind": "draw", "script": script, "subject": 0, "held": held });
        assert_eq!(ask(&mut Engine::default(), request).0["drawing"]["states"][0]["x"], x);
    }
}

#[test]
fn a_gesture_that_would_break_the_text_is_refused() {
    let text = "pda M { start p; p, a, Z -> q, Z }";
    let label = |text: &str| json!({ "type": "label", "ends": ["p", "q"], "text": text });
    let rename = |name: &str| json!({ "type": "rename", "state": "p", "name": name });
    for gesture in [
        label("a"),
        label("a, Z -> Z; accept p"),
        label("a, Z -> Z }; print(1); pda {"),
        rename("q"),
        rename(" "),
    ] {
        assert!(attempt(text, &gesture)["refusal"]["help"].is_string(), "{gesture}");
    }
}

#[test]
fn a_label_may_be_typed_as_it_is_drawn_or_as_in_jflap() {
    for (text, label, expected) in [
        ("tm M { start p; p, a -> q, a, R }", "□ -> X, R", "p, _ -> q, X, R"),
        ("tm M { start p; blank B; p, a -> q, a, R }", "a;□,L", "p, a -> q, B, L"),
        ("pda M { start p; p, a, Z -> q, Z }", "a,Z;AZ", "p, a, Z -> q, AZ"),
        ("dfa M {\n  table a\n  -> p q\n  q -\n}", "a, b", "table a  b\n  -> p q  q\n  q -  -\n"),
    ] {
        let new = after(text, json!({ "type": "label", "ends": ["p", "q"], "text": label }));
        assert!(new.contains(expected), "{new}");
    }
}

#[test]
fn an_endless_run_and_a_foreign_symbol_are_told_apart_from_a_rejection() {
    let script = script("tm M over {a, b} { start p; accept f; p, a|_ -> p, a, R }");
    let request = json!({ "kind": "try", "script": script, "subject": 0, "words": ["a", "b", "c"], "against": "" });
    let (_, parts) = ask(&mut Engine::default(), request);
    assert_eq!(
        Vec::from_iter(parts.iter().map(|part| &part["verdict"])),
        ["loops", "reject", "reject"]
    );
    assert!(parts[1]["stranger"].is_null() && parts[2]["stranger"] == "c");
}

#[test]
fn a_check_takes_a_regex_without_slashes_but_no_mistyped_name() {
    let script = script("nfa M { start p; accept q; p, 0|1 -> p; p, 1 -> q }");
    for (against, verdict) in
        [("(0+1)*1", "equal"), ("0*1", "different"), ("Wanted", "error"), ("wanted", "error")]
    {
        let request = json!({ "kind": "try", "script": script, "subject": 0, "words": [], "against": against });
        assert_eq!(
            ask(&mut Engine::default(), request).1[0]["check"]["verdict"],
            verdict,
            "{against}"
        );
    }
}

#[test]
fn a_machine_with_a_fault_is_still_drawn() {
    let drawn = drawing("dfa M { p, a -> q; p, a -> r }");
    assert!(drawn["problem"].is_object() && drawn["form"].is_null());
    assert_eq!(drawn["svg"].as_str().unwrap().matches("data-edge").count(), 2);
}

#[test]
fn words_get_verdicts_and_a_check_gets_the_first_counterexample() {
    let text = "let L = {w ∈ {a,b}* | w ends with a}\nfn compare(x, y) = 0\n\
                nfa M { start p; accept q; p, a -> p | q }\nnonsense";
    let request = json!({ "kind": "try", "script": script(text), "subject": 0, "words": ["aa", "ε"], "against": "L" });
    let (_, parts) = ask(&mut Engine::default(), request);
    assert_eq!([&parts[0]["verdict"], &parts[1]["verdict"]], ["accept", "reject"]);
    assert_eq!(
        parts[2]["check"],
        json!({ "verdict": "different", "only_left": null, "only_right": "ba", "upto": null })
    );
}

#[test]
fn a_script_runs_its_tests_and_stops_at_an_error() {
    let text = "test \"no\" { assert 1 == 2 }\ntest \"yes\" { assert true }\nsave(/a/, \"a.jff\")\n\"<b>\"\n1 / 0\n2";
    let (_, mut parts) =
        ask(&mut Engine::default(), json!({ "kind": "run", "script": script(text) }));
    parts.retain(|part| part["outcome"] != "running");
    assert_eq!(
        Vec::from_iter(parts.iter().map(|part| &part["outcome"])),
        ["failed", "passed", "done", "done", "error"]
    );
    assert_eq!(parts[2]["files"][0]["name"], "a.jff");
    assert!(parts[3]["html"].as_str().unwrap().contains("&lt;b&gt;"));
}

#[test]
fn a_new_engine_takes_up_the_prompt_where_the_old_one_was() {
    let enter = |engine: &mut Engine, history: &[&str], line: &str| {
        let script = script("1 / 0\nlet x = 6");
        let request =
            json!({ "kind": "enter", "script": script, "history": history, "line": line });
        let (took_effect, parts) = ask(engine, request);
        (took_effect == true).then(|| parts[0]["html"].as_str().unwrap().to_string())
    };
    let mut old = Engine::default();
    assert!(enter(&mut old, &[], "let y = 7").is_some());
    assert!(enter(&mut old, &["let y = 7"], "let y = 0; 1 / 0").is_none());
    for engine in [&mut old, &mut Engine::default()] {
        assert!(enter(engine, &["let y = 7"], "x * y").unwrap().contains(">42<"));
    }
}

#[test]
fn a_downloaded_jflap_file_opens_as_the_same_drawing() {
    let text =
        "nfa M { start p; accept q; p, a -> q; place p (50, 60), q (300, 70); label q \"end\" }";
    let request =
        json!({ "kind": "export", "script": script(text), "subject": 0, "extension": "jff" });
    let file = ask(&mut Engine::default(), request).0["file"].take();
    let opened = ask(
        &mut Engine::default(),
        json!({ "kind": "open", "name": "my hw.jff", "bytes": file["bytes"] }),
    )
    .0;
    let opened = opened["text"].as_str().unwrap();
    assert!(opened.contains(" My_hw over {a} {"), "{opened}");
    assert_eq!(drawing(opened)["svg"], drawing(text)["svg"]);
}
