//! The grammar of a PDA as two textbooks write it: with every triple, and with pairs of states.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Move, Pda};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, Variable, naming};
use crate::automata::{Budget, Limit, Meter, StateId, Symbol, tuples};

/// A rule A_pq -> a A_rs b, with the move that pushes a symbol and the one that pops it.
pub type Bracket<'a> = (Rule, [&'a Move; 2]);

impl Pda {
    /// A rule for each move and each choice of states, useful or not.
    ///
    /// Hopcroft and Ullman (1979). A move that pushes k symbols gives nᵏ rules for n states.
    pub fn grammar_of_all_triples(&self, budget: &Budget) -> Result<Grammar, Limit> {
        let machine = self.emptying_one_by_one(budget)?.pda;
        let (mut builder, mut meter) = (GrammarBuilder::new(&self.alphabet), Meter::default());
        let (start, states) = (builder.fresh("S"), Vec::from_iter(machine.states()));
        let mut variables: FxHashMap<(StateId, Symbol, StateId), Variable> = FxHashMap::default();
        let opening =
            Move::new((machine.start, None, &[]), (machine.start, &machine.initial_stack));
        for step in [&opening].into_iter().chain(machine.moves()) {
            for between in tuples(&vec![states.clone(); step.push.len()]) {
                meter.spend(1 + between.len(), budget)?;
                let mut triple = |from, top, to| {
                    let new =
                        || builder.fresh(&naming::from_text(&machine.triple_text(from, top, to)));
                    *variables.entry((from, top, to)).or_insert_with(new)
                };
                let route = [&[step.to], &between[..]].concat();
                let head = step
                    .pop
                    .first()
                    .map_or(start, |&top| triple(step.from, top, route[between.len()]));
                let rest = step
                    .push
                    .iter()
                    .zip(route.windows(2))
                    .map(|(&top, ends)| triple(ends[0], top, ends[1]).into());
                let body = step.read.map(Part::from).into_iter().chain(rest).collect();
                builder.push(head, body, budget)?;
            }
        }
        Ok(builder.finish(start))
    }

    /// The variable A_pq derives the words that lead from p to q between empty stacks. The machine must be in
    /// [`PdaForm::PushOrPop`](super::PdaForm::PushOrPop). Only useful variables are built.
    ///
    /// Sipser (2013). O(n³ + m²) rules for n states and m moves.
    pub fn grammar_of_pairs(&self, budget: &Budget) -> Result<(Grammar, Vec<Bracket<'_>>), Limit> {
        let (mut meter, mut matching) = (Meter::default(), Vec::new());
        for push in self.moves.iter().filter(|step| step.pop.is_empty()) {
            meter.spend(self.moves.len(), budget)?;
            matching.extend(
                self.moves.iter().filter(|pop| pop.pop == push.push).map(|pop| [push, pop]),
            );
        }
        let is_joined = self.joined_pairs(&matching, &mut meter, budget)?;
        let is_joined = |from: StateId, to: StateId| is_joined[from.index()][to.index()];

        let mut builder = GrammarBuilder::new(&self.alphabet);
        let mut variables: IndexMap<[StateId; 2], Variable, FxBuildHasher> = IndexMap::default();
        let pair = |variables: &mut IndexMap<_, Variable, _>,
                    builder: &mut GrammarBuilder,
                    ends: [StateId; 2]| {
            let name = || format!("A_{}{}", self.names.get(ends[0]), self.names.get(ends[1]));
            *variables.entry(ends).or_insert_with(|| builder.fresh(&naming::from_text(&name())))
        };
        let end = self.states().find(|&state| self.is_accepting(state)).unwrap_or(self.start);
        let start = pair(&mut variables, &mut builder, [self.start, end]);
        let (mut done, mut brackets) = (0, Vec::new());
        while let Some((&[from, to], &head)) = variables.get_index(done) {
            meter.spend(matching.len() + self.state_count(), budget)?;
            for &[push, pop] in &matching {
                if (push.from, pop.to) == (from, to) && is_joined(push.to, pop.from) {
                    let inner = pair(&mut variables, &mut builder, [push.to, pop.from]);
                    let parts =
                        [push.read.map(Part::from), Some(inner.into()), pop.read.map(Part::from)];
                    let body = Vec::from_iter(parts.into_iter().flatten());
                    builder.push(head, body.clone(), budget)?;
                    brackets.push((Rule { head, body }, [push, pop]));
                }
            }
            for middle in
                self.states().filter(|&middle| is_joined(from, middle) && is_joined(middle, to))
            {
                let body = [[from, middle], [middle, to]]
                    .map(|ends| pair(&mut variables, &mut builder, ends).into());
                builder.push(head, body.into(), budget)?;
            }
            if from == to {
                builder.push(head, Vec::new(), budget)?;
            }
            done += 1;
        }
        Ok((builder.finish(start), brackets))
    }

    /// For each two states, whether a run leads from the one to the other between empty stacks.
    fn joined_pairs(
        &self,
        matching: &[[&Move; 2]],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Vec<bool>>, Limit> {
        let count = self.state_count();
        budget.check_items::<bool>(count.saturating_mul(count))?;
        let mut is_joined = vec![vec![false; count]; count];
        let mut pending = Vec::from_iter((0..count).map(|state| (state, state)));
        while let Some((from, to)) = pending.pop() {
            if std::mem::replace(&mut is_joined[from][to], true) {
                continue;
            }
            meter.spend(count + matching.len(), budget)?;
            let around = matching
                .iter()
                .filter(|[push, pop]| (push.to.index(), pop.from.index()) == (from, to));
            pending.extend(around.map(|[push, pop]| (push.from.index(), pop.to.index())));
            pending.extend((0..count).filter(|&next| is_joined[to][next]).map(|next| (from, next)));
            pending.extend(
                (0..count).filter(|&earlier| is_joined[earlier][from]).map(|earlier| (earlier, to)),
            );
        }
        Ok(is_joined)
    }
}
