//! Slips that every class makes. Each is one mistake, however many edits it would take to mend.

use super::judge::{Judge, Probe, Verdict};
use super::{Edits, Goal, Repair, regexes};
use crate::automata::language::closure::substitute;
use crate::automata::language::compare::modest;
use crate::automata::{Budget, Error, Form, Language, Model, Silent, Symbol, Word};

/// Exchanges are tried only in an alphabet of at most this many symbols.
const MOST_SYMBOLS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classic {
    /// A regex has the `+` of union where "one or more" was meant.
    PlusAsRepetition,
    /// The answer has just the words that it should lack.
    Complement,
    /// It is wrong on ε, and on no other word.
    EmptyWord,
    /// It has the right words, backwards.
    Reversal,
    /// It has one of these symbols wherever the other belongs.
    Exchange(Symbol, Symbol),
}

impl Classic {
    /// A stable name, for programs.
    pub fn name(self) -> &'static str {
        match self {
            Classic::PlusAsRepetition => "plus",
            Classic::Complement => "complement",
            Classic::EmptyWord => "empty_word",
            Classic::Reversal => "reversal",
            Classic::Exchange(..) => "exchange",
        }
    }

    fn image(self, symbol: Symbol) -> Symbol {
        match self {
            Classic::Exchange(one, other) if symbol == one => other,
            Classic::Exchange(one, other) if symbol == other => one,
            _ => symbol,
        }
    }

    /// A word, and the verdict that an answer with this slip has on it, if it is wrong in no other way.
    fn predicts(self, Probe { word, belongs }: &Probe) -> (Vec<Symbol>, Option<bool>) {
        let mut symbols: Vec<Symbol> = word.symbols().iter().map(|&own| self.image(own)).collect();
        if self == Classic::Reversal {
            symbols.reverse();
        }
        let is_opposite =
            self == Classic::Complement || (self == Classic::EmptyWord && word.is_empty());
        (symbols, belongs.map(|belongs| belongs != is_opposite))
    }

    fn undone(self, answer: &Language, budget: &Budget) -> Result<Language, Error> {
        let only = |symbols: Vec<Symbol>| Language::of_words([Word::new(symbols)]);
        match self {
            Classic::Complement => answer.complement(budget),
            Classic::EmptyWord if answer.contains(&Word::empty(), budget)? => {
                answer.difference(&only(Vec::new()), budget)
            }
            Classic::EmptyWord => answer.union(&only(Vec::new()), budget),
            Classic::Reversal => answer.reverse(budget),
            Classic::PlusAsRepetition | Classic::Exchange(..) => {
                let images =
                    answer.alphabet().symbols().iter().map(|&own| only(vec![self.image(own)]));
                substitute(answer, &Vec::from_iter(images), &mut Silent, budget)
            }
        }
    }
}

/// The first classic slip that explains all that is wrong with `answer`.
pub fn find(answer: &Model, judge: &mut Judge) -> Result<Option<Repair>, Error> {
    let (Model::Language(language), Goal::Words { .. }) = (answer, judge.goal) else {
        return Ok(None);
    };
    let repair = |classic, verdict| match verdict {
        Verdict::Right(repaired, basis) => {
            Some(Repair { edits: Edits::None, classic: Some(classic), repaired, basis })
        }
        _ => None,
    };
    if let Form::Regex(regex) = language.form() {
        let written = regexes::Tokens::new(regex, judge.alphabet(), &mut judge.work)?;
        for reading in written.with_repetitions() {
            if let found @ Some(_) = repair(Classic::PlusAsRepetition, judge.verdict(&reading)?) {
                return Ok(found);
            }
        }
    }
    let symbols = Some(judge.alphabet().symbols()).filter(|all| all.len() <= MOST_SYMBOLS);
    let symbols = symbols.unwrap_or_default();
    let exchanges = (0..symbols.len())
        .flat_map(|at| symbols[..at].iter().map(move |&one| Classic::Exchange(one, symbols[at])));
    let mut widened = None;
    'slips: for slip in
        [Classic::EmptyWord, Classic::Complement, Classic::Reversal].into_iter().chain(exchanges)
    {
        for probe in &judge.probes {
            let (word, verdict) = slip.predicts(probe);
            if judge.work.ask(answer, &word)? != verdict {
                continue 'slips;
            }
        }
        let budget = &modest(judge.work.budget);
        let language = widened.get_or_insert_with(|| language.widened(judge.alphabet(), budget));
        // Not every formalism has every operation.
        let Ok(candidate) = language.clone().and_then(|own| slip.undone(&own, budget)) else {
            continue;
        };
        if let found @ Some(_) = repair(slip, judge.compare(candidate.into())?) {
            return Ok(found);
        }
    }
    Ok(None)
}
