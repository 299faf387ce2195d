//! A fooling set: words of which every two are told apart by some suffix.

use super::{Tally, WrongCell, checked_call, items, malformed, pattern};
use crate::automata::language::nerode::separate;
use crate::automata::language::proof::fooling::{Checked, check};
use crate::automata::{Budget, Language, Meter, Selection, Silent, Word};
use crate::diagnostics::{Result, plural};
use crate::eval::{Solution, Value};

const STEPS_PER_PAIR: usize = 1000;

pub struct FoolingSet {
    language: Language,
    /// As many words as the solution's set has. `None` if that is infinite.
    size: Option<usize>,
}

/// Its words, unless there are infinitely many.
fn listed(set: &Language, budget: &Budget) -> Result<Option<Vec<Word>>> {
    let all = Selection { shortest: 0, longest: usize::MAX, most: usize::MAX };
    Ok(set.is_finite(budget)?.then(|| set.words(all, budget)).transpose()?)
}

fn alike([one, other]: [&Word; 2]) -> WrongCell {
    let place = format!("the pair of {} and {}", one.quoted(), other.quoted());
    WrongCell { place, fault: "no suffix tells them apart".into(), fix: None }
}

impl FoolingSet {
    pub fn new(solution: &Solution, budget: &Budget) -> Result<FoolingSet> {
        let arguments = checked_call(solution, "is_fooling_set", "is_fooling_set(L, /a*/)")?;
        let size = listed(&arguments[1].as_language()?, budget)?.map(|words| words.len());
        Ok(FoolingSet { language: arguments[0].as_language()?, size })
    }

    pub fn method(&self) -> String {
        let wanted = match self.size {
            Some(size) => format!("at least {}, as in [\"a\", \"ab\"]", plural(size, "word")),
            None => "infinitely many words, as a regex or as a pattern such as \"a^n b\"".into(),
        };
        format!("Give {wanted}. For each two, some suffix must lead exactly one into the language.")
    }

    fn set(&self, answer: &Value, budget: &Budget) -> Result<Language> {
        if let Some(items) = items(answer, budget)? {
            let word = |item: &Value| {
                item.as_word()
                    .cloned()
                    .map_err(|_| malformed(format!("{} is not in quotes", item.summary())))
            };
            return Ok(Language::of_words(items.iter().map(word).collect::<Result<Vec<_>>>()?));
        }
        let family = answer
            .as_word()
            .ok()
            .map(|text| pattern::read(&text.text(), self.language.alphabet(), true, budget));
        family.transpose()?.flatten().map_or_else(|| answer.as_language(), Ok)
    }

    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let set = self.set(answer, budget)?.read_over(self.language.alphabet(), budget)?;
        let mut tally = Tally { wanted: self.size.unwrap_or(1), ..Tally::default() };
        let whole =
            |fault: String| WrongCell { place: "the size of the set".into(), fault, fix: None };
        let (words, size) = match (listed(&set, budget)?, self.size) {
            (Some(words), Some(size)) => (words, size),
            (Some(_), None) => {
                tally.count(false, || whole("it must be infinite".into()));
                return Ok(tally);
            }
            (None, _) => {
                if let Checked::Alike(pair) = check(&self.language, &set, budget)? {
                    tally.count(false, || alike(pair.each_ref()));
                }
                return Ok(tally);
            }
        };
        // A word is right if it is told apart from all the right ones before it.
        let (mut apart, mut meter) = (Vec::<&Word>::new(), Meter::default());
        for word in &words {
            meter.spend(STEPS_PER_PAIR * apart.len(), budget)?;
            let twin = apart.iter().find_map(|&earlier| {
                let suffix = separate(&self.language, [earlier, word], &mut Silent, budget);
                suffix.map(|suffix| suffix.is_none().then_some(earlier)).transpose()
            });
            match twin.transpose()? {
                Some(earlier) => tally.count(false, || alike([earlier, word])),
                None => apart.push(word),
            }
        }
        if words.len() < size {
            tally.count(false, || {
                whole(format!("it has {}, and needs {size}", plural(words.len(), "word")))
            });
        }
        // One word is a fooling set for any language.
        tally.right = if apart.len() > 1 { apart.len() } else { 0 };
        Ok(tally)
    }
}
