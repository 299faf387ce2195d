//! Telling Kleene stars from Markdown's emphasis.

use pulldown_cmark::{Event, LinkType, Tag};

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Prose,
    BlockStart,
    /// Code or a formula, in which a backslash would show.
    Verbatim,
}

fn places(markdown: &str) -> Vec<Place> {
    let mut places = vec![Place::Prose; markdown.len()];
    for (event, range) in super::prose::parser(markdown).into_offset_iter() {
        match event {
            Event::Code(_)
            | Event::InlineMath(_)
            | Event::DisplayMath(_)
            | Event::InlineHtml(_)
            | Event::Start(
                Tag::CodeBlock(_)
                | Tag::HtmlBlock
                | Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. },
            ) => places[range.start + 1..range.end].fill(Place::Verbatim),
            Event::Start(Tag::Paragraph | Tag::Heading { .. } | Tag::Item | Tag::TableCell)
                if !range.is_empty() =>
            {
                places[range.start] = Place::BlockStart;
            }
            _ => {}
        }
    }
    places
}

fn ends_an_operand(character: char) -> bool {
    character.is_alphanumeric() || ")]}∅^".contains(character)
}

/// Closes what a run of asterisks can, and gives how many are left. `open` has the length of each
/// run that opened an emphasis. One asterisk closes nothing that two opened.
fn close(open: &mut Vec<usize>, mut run: usize) -> usize {
    while let Some(opener) = open.pop_if(|&mut opener| run > 0 && (opener <= run || opener > 2)) {
        open.extend((opener > run).then(|| opener - run));
        run = run.saturating_sub(opener);
    }
    run
}

/// Escapes each `*` that directly follows an operand, unless it closes an emphasis that was opened
/// before a word.
pub fn escaped(markdown: &str) -> String {
    let (places, mut open, mut text) = (places(markdown), Vec::new(), String::new());
    let (mut at, mut previous) = (0, ' ');
    while let Some(character) = markdown[at..].chars().next() {
        if places[at] == Place::BlockStart {
            open.clear();
        }
        let rest = &markdown[at..];
        let mut length = character.len_utf8();
        let mut stars = 0;
        if character == '\\' && rest[1..].starts_with(['\\', '*']) {
            length = 2;
        } else if character == '*' && places[at] != Place::Verbatim {
            length = rest.len() - rest.trim_start_matches('*').len();
            let next = rest[length..].chars().next().unwrap_or(' ');
            if ends_an_operand(previous) {
                stars = close(&mut open, length);
            } else if !previous.is_whitespace() && !next.is_alphanumeric() && !open.is_empty() {
                close(&mut open, length);
            } else if !next.is_whitespace() && !")]},.;:".contains(next) {
                open.push(length);
            }
        }
        text.extend([&r"\*".repeat(stars), &rest[stars..length]]);
        (at, previous) = (at + length, character);
    }
    text
}
