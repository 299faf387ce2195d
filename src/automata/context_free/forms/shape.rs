//! Tests of the form of a grammar's rules. Each is linear in the size of the grammar.

use crate::automata::context_free::{Grammar, Part, Rule};

fn all_terminals(parts: &[Part]) -> bool {
    parts.iter().all(|part| part.terminal().is_some())
}

impl Grammar {
    /// The first rule whose body does not `fit`. Only a start on no right side may have ε.
    fn misfit(&self, fits: impl Fn(&[Part]) -> bool) -> Option<&Rule> {
        let may_vanish = !self.occurs_in_a_body(self.start);
        self.rules.iter().find(|rule| match rule.body[..] {
            [] => !(may_vanish && rule.head == self.start),
            _ => !fits(&rule.body),
        })
    }

    pub fn is_cnf(&self) -> bool {
        let fits = |body: &[Part]| {
            matches!(body, [Part::Terminal(_)] | [Part::Variable(_), Part::Variable(_)])
        };
        self.misfit(fits).is_none()
    }

    pub fn is_gnf(&self) -> bool {
        let fits = |body: &[Part]| {
            all_terminals(&body[..1]) && body[1..].iter().all(|part| part.variable().is_some())
        };
        self.misfit(fits).is_none()
    }

    /// Whether each body is a word, perhaps with a variable after it.
    pub fn is_right_linear(&self) -> bool {
        self.rules.iter().all(|r| r.body.split_last().is_none_or(|(_, rest)| all_terminals(rest)))
    }

    /// Whether each body is a word, perhaps with a variable before it.
    pub fn is_left_linear(&self) -> bool {
        self.rules.iter().all(|r| r.body.split_first().is_none_or(|(_, rest)| all_terminals(rest)))
    }

    /// 3 for a left- or right-linear grammar, and otherwise 2.
    pub fn chomsky_type(&self) -> u8 {
        if self.is_right_linear() || self.is_left_linear() { 3 } else { 2 }
    }
}
