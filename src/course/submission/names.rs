//! What the name of a file or a declaration says about the exercise that it answers.

use unicode_normalization::UnicodeNormalization;

/// The number after one of these is the sheet's, or the course's.
const SHEET_WORDS: [&str; 14] = [
    "hw",
    "homework",
    "assignment",
    "assign",
    "sheet",
    "set",
    "ps",
    "pset",
    "lab",
    "week",
    "quiz",
    "cs",
    "blatt",
    "v",
];
/// The number after one of these is the exercise's.
const QUESTION_WORDS: [&str; 15] = [
    "q", "question", "p", "pr", "prob", "problem", "e", "ex", "exercise", "task", "part", "no",
    "nr", "number", "aufgabe",
];
/// Programs add one extension to another, as in `q1.jff.txt`.
const INNER_EXTENSIONS: [&str; 7] = ["aut", "jff", "jflap", "txt", "xml", "json", "zip"];
/// A larger number is a year, or a student's.
const LARGEST_NUMBER: u32 = 99;

/// The words and numbers of a name. Letter case and punctuation make no difference, so `OddOnes` equals
/// `odd_ones`, and `Q 01` equals `q1`.
#[derive(Clone, Debug, Default)]
pub struct Label(Vec<String>);

/// The number of an exercise, such as 2 or 2b.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: u32,
    pub part: Option<char>,
    /// It is the only number and stands first, or it follows a word such as "problem".
    pub is_certain: bool,
}

fn is_numeral(token: &str) -> bool {
    token.starts_with(|own: char| own.is_ascii_digit())
}

/// The tokens run together, but for a stop between two numbers.
fn joined(tokens: &[String]) -> String {
    tokens
        .iter()
        .map(|token| if is_numeral(token) { format!("{token}.") } else { token.clone() })
        .collect()
}

impl PartialEq for Label {
    fn eq(&self, other: &Label) -> bool {
        joined(&self.0) == joined(&other.0)
    }
}

impl Label {
    pub fn of(name: &str) -> Label {
        const LONGEST: usize = 200;
        let characters = Vec::from_iter(name.nfkc().take(LONGEST));
        let continues = |before: &char, after: &char| {
            before.is_alphanumeric() == after.is_alphanumeric()
                && before.is_ascii_digit() == after.is_ascii_digit()
                && !(before.is_lowercase() && after.is_uppercase())
        };
        let runs = characters.chunk_by(continues).filter(|run| run[0].is_alphanumeric());
        let token = |run: &[char]| {
            let zeros = run[..run.len() - 1].iter().take_while(|&&own| own == '0').count();
            String::from_iter(&run[zeros..]).to_lowercase()
        };
        Label(runs.map(token).collect())
    }

    pub fn len(&self) -> usize {
        joined(&self.0).len()
    }

    /// Whether `name` stands in it as whole words: `q1` does in `hw2_q1`, but not in `q10`.
    pub fn mentions(&self, name: &Label) -> bool {
        let (wanted, count) = (joined(&name.0), self.0.len());
        (0..count).any(|start| {
            let stretches = (start + 1..=count).map(|end| joined(&self.0[start..end]));
            stretches
                .take_while(|stretch| wanted.starts_with(stretch))
                .any(|stretch| stretch == wanted)
        })
    }

    /// Whether it is such as `problem 2`, and says nothing else.
    pub fn is_only_a_question(&self) -> bool {
        matches!(&self.0[..], [word, number] if QUESTION_WORDS.contains(&word.as_str()) && is_numeral(number))
    }

    pub fn number(&self) -> Option<Number> {
        let follows =
            |at: usize, words: &[&str]| at > 0 && words.contains(&self.0[at - 1].as_str());
        let numbers =
            self.0.iter().enumerate().filter_map(|(at, token)| Some((at, token.parse().ok()?)));
        let numbers = Vec::from_iter(
            numbers.filter(|&(at, value)| value <= LARGEST_NUMBER && !follows(at, &SHEET_WORDS)),
        );
        let named = numbers.iter().find(|&&(at, _)| follows(at, &QUESTION_WORDS));
        let &(at, value) = named.or(numbers.last())?;
        let part = self
            .0
            .get(at + 1)
            .and_then(|token| token.parse().ok())
            .filter(|own| ('a'..='h').contains(own));
        Some(Number { value, part, is_certain: named.is_some() || at == 0 })
    }
}

/// The name of a file, taken apart.
pub struct FileName {
    /// Without its extensions.
    pub stem: String,
    /// The stem without what marks a later copy, such as `-1`, ` (2)` or `_v3`.
    pub original: String,
    /// 0 for the original.
    pub copy: u32,
    pub label: Label,
    /// The 2 of `hw1-2`, which may number the exercise and not the copy.
    pub after_dash: Option<u32>,
}

fn without_extension(name: &str, is_extension: impl Fn(&str) -> bool) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    (!stem.is_empty() && is_extension(&extension.to_lowercase())).then_some(stem)
}

/// What stands before the mark of a copy, the copy's number, and whether the mark is a dash.
fn without_copy(stem: &str) -> Option<(&str, u32, bool)> {
    let number =
        |text: &str| text.parse().ok().filter(|&own| own <= LARGEST_NUMBER && is_numeral(text));
    let after = |text: &'_ str, mark: &str| {
        text.rsplit_once(mark).and_then(|(before, rest)| Some((before.len(), number(rest)?)))
    };
    let bracketed = stem.strip_suffix(')').and_then(|inner| after(inner, "("));
    let version = ["_v", "-v", " v", "_V", "-V", " V"].iter().find_map(|mark| after(stem, mark));
    let dashed = after(stem, "-").filter(|&(length, _)| {
        Label::of(&stem[..length])
            .0
            .last()
            .is_some_and(|last| !QUESTION_WORDS.contains(&last.as_str()))
    });
    let (length, copy) = bracketed.or(version).or(dashed)?;
    let before = stem[..length].trim_end_matches([' ', '_', '+']);
    (!before.is_empty()).then_some((before, copy, bracketed.or(version).is_none()))
}

impl FileName {
    pub fn of(name: &str) -> FileName {
        let is_inner = |extension: &str| INNER_EXTENSIONS.contains(&extension);
        let is_outer =
            |extension: &str| extension.len() <= 5 && extension.chars().all(char::is_alphabetic);
        let mut stem = without_extension(name, is_outer).unwrap_or(name);
        while let Some(shorter) = without_extension(stem, is_inner) {
            stem = shorter;
        }
        let (mut original, mut copy, mut after_dash) = (stem, 0, None);
        while let Some((before, number, is_dash)) = without_copy(original) {
            (copy, after_dash) = (copy + number, is_dash.then_some(number));
            original = without_extension(before, is_inner).unwrap_or(before);
        }
        FileName {
            stem: stem.into(),
            original: original.into(),
            copy,
            label: Label::of(original),
            after_dash,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{FileName, Label};

    #[test]
    fn a_name_is_mentioned_only_as_whole_words() {
        let mentions = |text, name| Label::of(text).mentions(&Label::of(name));
        for (text, name) in [
            ("hw1_Q01", "q1"),
            ("OddOnes final", "odd_ones"),
            ("oddones", "odd_ones"),
            ("hw2q1", "q1"),
        ] {
            assert!(mentions(text, name), "{text}");
        }
        for (text, name) in [("q10", "q1"), ("q1-1", "q11"), ("uneven", "even"), ("seq1", "q1")] {
            assert!(!mentions(text, name), "{text}");
        }
    }

    #[test]
    fn the_number_of_the_exercise_is_told_from_others() {
        for (name, expected) in [
            ("Problem 2.jff", Some((2, true))),
            ("hw3_p2 (1).jff", Some((2, true))),
            ("problem-2.jff", Some((2, true))),
            ("2-1.jff", Some((2, true))),
            ("q2.jff-1.txt", Some((2, true))),
            ("cs301_hw3_2_v4.jff", Some((2, false))),
            ("hw3.jff", None),
            ("20231234.jff", None),
        ] {
            let number = FileName::of(name).label.number();
            assert_eq!(number.map(|own| (own.value, own.is_certain)), expected, "{name}");
        }
    }
}
