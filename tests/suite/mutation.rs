//! Seeded damage to texts.

pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(seed)
    }

    /// A number below `sides`, by a linear congruential generator with Knuth's MMIX constants.
    pub fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % sides
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.roll(choices.len())]
    }
}

const FRAGMENTS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "/",
    "//",
    "///",
    "\"",
    "'",
    "’",
    "\\",
    "|",
    "&",
    "!",
    "*",
    "^",
    "^{",
    "+",
    "-",
    "->",
    ",",
    ";",
    ":",
    ".",
    "..",
    "=",
    "%",
    "@",
    "#",
    "~",
    "_",
    " ",
    "\t",
    "\n",
    "\n\n",
    "ε",
    "∅",
    "Σ",
    "e\u{301}",
    "\u{301}",
    "𝑎",
    "ﬁ",
    "日",
    "\u{FEFF}",
    "0",
    "1",
    "-1",
    "4294967295",
    "18446744073709551616",
    "none",
    "infinity",
    "table",
    "other",
    "same",
    "start",
    "tapes 3",
    "over",
    "re\"",
    "&#0;",
    "&amp;",
    "[]",
    "\"\"",
];

/// Words and single other characters, which is near enough to the tokens of every format.
fn tokens(text: &str) -> Vec<&str> {
    let mut rest = text;
    let next = || {
        let first = rest.chars().next()?;
        let word =
            rest.find(|own: char| !own.is_alphanumeric() && own != '_').unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(word.max(first.len_utf8()));
        Some(token)
    };
    std::iter::from_fn(next).collect()
}

/// One of the `samples`, with up to three changes.
pub fn mutant(samples: &[String], dice: &mut Dice) -> String {
    let mut own = tokens(dice.pick::<String>(samples));
    for _ in 0..=dice.roll(3) {
        let start = dice.roll(own.len() + 1);
        let (one, stretch) =
            (start..own.len().min(start + 1), start..own.len().min(start + dice.roll(12)));
        let donor =
            if dice.roll(3) == 0 { tokens(dice.pick::<String>(samples)) } else { own.clone() };
        let from = dice.roll(donor.len() + 1);
        let (range, new) = match dice.roll(9) {
            0 => (one, Vec::new()),
            1 => (stretch, Vec::new()),
            2 => (start..start, vec![*dice.pick(FRAGMENTS)]),
            3 => (one, vec![*dice.pick(FRAGMENTS)]),
            4 => (start..start, own[stretch].to_vec()),
            5 => (stretch, donor[from..].iter().take(dice.roll(12)).copied().collect()),
            6 if dice.roll(4) == 0 => (start..own.len(), Vec::new()),
            // A word for a word seldom breaks the syntax, and so reaches what lies behind it.
            _ => {
                let is_word = |token: &&str| token.starts_with(char::is_alphanumeric);
                let at = start + own[start..].iter().position(is_word).unwrap_or(0);
                (
                    at..own.len().min(at + 1),
                    donor[from..].iter().copied().find(is_word).into_iter().collect(),
                )
            }
        };
        own.splice(range, new);
    }
    own.concat()
}

/// How many mutants to try: `usual`, times `FUZZ_SCALE`.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("FUZZ_SCALE").map_or(1, |scale| scale.parse().unwrap())
}
