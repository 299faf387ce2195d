//! An author's Markdown, with all that could run code or fetch something turned into text.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::formula::{Formula, Refusal};
use super::stars;

pub fn parser(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH)
}

/// Whether two dollar signs only happen to stand round `text`, as the stack marks do in `($, a) and (b, $)`.
fn is_between_marks(text: &str) -> bool {
    text.starts_with([',', '.', ';', ':', ')', ']', '}', '\'', '"'])
        || text.ends_with(['(', '[', '"'])
}

/// `markdown` with a backslash before each `$` that would open or close something that is no formula, and the source
/// of each formula that was refused.
pub fn settled(markdown: &str) -> (String, Vec<(String, Refusal)>) {
    let (mut text, mut refused) = (markdown.to_string(), Vec::new());
    // Escaping one dollar sign may pair others anew.
    loop {
        let mut dollars = Vec::new();
        for (event, range) in parser(&text).into_offset_iter() {
            let (Event::InlineMath(source) | Event::DisplayMath(source)) = &event else { continue };
            let width = if let Event::DisplayMath(_) = event { 2 } else { 1 };
            if is_between_marks(source) {
                dollars.extend(range.start..range.start + width);
            } else if let Err(refusal) = Formula::parse(source) {
                dollars
                    .extend((range.start..range.start + width).chain(range.end - width..range.end));
                refused.push((source.to_string(), refusal));
            }
        }
        if dollars.is_empty() {
            return (text, refused);
        }
        dollars.sort_unstable();
        dollars.into_iter().rev().for_each(|at| text.insert(at, '\\'));
    }
}

/// The formulas of `markdown` that stay text, each with the reason.
pub fn refused_formulas(markdown: &str) -> Vec<(String, String)> {
    settled(markdown).1.into_iter().map(|(source, refusal)| (source, refusal.to_string())).collect()
}

/// Whether following a link only opens a page or a letter.
pub fn is_harmless(address: &str) -> bool {
    let scheme = address.split_once(':').map(|(scheme, _)| scheme.to_lowercase());
    scheme.is_none_or(|scheme| ["http", "https", "mailto"].contains(&scheme.as_str()))
}

/// HTML and Kleene stars are text, and an image is a link.
pub fn events(markdown: &str) -> impl Iterator<Item = Event<'static>> {
    let events =
        Vec::from_iter(parser(&stars::escaped(&settled(markdown).0)).map(Event::into_static));
    events.into_iter().map(|event| match event {
        Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
        Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
        Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
        Event::Start(
            Tag::Link { link_type, dest_url, title, id }
            | Tag::Image { link_type, dest_url, title, id },
        ) => {
            let dest_url = if is_harmless(&dest_url) { dest_url } else { "".into() };
            Event::Start(Tag::Link { link_type, dest_url, title, id })
        }
        Event::End(TagEnd::Image) => Event::End(TagEnd::Link),
        event => event,
    })
}

/// The text of the heading that `markdown` begins with.
pub fn title(markdown: &str) -> Option<String> {
    let mut events = events(markdown);
    let Event::Start(Tag::Heading { .. }) = events.next()? else { return None };
    let inside = events.take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    let text = |event| match event {
        Event::Text(text) | Event::Code(text) | Event::InlineMath(text) => Some(text.into_string()),
        _ => None,
    };
    Some(inside.filter_map(text).collect())
}
