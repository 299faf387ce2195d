//! What the labels of a diagram say.

use super::legend::Spellings;
use crate::automata::Symbol;
use crate::formats::cursor::Cursor;

const EPSILON_SIGNS: [&str; 5] = ["ε", "ɛ", "ϵ", "𝜀", "λ"];
const EPSILON_WORDS: [&str; 4] = ["eps", "epsilon", "<eps>", "<epsilon>"];
const ENTITIES: [(&str, char); 8] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
];

/// A label as Graphviz draws it on the node called `id`, without the spaces round it.
pub fn drawn(label: &str, id: &str) -> String {
    let (mut cursor, mut text) = (Cursor::new(label), String::new());
    while let Some(character) = cursor.advance() {
        match character {
            '\\' if cursor.eat_any(&["varepsilon", "lambda"]).is_some() => text.push('ε'),
            '\\' if cursor.eat_any(&["n", "l", "r"]).is_some() => text.push('\n'),
            '\\' if cursor.eat("N") => text.push_str(id),
            '\\' => text.extend(cursor.advance()),
            '&' => text.push(entity(&mut cursor).unwrap_or('&')),
            _ => text.push(character),
        }
    }
    text.trim_ascii().into()
}

fn entity(cursor: &mut Cursor) -> Option<char> {
    let mut ahead = *cursor;
    let name = ahead.take_while(|next| next.is_ascii_alphanumeric() || next == '#');
    let character = match name.to_lowercase().strip_prefix('#') {
        Some(digits) => {
            let code = digits
                .strip_prefix('x')
                .map_or(digits.parse(), |digits| u32::from_str_radix(digits, 16));
            char::from_u32(code.ok()?)?
        }
        None => ENTITIES.iter().find(|own| own.0 == name)?.1,
    };
    ahead.eat(";").then(|| *cursor = ahead).map(|()| character)
}

/// The symbols of a legend that spell all of `text`, taking the longest each time.
fn spelt(text: &str, known: &Spellings) -> Option<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for mut rest in text.split(' ') {
        while !rest.is_empty() {
            let fits = |(shown, _): &(&String, _)| !shown.is_empty() && rest.starts_with(*shown);
            let whole = known.get_key_value(rest).map(|(shown, &symbol)| (shown.len(), symbol));
            let longest =
                || known.iter().filter(fits).map(|(shown, &symbol)| (shown.len(), symbol)).max();
            // Within a word, a comma has no quotes.
            let comma = || rest.starts_with(',').then(|| Some((1, *known.get("','")?)))?;
            let (length, symbol) = whole.or_else(longest).or_else(comma)?;
            symbols.push(symbol);
            rest = &rest[length..];
        }
    }
    Some(symbols)
}

/// ε, or one symbol. In aut's own files it may be several.
pub fn word(text: &str, known: &Spellings) -> Vec<Symbol> {
    // In aut's own files, any other white space is a part of a symbol.
    match if known.is_empty() { text.trim() } else { text.trim_ascii() } {
        text if EPSILON_SIGNS.contains(&text) && !known.contains_key(text) => Vec::new(),
        text => spelt(text, known).unwrap_or_else(|| Vec::from_iter(Symbol::new(text))),
    }
}

/// The characters of `a…z`.
fn range(text: &str, known: &Spellings) -> Option<Vec<Vec<Symbol>>> {
    let (first, last) = text.split_once('…').filter(|_| !known.contains_key(text))?;
    let end = |text: &str| known.get(text).map_or(text.parse().ok(), |symbol| symbol.as_char());
    Some(Vec::from_iter((end(first)?..=end(last)?).map(|own| vec![own.into()])))
        .filter(|all| !all.is_empty())
}

/// The words that an acceptor's edge may read.
pub fn choices(label: &str, known: &Spellings) -> impl Iterator<Item = Vec<Symbol>> {
    let mut pieces = Vec::new();
    // aut puts a space or a line end after each comma between choices, and shows a space in a symbol as `␣`.
    let mut parts = label
        .split('\n')
        .flat_map(|line| line.split_inclusive(", "))
        .map(str::trim_ascii)
        .peekable();
    while let Some(part) = parts.next() {
        let bare = part.strip_suffix(',').filter(|_| parts.peek().is_some()).unwrap_or(part);
        if spelt(bare, known).is_some() || range(bare, known).is_some() {
            pieces.push(bare);
        } else if bare == "," || bare == "','" {
            pieces.push(",");
        } else {
            pieces.extend(bare.split(',').map(str::trim).filter(|piece| !piece.is_empty()));
        }
    }
    let words = |piece: &str| match EPSILON_WORDS.contains(&piece) && !known.contains_key(piece) {
        true => vec![Vec::new()],
        false => range(piece, known).unwrap_or_else(|| vec![word(piece, known)]),
    };
    pieces.into_iter().flat_map(words)
}

/// The two sides of the first `/` that has something on its left. A known symbol may hold a `/` itself.
fn sides<'t>(text: &'t str, known: &Spellings) -> Option<(&'t str, &'t str)> {
    let cuts = || {
        text.match_indices('/')
            .filter(|&(at, _)| at > 0)
            .map(|(at, _)| (&text[..at], &text[at + 1..]))
    };
    cuts().rfind(|(input, _)| known.contains_key(*input)).or_else(|| cuts().next())
}

/// The input and the output of each move on a Mealy machine's edge, if the label is one of those.
pub fn translations<'t>(label: &'t str, known: &Spellings) -> Option<Vec<(&'t str, &'t str)>> {
    let moves = |line: &'t str| {
        let pieces = Vec::from_iter(line.trim_end_matches(',').split(','));
        // Commas belong to the symbols, but for a list such as `0/1, 1/0`.
        let is_list =
            known.is_empty() && pieces.iter().all(|piece| piece.matches('/').count() == 1);
        if is_list { pieces } else { vec![line] }
    };
    label
        .split('\n')
        .map(str::trim_ascii)
        .filter(|line| !line.is_empty())
        .flat_map(moves)
        .map(|own| sides(own.trim_ascii(), known))
        .collect()
}

/// The name and the output in a Moore machine's state: `q0/x`, or the record `{ q0 | x }`.
pub fn state_output<'t>(
    label: &'t str,
    is_record: bool,
    known: &Spellings,
) -> Option<(&'t str, &'t str)> {
    if is_record {
        return label
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .unwrap_or(label)
            .split_once('|');
    }
    let cuts = || label.match_indices('/').map(|(at, _)| (&label[..at], &label[at + 1..]));
    cuts()
        .find(|(_, output)| *output == "ε" || spelt(output, known).is_some())
        .or_else(|| cuts().next())
}

/// Whether it is in the notation of a machine with a stack or a tape, as in `a, X → Y` or `a → b, R`.
pub fn needs_memory(label: &str) -> bool {
    let has_arrow = |line: &str| {
        line.split_once('→').or(line.split_once("->")).is_some_and(|(read, rest)| {
            !read.trim_matches([' ', ',']).is_empty() && !rest.trim_matches([' ', ',']).is_empty()
        })
    };
    label.lines().any(has_arrow)
}
