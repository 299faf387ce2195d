//! A grammar that a construction made, as a person would write it.

use indexmap::IndexSet;

use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, Variable};
use crate::automata::{Budget, Limit, Meter};

/// A variable with one rule is written out only if that has at most so many parts.
const LONGEST_INLINED: usize = 12;

impl Grammar {
    /// The same language with fewer variables, which are called `S`, `A`, `B`, … in the order in
    /// which they are met. O(|V| · |G|).
    pub fn tidied(&self, budget: &Budget) -> Result<Grammar, Limit> {
        let (mut grammar, mut meter) =
            (self.remove_useless().without_silent_variables(), Meter::default());
        loop {
            let before = grammar.variable_count();
            grammar = grammar.relettered(&grammar.alike_variables(|_| true, budget)?);
            while let Some(shorter) = grammar.without_one_variable() {
                meter.spend(20 * grammar.rules.len(), budget)?;
                grammar = shorter.remove_useless();
            }
            if grammar.variable_count() == before {
                return Ok(grammar.relettered(&Vec::from_iter(grammar.variables())));
            }
        }
    }

    /// Writes out a variable that has one rule, or that only stands alone in one body.
    fn without_one_variable(&self) -> Option<Grammar> {
        let occurrences = self.occurrences();
        let only_rule = |head| {
            if let &[number] = self.rule_numbers(head) { Some(&self.rules[number]) } else { None }
        };
        if let Some(start) = only_rule(self.start)
            .and_then(Rule::unit)
            .filter(|_| occurrences[self.start.index()].is_empty())
        {
            return Some(self.with_start(start));
        }
        let needless = self.variables().find(|&own| {
            let is_alone =
                matches!(occurrences[own.index()][..], [user] if self.rules[user].body.len() == 1);
            own != self.start
                && (is_alone
                    || only_rule(own).is_some_and(|rule| rule.body.len() <= LONGEST_INLINED))
        })?;
        let mut builder = GrammarBuilder::with_variables_of(self);
        for rule in self.rules.iter().filter(|rule| rule.head != needless) {
            let choices = if rule.body.contains(&needless.into()) { usize::MAX } else { 1 };
            for inner in self.rules_of(needless).take(choices) {
                let each = |part: &Part| {
                    if *part == needless.into() { inner.body.clone() } else { vec![*part] }
                };
                builder.add_rule(rule.head, rule.body.iter().flat_map(each).collect());
            }
        }
        Some(builder.finish(self.start))
    }

    /// One variable for each class, without rules of the form `A -> A`.
    fn relettered(&self, classes: &[Variable]) -> Grammar {
        let mut builder = GrammarBuilder::new(&self.alphabet);
        let mut letters = "SABCDEFGHKMNPQRTUVWXYZ".chars();
        let mut fresh = |builder: &mut GrammarBuilder| match letters.next() {
            Some(letter) => builder.fresh(&letter.to_string()),
            None => builder.numbered("X"),
        };
        let (mut met, mut heads) =
            (IndexSet::from([classes[self.start.index()]]), vec![self.start]);
        let start = fresh(&mut builder);
        for done in 0.. {
            let Some(&head) = heads.get(done) else { break };
            let mut bodies: Vec<&Rule> = self.rules_of(head).collect();
            bodies.sort_by_key(|rule| rule.body.is_empty());
            for rule in bodies {
                let mut renamed = |part: &Part| {
                    let Part::Variable(own) = *part else { return *part };
                    let (index, is_new) = met.insert_full(classes[own.index()]);
                    if is_new {
                        heads.push(own);
                        fresh(&mut builder);
                    }
                    Variable::new(index).into()
                };
                let body: Vec<Part> = rule.body.iter().map(&mut renamed).collect();
                if body != [Variable::new(done).into()] {
                    builder.add_rule(Variable::new(done), body);
                }
            }
        }
        builder.finish(start)
    }
}
