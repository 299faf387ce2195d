//! The NFA of a regular grammar whose states are the suffixes of its bodies.
//!
//! Hopcroft and Ullman (1979). It has at most one state for each place in a body.

use crate::automata::context_free::{Grammar, Part, Shape};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Limit, Meter, Names, StateId};

impl Grammar {
    /// `None` unless the rules are all right-linear or all left-linear.
    pub fn suffix_automaton(&self, budget: &Budget) -> Result<Option<Nfa>, Limit> {
        if !self.has_shape(Shape::RightLinear) {
            let mirror =
                self.has_shape(Shape::LeftLinear).then(|| self.reversed().suffix_automaton(budget));
            return Ok(mirror.transpose()?.flatten().map(|nfa| nfa.reversed()));
        }
        let (start, mut meter) = ([Part::from(self.start)], Meter::default());
        let (mut nfa, suffixes) = Nfa::explore::<&[Part], Limit>(
            &self.alphabet,
            [&start[..]],
            |&suffix, out| {
                match suffix {
                    [Part::Terminal(symbol), rest @ ..] => {
                        out.push((self.alphabet.letter(*symbol), rest))
                    }
                    [Part::Variable(head)] => {
                        out.extend(self.rules_of(*head).map(|rule| (None, &rule.body[..])))
                    }
                    _ => {}
                }
                meter.spend(suffix.len(), budget)
            },
            budget,
        )?;
        suffixes
            .iter()
            .position(|suffix| suffix.is_empty())
            .into_iter()
            .for_each(|end| nfa.accept(StateId::new(end)));
        let name = |suffix: &&[Part]| {
            let is_short = suffix.iter().all(|&part| self.part_text(part).chars().count() == 1);
            let text = self.body_text(suffix);
            format!("[{}]", if is_short { text.replace(' ', "") } else { text })
        };
        Ok(Some(nfa.finish().with_names(Names::given(suffixes.iter().map(name).collect()))))
    }
}
