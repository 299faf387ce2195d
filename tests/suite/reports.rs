//! `aut report`, and workings as documents.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::support::Folder;

const SCRIPT: &str = r#"#!/usr/bin/env aut
/// # Sheet 1
///
/// About *M*.
dfa M {
  /// Not prose.
  start p; accept q; p, a -> q
}
M
let n = 2   // quiet
for i in 1..n { print(i) }; print("same line")
/// Then a working.
explain minimize(M)
test "skipped" { assert false }
/// The end.
"#;

/// The kind and the text of each top-level block of Markdown.
fn outline(markdown: &str) -> Vec<(&'static str, String)> {
    let (mut blocks, mut depth) = (Vec::<(&str, String)>::new(), 0);
    for event in Parser::new_ext(markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
        match event {
            Event::Start(tag) => {
                let kind = match tag {
                    Tag::Heading { .. } => "heading",
                    Tag::CodeBlock(_) => "code",
                    Tag::Table(_) => "table",
                    _ => "text",
                };
                blocks.extend((depth == 0).then(|| (kind, String::new())));
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            Event::Text(text) | Event::Code(text) => blocks.last_mut().unwrap().1.push_str(&text),
            Event::SoftBreak => {}
            other => panic!("{other:?} in\n{markdown}"),
        }
    }
    blocks
}

#[test]
fn a_report_has_prose_code_and_results_in_order() {
    let folder = Folder::new().with("s.aut", SCRIPT);
    assert_eq!(folder.aut(&["report", "s.aut", "-o", "my notes.md"]).clean(), "");
    let markdown = folder.read("my notes.md");
    let blocks = outline(&markdown);
    let expected = [
        ("heading", "Sheet 1"),
        ("text", "About M."),
        ("code", "dfa M {\n  /// Not prose.\n  start p; accept q; p, a -> q\n}\nM\n"),
        ("text", "Figure 1"),
        ("code", "let n = 2   // quiet\nfor i in 1..n { print(i) }; print(\"same line\")\n"),
        ("code", "1\n2\nsame line\n"),
        ("text", "Then a working."),
        ("code", "explain minimize(M)\n"),
        ("heading", "Minimizing M"),
    ];
    assert_eq!(blocks[..expected.len()], expected.map(|(kind, text)| (kind, text.to_string())));
    assert!(blocks.iter().any(|(kind, _)| *kind == "table"));
    assert!(markdown.ends_with("assert false }\n```\n\nThe end.\n"));
    assert!(markdown.contains("](my%20notes_files/figure-2.svg)"));
    assert!(folder.read("my notes_files/figure-2.svg").starts_with("<svg"));
}

#[test]
fn a_report_is_a_web_page_unless_told_otherwise_and_the_same_each_time() {
    let folder = Folder::new().with("s.aut", SCRIPT);
    folder.aut(&["report", "s.aut"]).clean();
    let page = folder.read("s.html");
    assert!(page.contains("<title>Sheet 1</title>") && page.contains("<em>M</em>"));
    assert_eq!(page.matches("<svg").count(), 2);
    folder.aut(&["report", "s.aut"]).clean();
    assert!(folder.read("s.html") == page);
}

#[test]
fn a_script_that_fails_leaves_the_old_report() {
    for (script, status, complaint) in
        [("1\nassert 1 == 2", 1, "assert"), ("1 +", 2, "syntax"), ("nothing", 2, "nothing")]
    {
        let folder = Folder::new().with("s.aut", script).with("s.html", "old");
        folder.aut(&["report", "s.aut"]).ends(status, complaint);
        assert_eq!(folder.read("s.html"), "old");
    }
    let folder =
        Folder::new().with("s.aut", "to_dfa(/a/)").with("s.md", "old").with("s_files", "a file");
    folder.aut(&["report", "s.aut", "-o", "s.md"]).ends(2, "cannot write s.md: s_files");
    assert_eq!(folder.read("s.md"), "old");
    folder.aut(&["report", "s.aut", "-o", "s.pdf"]).ends(2, ".html, .md or .tex");
    folder.aut(&["report", "s.md"]).ends(2, "not a script");
}

#[test]
fn awkward_text_stays_text_in_markdown_and_html() {
    let script = "/// <div><script>x</script> [a](javascript:x) <b>\n\
                  let M = load(\"tests/samples/awkward.aut\")\nexplain to_dfa(M)\nprint(\"```\\n<script>\")";
    let folder = Folder::new().with_copy_of("tests/samples").with("s.aut", script);
    folder.aut(&["report", "s.aut", "-o", "s.md"]).clean();
    let blocks = outline(&folder.read("s.md"));
    assert_eq!(blocks[0].1, "<div><script>x</script> [a](javascript:x) <b>");
    let tables = String::from_iter(
        blocks.iter().filter(|block| block.0 == "table").map(|block| block.1.as_str()),
    );
    for text in ["{<script>}", "\\input", "]]>", "&amp;", "`", "|", "$"] {
        assert!(tables.contains(text), "{text} in {tables}");
    }
    assert_eq!(blocks.last().unwrap().1, "```\n<script>\n");
    folder.aut(&["report", "s.aut"]).clean();
    let page = folder.read("s.html");
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    assert!(!page.contains("<!--") && !page.contains("href=\"javascript"));
}

#[test]
fn latex_is_in_the_automata_librarys_idiom() {
    let folder = Folder::new();
    let code = r#"let M = dfa { start q_0; accept 'q&1'; q_0, # -> q_0; q_0, $ -> 'q&1' }
                  save(M, "m.tex"); save(explain to_regex(M), "w.tex")"#;
    folder.aut(&["-e", code]).clean();
    let lines = [
        r"\node[state, initial] (s0) at (0, 0) {$q_{0}$};",
        r"\node[state, accepting] (s1)",
        r"{$q\&1$};",
        r"\path[->] (s0) edge[loop above] node[above] {\texttt{\symbol{35}}} (s0);",
    ];
    let picture = folder.read("m.tex");
    assert!(lines.iter().all(|line| picture.contains(line)), "{picture}");
    assert!(folder.read("w.tex").contains(r"$\texttt{\symbol{35}}^{*}\texttt{\symbol{36}}$"));
}

#[test]
fn kleene_stars_are_no_emphasis() {
    let cases = [
        ("a*b* and 0*10*", "a*b* and 0*10*"),
        (
            "(a+b)*abb(a+b)*, Σ*aΣ*, {a}*{b}* and a^*b^*",
            "(a+b)*abb(a+b)*, Σ*aΣ*, {a}*{b}* and a^*b^*",
        ),
        ("*one* a*b* *two words* a**b**", "<em>one</em> a*b* <em>two words</em> a**b**"),
        ("**not a* or b*c** and **a***", "<strong>not a* or b*c</strong> and <strong>a*</strong>"),
        ("*Note:* a*b*, (*) and c*", "<em>Note:</em> a*b*, (*) and c*"),
        ("***both*** 2 * 3 a\\*b*", "<em><strong>both</strong></em> 2 * 3 a*b*"),
        ("`a*b*` *c `d*` e*", "<code>a*b*</code> <em>c <code>d*</code> e</em>"),
        ("*open\n///\n/// a*b*", "a*b*"),
    ];
    for (prose, html) in cases {
        let folder = Folder::new().with("s.aut", format!("/// {prose}\n"));
        for name in ["s.html", "s.md", "s.tex"] {
            folder.aut(&["report", "s.aut", "-o", name]).clean();
        }
        let mut from_markdown = String::new();
        pulldown_cmark::html::push_html(&mut from_markdown, Parser::new(&folder.read("s.md")));
        for page in [folder.read("s.html"), from_markdown] {
            assert!(page.contains(&format!("<p>{html}</p>")), "{prose}: {page}");
        }
        let latex = folder.read("s.tex");
        assert_eq!(latex.matches(r"\emph").count(), html.matches("<em>").count(), "{latex}");
        assert!(latex.matches('*').count() >= html.matches('*').count(), "{latex}");
    }
}

#[test]
fn latex_keeps_letters_and_says_when_pdflatex_cannot_set_them() {
    let folder = Folder::new()
        .with("s.aut", "/// Чётное число, γλώσσα, Tiếng Việt\n")
        .with("c.aut", "/// 自动机\n");
    folder.aut(&["report", "s.aut", "-o", "s.tex"]).clean();
    let latex = folder.read("s.tex");
    assert!(
        latex.contains("Чётное число, γλώσσα, Tiếng Việt") && !latex.contains("[U+"),
        "{latex}"
    );
    folder.aut(&["report", "c.aut", "-o", "c.tex"]).ends(0, "run lualatex");
    assert!(folder.read("c.tex").contains("自动机"));
    folder.aut(&["-e", r#"save(to_dfa(/自/), "m.tex")"#]).ends(0, "run lualatex");
    folder.aut(&["-e", r#"save(to_nfa(/é*αβ/), "m.tex")"#]).clean();
    assert!(!folder.read("m.tex").contains("fontenc"));
}

/// The report of `script` as a web page, as Markdown and as LaTeX.
fn in_all_formats(script: &str, flags: &[&str]) -> [String; 3] {
    let folder = Folder::new().with("s.aut", script);
    ["s.html", "s.md", "s.tex"].map(|name| {
        folder.aut(&[&["report", "s.aut", "-o", name], flags].concat()).clean();
        folder.read(name)
    })
}

#[test]
fn formulas_are_set_as_mathml_and_as_latex() {
    let prose = r"/// Let $w \in \Sigma^*$, $a^*b^*$ and $$q_{10} < \frac{n}{2}$$ hold.";
    let [page, markdown, latex] = in_all_formats(prose, &[]);
    let expected =
        [r#"<math display="block">"#, "<mo stretchy=\"false\">∈</mo>", "<mfrac>", "&lt;</mo>"];
    assert!(expected.iter().all(|part| page.contains(part)) && !page.contains("<em>"), "{page}");
    assert_eq!(markdown.trim(), &prose[4..]);
    assert!(
        latex.contains(r"\(w\in \Sigma ^{*}\)")
            && latex.contains(r"\[q_{{10}}<{\frac{{n}}{{2}}}\]"),
        "{latex}"
    );
}

#[test]
fn dollar_signs_that_are_no_formula_stay_text() {
    for prose in ["It costs $5 and $6.", "Pop ($, a) and push (b, $).", "Push $ and pop $ again."] {
        let [page, _, latex] = in_all_formats(&format!("/// {prose}"), &[]);
        assert!(page.contains(prose) && !latex.contains(r"\("), "{page}");
    }
}

#[test]
fn a_formula_outside_the_subset_is_text_and_draws_a_warning() {
    let deep = "{".repeat(30) + &"}".repeat(30);
    for source in [
        r"\input{x}",
        r"a^^5cinput",
        r"\text{\input x}",
        "a^b^c",
        r"\frac{a}",
        r"\mathbb{n}",
        &deep,
    ] {
        let folder = Folder::new().with("s.aut", format!("/// See ${source}$.\n"));
        for name in ["s.html", "s.md", "s.tex"] {
            folder.aut(&["report", "s.aut", "-o", name]).ends(0, "s.aut:1:9");
        }
        let latex = folder.read("s.tex");
        assert!(
            !latex.contains(r"\input") && !latex.contains("^^") && !latex.contains(r"\("),
            "{latex}"
        );
        assert!(
            !folder.read("s.html").contains("<math") && folder.read("s.md").starts_with(r"See \$")
        );
    }
    let [page, markdown, _] = in_all_formats(r"/// $\text{<script>}$ and $[a](javascript:x)$", &[]);
    assert!(!page.contains("<script") && !page.contains("href"), "{page}");
    let is_unsafe = |event| matches!(event, Event::InlineHtml(_) | Event::Start(Tag::Link { .. }));
    assert!(!Parser::new(&markdown).any(is_unsafe), "{markdown}");
}

#[test]
fn tables_in_prose_are_tables() {
    let prose = "/// | n | word |\n/// |--:|---|\n/// | 1 | $a^n$ & *b* |\n/// | 2 | <b> |\n";
    let [page, markdown, latex] = in_all_formats(prose, &[]);
    assert!(page.contains("<thead>") && page.contains("&lt;b&gt;"), "{page}");
    assert_eq!(outline(&markdown.replace('$', ""))[0].0, "table");
    assert!(
        latex.contains(
            "\\begin{tabular}{rl}\n  n & word \\\\ \\hline\n  1 & \\(a^{n}\\) \\& \\emph{b} \\\\"
        ),
        "{latex}"
    );
}

#[test]
fn hidden_code_still_runs_and_shows_its_results() {
    let script = "let first = 1\n// report: hide code\n/// One.\nlet second = 20\n/// Two.\nfirst + second\n\
                  // report: show code\nlet third = 3\n";
    for (flags, shows_first) in [(&[][..], true), (&["--hide-code"], false)] {
        let [_, markdown, _] = in_all_formats(script, flags);
        let texts = Vec::from_iter(outline(&markdown).into_iter().map(|block| block.1));
        assert_eq!(
            texts,
            ["let first = 1\n", "One.", "Two.", "21\n", "let third = 3\n"]
                [usize::from(!shows_first)..]
        );
    }
    Folder::new()
        .with("s.aut", "// report: hide\n1")
        .aut(&["report", "s.aut"])
        .ends(0, "no such setting");
}

#[test]
fn long_names_are_no_subscripts_and_graphs_of_workings_are_drawn() {
    let script = "dfa M { start even_a_odd_b; accept q_accept; even_a_odd_b, a -> q_accept }\n\
                  explain to_regex(M)\nexplain lr_table(grammar { S -> aS | b })";
    let [page, _, latex] = in_all_formats(script, &[]);
    assert!(
        latex.contains(r"$\mathit{even\_a\_odd\_b}$") && latex.contains(r"$q_{\mathit{accept}}$"),
        "{latex}"
    );
    // The machine, the graph at first and after each of two states goes, and the item sets.
    assert_eq!(
        (page.matches("<svg").count(), latex.matches(r"\begin{tikzpicture}").count()),
        (5, 5)
    );
}
