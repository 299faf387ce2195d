//! Diagrams, trees and plots, measured in the SVG itself.

use std::fs;

use crate::support::{Folder, is_updating, project};

type Point = (f64, f64);

#[derive(Default)]
struct Drawing {
    /// The centre and radii of each ring.
    rings: Vec<(Point, Point)>,
    /// Points along each arrow.
    arrows: Vec<Vec<Point>>,
    /// Each line's middle, and whether it belongs to an edge.
    texts: Vec<(String, Point, bool)>,
    page: Vec<f64>,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', 'M', 'C']).filter_map(|number| number.parse().ok()).collect()
}

fn draw(value: &str) -> Drawing {
    let folder = Folder::new().with_copy_of("tests/samples");
    folder.aut(&["-e", &format!("import \"std/families\"; save({value}, \"x.svg\")")]).clean();
    let svg = folder.read("x.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let page = numbers(document.root_element().attribute("viewBox").unwrap());
    let mut drawing = Drawing { page, ..Drawing::default() };
    for node in document.descendants() {
        let pair =
            |x, y| (numbers(node.attribute(x).unwrap())[0], numbers(node.attribute(y).unwrap())[0]);
        match node.tag_name().name() {
            "ellipse" => drawing.rings.push((pair("cx", "cy"), pair("rx", "ry"))),
            "text" => {
                let (x, baseline) = pair("x", "y");
                let is_label = node.parent().unwrap().has_attribute("data-edge");
                drawing.texts.push((node.text().unwrap().into(), (x, baseline - 5.0), is_label));
            }
            "path" => {
                let controls = numbers(node.attribute("d").unwrap());
                let at = |t: f64, axis: usize| {
                    let weights = [
                        (1.0 - t).powi(3),
                        3.0 * t * (1.0 - t).powi(2),
                        3.0 * t * t * (1.0 - t),
                        t.powi(3),
                    ];
                    weights.iter().zip(controls[axis..].iter().step_by(2)).map(|(w, c)| w * c).sum()
                };
                drawing.arrows.push(
                    (0..=200)
                        .map(|step| f64::from(step) / 200.0)
                        .map(|t| (at(t, 0), at(t, 1)))
                        .collect(),
                );
            }
            _ => {}
        }
    }
    drawing
}

impl Drawing {
    fn lines(&self) -> Vec<&str> {
        self.texts.iter().map(|(text, ..)| text.as_str()).collect()
    }

    fn place_of(&self, text: &str) -> Point {
        self.texts.iter().find(|(own, ..)| own == text).unwrap().1
    }

    fn is_in_a_state(&self, (x, y): Point) -> bool {
        self.rings.iter().any(|&((cx, cy), (rx, ry))| ((x - cx) / rx).hypot((y - cy) / ry) < 0.97)
    }

    /// Takes each character to be 6 by 12 pixels, which is less than the truth.
    fn collisions(&self) -> Vec<String> {
        let covers = |(text, (x, y), _): &(String, Point, bool), at: Point| {
            (at.0 - x).abs() < 3.0 * text.chars().count() as f64 && (at.1 - y).abs() < 6.0
        };
        let mut found = Vec::new();
        let inked = self.arrows.iter().flatten().copied();
        found.extend(
            inked
                .clone()
                .find(|&at| self.is_in_a_state(at))
                .map(|at| format!("an arrow at {at:?}")),
        );
        for label in self.texts.iter().filter(|text| text.2) {
            let others =
                self.texts.iter().filter(|other| !std::ptr::eq(*other, label)).map(|other| other.1);
            if self.is_in_a_state(label.1)
                || inked.clone().chain(others).any(|at| covers(label, at))
            {
                found.push(format!("{label:?}"));
            }
        }
        let [left, top, width, height] = self.page[..] else { panic!() };
        let is_off = |&(x, y): &Point| {
            x < left + 5.0 || y < top + 5.0 || x > left + width - 5.0 || y > top + height - 5.0
        };
        found.extend(
            inked
                .chain(self.texts.iter().map(|text| text.1))
                .find(is_off)
                .map(|at| format!("{at:?} is off the page")),
        );
        found
    }
}

#[test]
fn nothing_overlaps_or_is_clipped() {
    let fixed = [
        "minimize(/(a+b)*abb/)",
        "/(a+b)*(ab*+c)*/",
        "to_dfa(nth_from_end(3))",
        "multiples(7)",
        "minimize(/(a^19)*/)",
        "/(a+b)*abb(a+ba)*c(ab*+c)*abc/",
        "ehrenfeucht_zeiger(4)",
        "to_pda(dyck(2), accept: \"final state\")",
        "minimize(re\"[a-z_][a-z0-9_]*(\\.[0-9]+)?\")",
        "load(\"tests/samples/awkward.aut\")",
        "dfa over {a} { states p, q, r; start p }",
    ];
    let random =
        (0..12).map(|seed| format!("random_dfa({}, [\"a\", \"b\"], seed: {seed})", seed + 1));
    for value in fixed.map(String::from).into_iter().chain(random) {
        assert_eq!(draw(&value).collisions(), [""; 0], "{value}");
    }
}

#[test]
fn a_diagram_reads_like_a_textbooks() {
    let drawing = draw("nfa { start p; accept r; p, a|b|ε -> q; q, c -> p; q, 0|1|2|3|4|5 -> r }");
    assert_eq!(drawing.lines(), ["ε, a, b", "0…5", "c", "p", "q", "r"]);
    let [p, q, r] = ["p", "q", "r"].map(|name| drawing.place_of(name));
    assert!(p.0 < q.0 && q.0 < r.0 && p.1 == r.1);
    assert_eq!((drawing.rings.len(), drawing.arrows.len()), (4, 4));
    assert!(drawing.place_of("ε, a, b").1 < p.1 && drawing.place_of("c").1 > p.1);
    assert!(drawing.arrows[3].iter().all(|&(x, _)| x < p.0), "the start arrow comes from the left");
}

#[test]
fn each_kind_has_its_labels() {
    let expected: [(&str, &[&str]); 7] = [
        ("tm", &["a → X, R | □ → a, R", "A left move from the first cell rejects."]),
        ("lba", &["< → R", "a → R"]),
        ("mealy", &["a/xy", "b/ε"]),
        ("moore", &["p/0", "q/11"]),
        ("twoway", &["b, L"]),
        (
            "pda",
            &[
                "b, A → ε",
                "ε, Z → ε",
                "The stack starts as Z. Accepts in a final state with an empty stack.",
            ],
        ),
        ("grammar", &["Sum → a Sum b | ε"]),
    ];
    for (kind, labels) in expected {
        let drawing = draw(&format!("load(\"tests/samples/{kind}.json\")"));
        assert!(
            labels.iter().all(|label| drawing.lines().contains(label)),
            "{:?}",
            drawing.lines()
        );
    }
    let merged = draw("tm { start p; p, b|a -> p, same, L; p, c|_ -> p, a, R }");
    assert_eq!(merged.lines(), ["a, b → L", "c, □ → a, R", "p"]);
    let awkward = draw("load(\"tests/samples/awkward.aut\")");
    assert!(
        ["<script>", "\"", "]]>", "\\input", "ε, 'ε'"]
            .iter()
            .all(|text| awkward.lines().contains(text))
    );
}

#[test]
fn a_tree_has_its_yield_from_left_to_right() {
    let drawing = draw("parse(grammar { S -> Long + c; Long -> a b }, \"ab+c\")");
    let [a, b, plus, c, long, root] =
        ["a", "b", "+", "c", "Long", "S"].map(|text| drawing.place_of(text));
    assert!(a.0 < long.0 && long.0 < b.0 && b.0 < plus.0 && plus.0 < c.0);
    assert!(root.1 < long.1 && long.1 < a.1 && long.1 == c.1);
}

#[test]
fn records_of_integers_are_a_plot() {
    let drawing = draw(
        "[(worst: \"a\", length: n, steps: n^2, cells: if n > 0 { n } else { none }) for n in 0..5]",
    );
    let ticks = ["0", "5", "10", "15", "20", "25", "0", "1", "2", "3", "4", "5"];
    assert_eq!(drawing.lines(), [&ticks[..], &["length", "steps", "cells"]].concat());
    let profile = draw("profile(tm { start p; p, a -> p, a, R }, upto: 3)");
    assert!(profile.lines().ends_with(&["3", "length", "steps", "cells"]));
    assert!(draw("[(n: n, power: 10^n) for n in 0..9]").lines().contains(&"200e6"));
}

#[test]
fn a_png_has_the_picture_at_twice_its_size() {
    let folder = Folder::new();
    folder.aut(&["-e", "save(minimize(/a*/), \"x.png\")"]).clean();
    let image = tiny_skia::Pixmap::load_png(folder.path().join("x.png")).unwrap();
    let drawing = draw("minimize(/a*/)");
    assert_eq!(
        [image.width(), image.height()].map(f64::from),
        [2.0 * drawing.page[2], 2.0 * drawing.page[3]]
    );
    let has_ink_near = |(x, y): Point, reach: u32| {
        let [x, y] = [x - drawing.page[0], y - drawing.page[1]].map(|at| (2.0 * at) as u32 - reach);
        (x..=x + 2 * reach)
            .any(|x| (y..=y + 2 * reach).any(|y| image.pixel(x, y).unwrap().red() < 100))
    };
    assert!(drawing.arrows.iter().flatten().all(|&at| has_ink_near(at, 1)));
    assert!(drawing.texts.iter().all(|text| has_ink_near(text.1, 6)));
    assert!(!has_ink_near((drawing.page[0] + 4.0, drawing.page[1] + 4.0), 6));
}

#[test]
fn what_cannot_be_drawn_is_told_so() {
    let save =
        |value: &str, name: &str| Folder::new().aut(&["-e", &format!("save({value}, \"{name}\")")]);
    for name in ["x.svg", "x.png", "x.tex", "x.md"] {
        save("to_dfa(/(a+b)*a(a+b)^8/)", name).ends(3, "too large to draw: it has 513 states");
    }
    save("to_dfa(/(a+b)*a(a+b)^8/)", "x.dot").clean();
    save("parse(grammar { S -> aS | ε }, \"a\"^3000)", "x.svg").ends(3, "nodes");
    save("explain minimize(/a/)", "x.svg").ends(2, "`.html`");
    save("3", "x.png").ends(2, "no such picture");
}

#[test]
fn show_without_a_display_writes_the_file_and_says_where() {
    let folder = Folder::new();
    let said = folder.aut(&["-e", "show(/a/); show(/a/); show(explain to_dfa(/a/))"]).clean();
    let names = Vec::from_iter(said.lines().map(|line| line.strip_prefix("wrote ").unwrap()));
    assert_eq!(names[0], names[1]);
    assert!(folder.read(names[0]).starts_with("<svg") && folder.read(names[2]).contains("<table>"));
}

#[cfg(target_os = "linux")]
#[test]
fn show_hands_the_picture_to_the_viewer() {
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    let folder = Folder::new().with("viewer", "#!/bin/sh\nhead -c 4 \"$1\" >pipe");
    fs::set_permissions(folder.path().join("viewer"), fs::Permissions::from_mode(0o755)).unwrap();
    assert!(Command::new("mkfifo").arg(folder.path().join("pipe")).status().unwrap().success());
    let show = |viewer: &str| {
        let mut aut = Command::new(crate::support::AUT);
        aut.args(["-e", "show(/a/)"]).current_dir(folder.path()).env("AUT_VIEWER", viewer);
        String::from_utf8(aut.env("XDG_CACHE_HOME", folder.path()).output().unwrap().stdout)
            .unwrap()
    };
    assert_eq!(show("./viewer"), "");
    assert_eq!(folder.read("pipe"), "<svg");
    assert!(show("./no-such-viewer").starts_with("wrote aut-"));
}

#[test]
fn the_images_in_the_docs_are_what_aut_draws() {
    let folder = Folder::new().with_copy_of("docs/images");
    let images = || crate::support::files_in("docs/images", "svg").into_iter();
    let name =
        |image: &std::path::Path| format!("docs/images/{}", image.file_name().unwrap().display());
    images().for_each(|image| fs::remove_file(folder.path().join(name(&image))).unwrap());
    folder.aut(&["docs/images/images.aut"]).clean();
    for image in images() {
        let drawn = folder.read(&name(&image));
        if is_updating() {
            fs::write(project(&name(&image)), &drawn).unwrap();
        }
        assert!(fs::read_to_string(&image).unwrap() == drawn, "run `aut docs/images/images.aut`");
    }
}

#[test]
fn states_stand_where_the_body_puts_them_and_the_rest_around() {
    let moves = "start p; p, a -> q; q, a -> r; r, a -> s; s, a -> t; t, b -> u; t, c -> p";
    let rows = draw(&format!("dfa {{ {moves}; row r, -, p; row -, q }}"));
    let [p, q, r] = ["p", "q", "r"].map(|name| rows.place_of(name));
    assert!(r.1 == p.1 && q.1 > p.1 && (q.0 - (r.0 + p.0) / 2.0).abs() < 0.2 && r.0 < p.0);
    let placed = draw(&format!("dfa {{ {moves}; place p (0, 300), u (0, 0) }}"));
    assert!(placed.place_of("p").0 == placed.place_of("u").0 && placed.place_of("p").1 > 250.0);
    for drawing in [rows, placed] {
        assert_eq!((drawing.rings.len(), drawing.collisions()), (6, Vec::new()));
    }
}

#[test]
fn a_product_is_a_grid() {
    let even = |symbol: char, other: char| {
        format!(
            "dfa {{ start e; accept e; e, {symbol} -> o; o, {symbol} -> e; e, {other} -> e; o, {other} -> o }}"
        )
    };
    let both = format!("{} & {}", even('a', 'b'), even('b', 'a'));
    let thirds = "dfa { start x; accept x; x, a|b -> y; y, a|b -> z; z, a|b -> x }";
    for (value, shape) in [
        (format!("minimize({both})"), [2, 2]),
        (both, [2, 2]),
        (format!("{} & {thirds}", even('a', 'b')), [3, 2]),
    ] {
        let drawing = draw(&value);
        let distinct = |axis: fn(&Point) -> f64| {
            std::collections::BTreeSet::from_iter(
                drawing.rings.iter().map(|ring| axis(&ring.0) as i64),
            )
            .len()
        };
        assert_eq!([distinct(|at| at.0), distinct(|at| at.1)], shape, "{value}");
    }
}

#[test]
fn a_highlight_lights_the_accepting_run_or_the_named_states() {
    let folder = Folder::new();
    for (lit, expected) in [(r#""ab""#, vec!["0-1", "1-2", "0", "1", "2"]), (r#"["q"]"#, vec!["1"])]
    {
        let machine =
            "nfa { states p, q, r; start p; accept r; p, a -> p | q; p, b -> p; q, b -> r }";
        folder.aut(&["-e", &format!("save(highlight({machine}, {lit}), \"x.svg\")")]).clean();
        let svg = folder.read("x.svg");
        let document = roxmltree::Document::parse(&svg).unwrap();
        let groups = document
            .descendants()
            .filter(|group| group.children().any(|mark| mark.has_attribute("stroke-width")));
        let found = groups
            .filter_map(|group| group.attribute("data-edge").or(group.attribute("data-state")));
        assert_eq!(Vec::from_iter(found), expected);
    }
}

#[test]
fn a_drawing_goes_through_source_and_back_whole() {
    let layout = r#"place p (50.5, 60), 'a "b' (300, 70); label p "it's \"one\"\n// two"; note (5, 6) "} ;""#;
    for machine in [
        r#"nfa { start p; p, a -> p_x; p_x, b -> 'a "b'"#,
        r#"pda { start p; stack Z; accept p; p, a, Z -> 'a "b', Z"#,
        r#"tm { start p; p, a -> 'a "b', a, R"#,
        r#"moore { start p; output p: 0, 'a "b': 1; p, a -> 'a "b'"#,
        r#"mealy { start p; p, a -> 'a "b', x"#,
    ] {
        let folder = Folder::new();
        let printed = folder
            .aut(&["-e", &format!("let M = {machine}; {layout} }}; save(M, \"first.jff\"); M")])
            .clean();
        folder.aut(&["convert", "first.jff", "text.aut"]).clean();
        folder.aut(&["convert", "text.aut", "second.jff"]).clean();
        let first = folder.read("first.jff");
        assert!(
            first.contains("50.5")
                && first.contains("// two")
                && first.contains("} ;")
                && !first.contains("p_x"),
            "{first}"
        );
        assert_eq!(folder.read("second.jff"), first);
        assert!(!printed.contains("place") && folder.read("text.aut").contains("place"));
    }
}
