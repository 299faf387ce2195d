//! Text for LaTeX. Signs get their commands, and letters stay. No input can become a command.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::letters::{Fonts, GREEK, fonts_for};
use super::{Line, Span};
use crate::automata::Budget;
use crate::explain::Text;
use crate::render::working::visible;

/// Characters with a form in math mode, each followed by that form.
const SIGNS: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta
    θ \theta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi π \pi ρ \rho σ \sigma ς \varsigma
    τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi
    Π \Pi Σ \Sigma Φ \Phi Ψ \Psi Ω \Omega ∅ \emptyset ∪ \cup ∩ \cap ⊆ \subseteq ⊂ \subset
    ⊇ \supseteq ⊃ \supset ∈ \in ∉ \notin ≤ \leq ≥ \geq ≠ \neq ≡ \equiv ≈ \approx ¬ \neg ∧ \wedge
    ∨ \vee ∀ \forall ∃ \exists → \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow
    ⇐ \Leftarrow ⇔ \Leftrightarrow ↑ \uparrow ↓ \downarrow ↦ \mapsto ⊢ \vdash ⊣ \dashv ⊥ \bot
    ⊤ \top · \cdot ⋅ \cdot ∘ \circ • \bullet × \times ± \pm − - ∗ \ast ∞ \infty √ \surd … \ldots
    ⟨ \langle ⟩ \rangle ‹ \langle › \rangle □ \square ■ \blacksquare ⊔ \sqcup ▷ \triangleright
    ◁ \triangleleft ⊳ \triangleright ⊲ \triangleleft ∣ \mid ′ {}^{\prime} ° {}^{\circ} ℕ \mathbb{N}
    ℤ \mathbb{Z} ½ \frac{1}{2} ✓ \checkmark § \S † \dagger ♯ \sharp ¢ \mbox{\rlap/c}
    ∖ \setminus ⊊ \subsetneq ⊋ \supsetneq ⊈ \nsubseteq ∄ \nexists ∋ \ni ∑ \sum ∏ \prod ⋃ \bigcup ⋂ \bigcap
    ⋯ \cdots ⌈ \lceil ⌉ \rceil ⌊ \lfloor ⌋ \rfloor ⟶ \longrightarrow ⟹ \Longrightarrow ⟸ \Longleftarrow
    ⟺ \Longleftrightarrow ∼ \sim ≃ \simeq ≅ \cong ≺ \prec ⪯ \preceq ≪ \ll ≫ \gg ∤ \nmid ⊨ \models ⊬ \nvdash
    ⋆ \star ⊕ \oplus ⊗ \otimes ⊎ \uplus △ \triangle ÷ \div ℓ \ell ℵ \aleph ϕ \phi ⇝ \rightsquigarrow";
/// Characters with a form in text mode.
const LETTERS: &str = r"ß \ss æ \ae Æ \AE œ \oe Œ \OE ø \o Ø \O ł \l Ł \L ı \i – \textendash
    — \textemdash ‘ \textquoteleft ’ \textquoteright “ \textquotedblleft ” \textquotedblright
    ␣ \texttt{\char32} ─ - ═ = │ \texttt{|} ├ \texttt{|} └ \texttt{`} ¿ \textquestiondown
    ¡ \textexclamdown";
const ACCENTS: &str = "\u{300} ` \u{301} ' \u{302} ^ \u{303} ~ \u{304} = \u{306} u \u{307} . \u{308} \" \
    \u{30A} r \u{30B} H \u{30C} v \u{327} c";

/// The most characters that go without a place to break, in a paragraph and in a narrow column.
const UNBROKEN: usize = 24;
const UNBROKEN_IN_COLUMN: usize = 8;
const BREAK: &str = "\\allowbreak\n";

fn look_up(table: &'static str, character: char) -> Option<&'static str> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find_map(|(key, form)| key.starts_with(character).then_some(form))
}

/// The character whose command has this name.
pub(super) fn sign_named(name: &str) -> Option<char> {
    let mut words = SIGNS.split_ascii_whitespace();
    let (sign, _) = std::iter::from_fn(|| words.next().zip(words.next()))
        .filter(|(_, form)| form.strip_prefix('\\') == Some(name))
        .last()?;
    // Two commands also set the small brackets of a variable's name.
    sign.replace('‹', "⟨").replace('›', "⟩").chars().next()
}

/// The math-mode form of a character beyond ASCII.
pub(super) fn sign(character: char) -> Option<String> {
    let script = |mark: char| {
        Some(format!("{{}}{mark}{{{}}}", [character].into_iter().nfkd().find(char::is_ascii)?))
    };
    match character {
        '⁰'..='ⁿ' | '¹' | '²' | '³' | 'ᴬ'..='ᵛ' => script('^'),
        '₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' => script('_'),
        _ => look_up(SIGNS, character).map(String::from),
    }
}

/// The text-mode form of a character beyond ASCII, which may be the character itself.
fn foreign(character: char) -> String {
    let accented = || match Vec::from_iter([character].into_iter().nfd())[..] {
        [base, accent] if base.is_ascii_alphabetic() && fonts_for(character) == Fonts::Nowhere => {
            Some(format!(r"\textnormal{{\{}{{{base}}}}}", look_up(ACCENTS, accent)?))
        }
        _ => None,
    };
    (sign(character).map(|form| format!(r"\ensuremath{{{form}}}")))
        .or_else(|| look_up(LETTERS, character).map(|form| format!("{{{form}}}")))
        .or_else(accented)
        .or_else(|| character.is_whitespace().then(|| "~".into()))
        .unwrap_or_else(|| character.into())
}

/// A Greek letter is taken for a sign, as ε mostly is, until one that is none shows the text is Greek.
pub fn with_greek_words(body: String) -> String {
    if !body.chars().any(|character| fonts_for(character) == GREEK) {
        return body;
    }
    let letters = ('Α'..='ω').filter_map(|letter| Some((letter, sign(letter)?)));
    letters.fold(body, |body, (letter, sign)| {
        let in_words = body.replace(&foreign(letter), &letter.to_string());
        // In a formula too, or the letters of a state's name would be in two fonts.
        in_words.replace(&format!("{{{sign}}}"), &format!(r"\mbox{{{letter}}}"))
    })
}

/// Text in a typewriter font, which alone has all of ASCII. `is_special` says what needs a number.
fn typed(text: &str, is_special: fn(char) -> bool) -> String {
    let one = |character: char| match character {
        _ if !character.is_ascii() => foreign(character),
        _ if is_special(character) => format!(r"\symbol{{{}}}", character as u32),
        _ => character.into(),
    };
    text.chars().flat_map(visible).map(one).collect()
}

/// One line of an `alltt` environment.
pub fn verbatim(line: &str) -> String {
    typed(line, |character| r"\{}".contains(character))
}

/// Works in text and in math mode.
pub fn typewriter(text: &str) -> String {
    format!(r"\texttt{{{}}}", typed(text, |character| r#"\{}$&#^_%~"`"#.contains(character)))
}

/// Typewriter text in a sentence, where a long word must be able to break.
pub fn code(text: &str) -> String {
    in_pieces(text, UNBROKEN)
}

fn in_pieces(text: &str, unbroken: usize) -> String {
    let characters = Vec::from_iter(text.chars());
    let pieces = characters.chunks(unbroken).map(|piece| typewriter(&String::from_iter(piece)));
    Vec::from_iter(pieces).join(BREAK)
}

pub fn prose(text: &str) -> String {
    words(text, UNBROKEN)
}

/// Words of ordinary length stay whole.
fn words(text: &str, unbroken: usize) -> String {
    let (mut set, mut previous, mut length) = (String::new(), ' ', 0);
    for character in text.chars().flat_map(visible) {
        length = if character == ' ' { 0 } else { length + character.width().unwrap_or(1) };
        if length > unbroken * 3 / 2 {
            set.push_str(BREAK);
            length = 1;
        }
        match character {
            '&' | '#' | '%' | '{' | '}' | '_' => set.extend(['\\', character]),
            '<' | '>' | '|' => set.push_str(&format!(r"\ensuremath{{{character}}}")),
            '\\' | '$' | '^' | '~' | '"' | '`' => set.push_str(&typewriter(&character.to_string())),
            // After `\\` or `\item` these would be read as its argument.
            '[' | '*' if set.trim().is_empty() => set.extend(['{', character, '}']),
            '-' | '\'' if previous == character => set.extend(['{', '}', character]),
            _ if character.is_ascii() => set.push(character),
            _ => set.push_str(&foreign(character)),
        }
        previous = character;
    }
    set
}

pub(super) fn math(character: char) -> String {
    match character {
        '{' | '}' | '&' | '#' | '%' | '_' => format!(r"\{character}"),
        ' ' => r"\ ".into(),
        _ if character.is_ascii_alphanumeric() || "(),[]+=/|".contains(character) => {
            character.into()
        }
        _ if character.is_ascii() => typewriter(&character.to_string()),
        _ => sign(character).map_or_else(
            || format!(r"\mbox{{{}}}", foreign(character)),
            |form| format!("{{{form}}}"),
        ),
    }
}

fn leading(text: &str, belongs: fn(&char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !belongs(&character)).unwrap_or(text.len()))
}

/// `q0` and `q_0` are q with a subscript, also within a set or a pair. `even_a` and `q_0_1` are names as they stand.
fn state(name: &str, unbroken: usize) -> Vec<String> {
    let italic =
        |word: &str| match word.len() > 1 && word.contains(|c: char| c.is_ascii_alphabetic()) {
            true => format!(r"\mathit{{{word}}}"),
            false => word.into(),
        };
    let (mut atoms, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let (stem, after) = leading(rest, char::is_ascii_alphabetic);
        if stem.is_empty() {
            rest = &rest[first.len_utf8()..];
            atoms.push(math(first));
            continue;
        }
        let (word, _) = leading(rest, |&own| own.is_ascii_alphanumeric() || own == '_');
        let is_name =
            word.matches('_').count() > usize::from(stem.len() == 1 && after.starts_with('_'));
        if is_name || stem.len() > unbroken {
            let pieces = word
                .as_bytes()
                .chunks(unbroken)
                .map(|piece| String::from_utf8_lossy(piece).replace('_', r"\_"));
            atoms.push(
                Vec::from_iter(pieces.map(|piece| format!(r"\mathit{{{piece}}}"))).join(BREAK),
            );
            let primes;
            (primes, rest) = leading(&rest[word.len()..], |&character| character == '\'');
            atoms.extend((!primes.is_empty()).then(|| format!("{{}}{primes}")));
            continue;
        }
        let (index, after) =
            match after.strip_prefix('_').map(|tail| leading(tail, char::is_ascii_alphanumeric)) {
                Some((index, after)) if !index.is_empty() => (index, after),
                _ => leading(after, char::is_ascii_digit),
            };
        let primes;
        (primes, rest) = leading(after, |&character| character == '\'');
        let index =
            if index.is_empty() { String::new() } else { format!("_{{{}}}", italic(index)) };
        atoms.push(format!("{}{index}{primes}", italic(stem)));
    }
    atoms
}

/// `body` is a regex as aut prints it.
fn regex(body: &str) -> Vec<String> {
    let (mut atoms, mut rest) = (Vec::new(), body.chars());
    while let Some(character) = rest.next() {
        atoms.push(match character {
            '|' => r"\mid ".into(),
            '*' => "^{*}".into(),
            '^' => {
                let (digits, _) = leading(rest.as_str(), char::is_ascii_digit);
                format!("^{{{}}}", String::from_iter(rest.by_ref().take(digits.len().max(1))))
            }
            '\\' => match rest.next().unwrap_or('\\') {
                lookalike @ ('ε' | 'λ' | '∅') => typewriter(&format!("'{lookalike}'")),
                escaped => typewriter(&escaped.to_string()),
            },
            '\'' => {
                let mut text = String::new();
                while let Some(inner) = rest.next().filter(|&inner| inner != '\'') {
                    let escaped = if inner == '\\' { rest.next() } else { None };
                    text.extend(escaped.filter(char::is_ascii_alphabetic).map(|_| '\\'));
                    text.push(escaped.unwrap_or(inner));
                }
                format!(r"\,{}\,", typewriter(&text.replace(' ', "␣")))
            }
            '(' | ')' | '[' | ']' | '?' => character.into(),
            ' ' => r"\,".into(),
            _ if character.is_ascii() => typewriter(&character.to_string()),
            _ => math(character),
        });
    }
    atoms
}

/// A long formula may break every few atoms, in the source as well, whose lines TeX bounds.
fn formula(atoms: &[String], unbroken: usize) -> String {
    let mut set = String::from("$");
    let mut since_break = 0;
    for atom in atoms {
        let is_attached = atom.starts_with(['^', ',', ')']) || atom.starts_with("{{}");
        let is_natural = set.ends_with([',', ')']) && since_break > unbroken / 8;
        let is_due = since_break >= unbroken && !atom.starts_with('^') && !atom.starts_with("{{}");
        if (is_natural && !is_attached && atoms.len() > unbroken / 2) || is_due {
            set.push_str(BREAK);
            since_break = 0;
        }
        set.push_str(atom);
        since_break += 1;
    }
    set + "$"
}

fn spans(line: &Line, unbroken: usize) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => words(text, unbroken),
        // An exponent is made by aut, of letters, digits and signs.
        Span::Exponent(text) => format!("$^{{{text}}}$"),
        Span::State(name) => {
            formula(&state(&String::from_iter(name.chars().flat_map(visible)), unbroken), unbroken)
        }
        Span::Regex(body) => formula(&regex(body), unbroken),
        Span::Word(text) if text == "ε" => r"$\varepsilon$".into(),
        Span::Word(text) => in_pieces(text, unbroken),
    };
    // Two formulas side by side would make `$$`.
    line.iter().map(span).fold(String::new(), |set, next| {
        match set.ends_with('$') && next.starts_with('$') {
            true => set + "{}" + &next,
            false => set + &next,
        }
    })
}

/// A sentence or a cell.
pub(super) fn line(line: &Line) -> String {
    spans(line, UNBROKEN)
}

/// A cell that must wrap.
pub(super) fn narrow_line(line: &Line) -> String {
    spans(line, UNBROKEN_IN_COLUMN)
}

/// A short text in a picture.
pub fn label(text: &Text) -> String {
    spans(&super::line(text, &Budget::default()).unwrap_or_default(), UNBROKEN)
        .replace(BREAK, "%\n")
}
