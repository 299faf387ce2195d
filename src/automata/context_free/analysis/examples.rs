//! A word for each rule.

use crate::automata::context_free::{Grammar, Part};
use crate::automata::{Budget, Limit, Meter, Symbol};

impl Grammar {
    /// For each rule, a shortest word whose derivation uses it, unless that has more than `longest`
    /// symbols. Bellman–Ford on the shortest word and the shortest surroundings of each variable.
    pub fn words_through_rules(
        &self,
        longest: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Limit> {
        let mut words: Vec<Option<Vec<Symbol>>> = vec![None; self.variable_count()];
        let mut around: Vec<Option<[Vec<Symbol>; 2]>> = vec![None; self.variable_count()];
        around[self.start.index()] = Some(Default::default());
        let spelt = |parts: &[Part], words: &[Option<Vec<Symbol>>]| {
            let each = |part: &Part| {
                part.variable()
                    .map_or(Some(Vec::from_iter(part.terminal())), |own| words[own.index()].clone())
            };
            Some(parts.iter().map(each).collect::<Option<Vec<_>>>()?.concat())
                .filter(|word| word.len() <= longest)
        };
        let (mut meter, mut has_shrunk, mut found) = (Meter::default(), true, Vec::new());
        while std::mem::take(&mut has_shrunk) {
            found.clear();
            for rule in self.rules.iter() {
                meter.spend(10 * (1 + rule.body.len()).pow(2), budget)?;
                let Some(word) = spelt(&rule.body, &words) else { continue };
                if words[rule.head.index()].as_ref().is_none_or(|own| word.len() < own.len()) {
                    (words[rule.head.index()], has_shrunk) = (Some(word.clone()), true);
                }
                let Some([before, after]) = around[rule.head.index()].clone() else { continue };
                if before.len() + word.len() + after.len() > longest {
                    continue;
                }
                found.push([&before[..], &word, &after].concat());
                for (at, variable) in rule
                    .body
                    .iter()
                    .enumerate()
                    .filter_map(|(at, part)| Some((at, part.variable()?)))
                {
                    let [left, right] = [&rule.body[..at], &rule.body[at + 1..]]
                        .map(|parts| spelt(parts, &words).unwrap_or_default());
                    let wider = [[before.clone(), left].concat(), [right, after.clone()].concat()];
                    if around[variable.index()]
                        .as_ref()
                        .is_none_or(|own| wider.concat().len() < own.concat().len())
                    {
                        (around[variable.index()], has_shrunk) = (Some(wider), true);
                    }
                }
            }
        }
        Ok(found)
    }
}
