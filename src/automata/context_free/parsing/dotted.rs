//! Dotted rules, numbered so that moving the dot adds one.

use crate::automata::Symbol;
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, Variable};

/// A rule with a dot in its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(u32);

impl Slot {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn next(self) -> Slot {
        Slot(self.0 + 1)
    }

    pub fn previous(self) -> Slot {
        Slot(self.0 - 1)
    }
}

/// What stands after a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum After {
    Terminal(Symbol),
    Variable(Variable),
    /// Nothing is left of a rule with this head.
    End(Variable),
}

#[derive(Clone, Debug)]
pub struct Dotted {
    /// The grammar with a new start, whose one rule `S' -> S` comes last.
    pub grammar: Grammar,
    pub nullable: Vec<bool>,
    after: Vec<After>,
    rule_numbers: Vec<usize>,
    /// For each rule, its slot with the dot in front.
    openings: Vec<Slot>,
}

impl Dotted {
    pub fn new(grammar: &Grammar) -> Dotted {
        let mut builder = GrammarBuilder::copy_of(grammar);
        let start = builder.fresh(grammar.name(grammar.start));
        builder.add_rule(start, vec![grammar.start.into()]);
        let grammar = builder.finish(start);
        let (mut after, mut rule_numbers, mut openings) = (Vec::new(), Vec::new(), Vec::new());
        for (number, rule) in grammar.rules.iter().enumerate() {
            openings.push(Slot(after.len() as u32));
            after.extend(rule.body.iter().map(|&part| match part {
                Part::Terminal(symbol) => After::Terminal(symbol),
                Part::Variable(variable) => After::Variable(variable),
            }));
            after.push(After::End(rule.head));
            rule_numbers.resize(after.len(), number);
        }
        Dotted { nullable: grammar.nullable_marks(), grammar, after, rule_numbers, openings }
    }

    pub fn slots(&self) -> impl ExactSizeIterator<Item = Slot> + use<> {
        (0..self.after.len() as u32).map(Slot)
    }

    /// `S' -> · S`
    pub fn initial(&self) -> Slot {
        self.accepting().previous()
    }

    /// `S' -> S ·`
    pub fn accepting(&self) -> Slot {
        Slot(self.after.len() as u32 - 1)
    }

    #[inline]
    pub fn after(&self, slot: Slot) -> After {
        self.after[slot.index()]
    }

    pub fn rule_number(&self, slot: Slot) -> usize {
        self.rule_numbers[slot.index()]
    }

    pub fn rule(&self, slot: Slot) -> &Rule {
        &self.grammar.rules[self.rule_number(slot)]
    }

    /// The parts before and after the dot.
    pub fn halves(&self, slot: Slot) -> (&[Part], &[Part]) {
        self.rule(slot).body.split_at(slot.index() - self.openings[self.rule_number(slot)].index())
    }

    /// For each rule of `head`, the slots with the dot in front and at the end.
    pub fn rules_of(&self, head: Variable) -> impl Iterator<Item = (Slot, Slot)> {
        self.grammar.rule_numbers(head).iter().map(|&number| {
            let opening = self.openings[number];
            (opening, Slot(opening.0 + self.grammar.rules[number].body.len() as u32))
        })
    }

    /// `A -> a · B`
    pub fn text(&self, slot: Slot) -> String {
        let (before, after) = self.halves(slot);
        let texts = |parts: &[Part]| -> Vec<String> {
            parts.iter().map(|&part| self.grammar.part_text(part)).collect()
        };
        let body = [texts(before), vec!["·".into()], texts(after)].concat().join(" ");
        format!("{} -> {body}", self.grammar.name(self.rule(slot).head))
    }
}
