//! A word that a pumping lemma cannot pump: for every p, or for a given one.

use super::{Tally, WrongCell, checked_call, malformed, pattern};
use crate::automata::language::proof::pumping::{Game, play};
use crate::automata::language::pumping::{PumpingFlaw, pumping_flaw};
use crate::automata::{Budget, Language, Lemma, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Solution, Value};

pub struct Pumping {
    language: Language,
    lemma: Lemma,
    /// `None` for a word that must serve for every p.
    length: Option<usize>,
}

impl Pumping {
    pub fn new(solution: &Solution) -> Result<Pumping> {
        let arguments =
            checked_call(solution, "defeats_pumping", "defeats_pumping(L, {a^p b^p | p >= 0})")?;
        if !arguments[5].is_none() {
            let problem = Problem::new(Code::Value, "an answer cannot say where it is pumped");
            return Err(problem.help("with `at`, ask for a `word` and use `require`"));
        }
        let lemma = match (arguments[3].as_word().map(Word::text).as_deref(), &arguments[4]) {
            (Ok("context_free"), Value::None) => Lemma::ContextFree,
            (Ok("regular") | Err(_), Value::None) => Lemma::Regular,
            _ => {
                return Err(Problem::new(
                    Code::Value,
                    "an answer cannot say which positions it marks",
                )
                .help("for Ogden's lemma, ask for a `word` and use `require`"));
            }
        };
        Ok(Pumping {
            language: arguments[0].as_language()?,
            lemma,
            length: arguments[2].as_count().ok(),
        })
    }

    pub fn method(&self) -> String {
        let lemma = if self.lemma == Lemma::Regular { "regular" } else { "context-free" };
        let wanted = match self.length {
            Some(length) => format!("a word for the pumping length {length}, in quotes"),
            None => {
                "a word for each pumping length p, as a pattern such as \"b^{2p} a^p b\"".into()
            }
        };
        format!(
            "Give {wanted}. It must be in the language, be long enough, and leave it \
             under every split that the lemma for {lemma} languages allows."
        )
    }

    /// What is wrong with the answer: in words, and as data.
    fn flaw(&self, text: &Word, budget: &Budget) -> Result<Option<(String, PumpingFlaw)>> {
        let alphabet = self.language.alphabet();
        if let Some(length) = self.length {
            let word = alphabet.read(text).map_err(|error| malformed(error.to_string()))?;
            if text.text().contains('^') && !alphabet.contains('^'.into()) {
                return Err(malformed("the word is not written out"));
            }
            let flaw =
                pumping_flaw(&self.language, &word, length, &self.lemma, |_| Ok(()), budget)?;
            return Ok(flaw.map(|flaw| (flaw.to_string(), flaw)));
        }
        let words = pattern::read(&text.text(), alphabet, false, budget)?;
        let words = words.ok_or_else(|| malformed("it is one word, and does not depend on p"))?;
        Ok(match play(&self.language, &words, &self.lemma, budget)? {
            Game::Lost(loss) => Some((loss.to_string(), loss.flaw)),
            Game::Won(_) | Game::Sparse(_) => None,
        })
    }

    /// There are two cells: that the lemma speaks of the word at all, and that no split survives.
    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let mut tally = Tally { wanted: 2, ..Tally::default() };
        if let Some((fault, flaw)) = self.flaw(answer.as_word()?, budget)? {
            let is_eligible = matches!(flaw, PumpingFlaw::Survives { .. });
            let place =
                if is_eligible { "the splits of the word" } else { "the choice of the word" }
                    .into();
            tally.right = usize::from(is_eligible);
            tally.count(false, || WrongCell { place, fault, fix: None });
        }
        Ok(tally)
    }
}
