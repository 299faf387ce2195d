//! The normal forms of a PDA, in which each move does little.
//!
//! Hopcroft and Ullman (1979), and Sipser (2013). A move becomes a chain with a link for each symbol that it pops or
//! pushes. A link that must work under any top is written once for each stack symbol.

use super::{Acceptance, Move, Pda, PdaBuilder};
use crate::automata::{Budget, Limit, StateId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PdaForm {
    /// No move pushes more than two symbols.
    PushTwo,
    /// Each move pops the top X, keeps it, or makes it Y X.
    Restricted,
    /// Each move pushes one symbol or pops one. The stack is empty at the start, and in the one accepting state.
    PushOrPop,
}

/// A machine in a normal form. It has the states of the old one under their numbers.
pub struct Reformed {
    pub pda: Pda,
    /// What now lies under the stack, if that was needed.
    pub marker: Option<Symbol>,
    /// The moves that put the marker there or remove it.
    pub added: Vec<Move>,
    /// Each move that did not fit, with those that stand for it.
    pub cuts: Vec<(Move, Vec<Move>)>,
}

/// The ways to make one link of a chain: what each pops, and what it pushes.
type Link = Vec<[Vec<Symbol>; 2]>;

fn popping(symbol: Symbol) -> Link {
    vec![[vec![symbol], Vec::new()]]
}

fn pushing(symbol: Symbol) -> Link {
    vec![[Vec::new(), vec![symbol]]]
}

impl PdaForm {
    fn admits(self, Move { pop, push, .. }: &Move) -> bool {
        match self {
            PdaForm::PushTwo => push.len() <= 2,
            PdaForm::Restricted => {
                pop.len() == 1 && push.len() <= 2 && push.last().is_none_or(|&own| own == pop[0])
            }
            PdaForm::PushOrPop => pop.len() + push.len() == 1,
        }
    }

    /// The chain for a move that does not fit. `tops` are all stack symbols, with the marker last.
    fn links(self, Move { pop, push, .. }: &Move, tops: &[Symbol]) -> Vec<Link> {
        match self {
            PdaForm::PushTwo => {
                let link = |(number, pair): (usize, &[Symbol])| {
                    vec![[
                        if number == 0 { pop.clone() } else { pair[1..].to_vec() },
                        pair.to_vec(),
                    ]]
                };
                push.windows(2).rev().enumerate().map(link).collect()
            }
            PdaForm::PushOrPop if pop.is_empty() && push.is_empty() => {
                vec![pushing(tops[tops.len() - 1]), popping(tops[tops.len() - 1])]
            }
            PdaForm::PushOrPop => pop
                .iter()
                .copied()
                .map(popping)
                .chain(push.iter().rev().copied().map(pushing))
                .collect(),
            PdaForm::Restricted => {
                // A symbol that is popped last and pushed first only has to be looked at.
                let mut known = pop.last().filter(|&last| push.last() == Some(last));
                let [pop, push] =
                    [pop, push].map(|own| &own[..own.len() - usize::from(known.is_some())]);
                let over = |known: Option<&Symbol>, new: &[Symbol]| -> Link {
                    let tops = known.map_or(tops, std::slice::from_ref);
                    tops.iter().map(|&top| [vec![top], [new, &[top]].concat()]).collect()
                };
                let mut links = Vec::from_iter(pop.iter().copied().map(popping));
                if push.is_empty() && (known.is_some() || pop.is_empty()) {
                    links.push(over(known, &[]));
                }
                links.extend(push.iter().rev().map(|new| over(known.replace(new), &[*new])));
                links
            }
        }
    }
}

impl Pda {
    pub fn in_form(&self, form: PdaForm, budget: &Budget) -> Result<Reformed, Limit> {
        let marker = self.unused_marker();
        let tops = [self.stack_alphabet().symbols(), &[marker]].concat();
        let needs_marker = match form {
            PdaForm::PushTwo => false,
            PdaForm::Restricted => !self.moves.iter().all(|step| form.admits(step)),
            PdaForm::PushOrPop => !self.has_one_clean_exit(budget)?,
        };
        let (mut pda, mut names) =
            (PdaBuilder::new(&self.alphabet, self.state_count()), Vec::new());
        let mut new_state = |pda: &mut PdaBuilder, name: String| {
            names.push(name);
            pda.add_state()
        };
        let (mut start, mut stack, mut acceptance) =
            (self.start, self.initial_stack.to_vec(), self.acceptance);
        let mut finals =
            Vec::from_iter(self.states().filter(|&state| self.accepts_in(state, true)));
        let mut added = Vec::new();
        stack.extend(needs_marker.then_some(marker));
        if needs_marker && form == PdaForm::PushOrPop {
            start = new_state(&mut pda, "s".into());
            added.push(Move::new((start, None, &[]), (self.start, &std::mem::take(&mut stack))));
            if acceptance == Acceptance::FinalState {
                let drain = new_state(&mut pda, "drain".into());
                finals.push(drain);
                for &from in &finals {
                    let others = tops[..tops.len() - 1].iter();
                    added.extend(others.map(|&top| Move::new((from, None, &[top]), (drain, &[]))));
                    budget.check_items::<Move>(added.len())?;
                }
            }
            acceptance = Acceptance::FinalState;
        }
        if needs_marker && (form == PdaForm::PushOrPop || acceptance != Acceptance::FinalState) {
            let end = new_state(&mut pda, "f".into());
            added.extend(finals.iter().map(|&from| Move::new((from, None, &[marker]), (end, &[]))));
            finals = vec![end];
        }
        finals.into_iter().for_each(|state| pda.accept(state));

        let (mut cuts, mut inner_states) = (Vec::new(), 0);
        for step in self.moves.iter().chain(&added) {
            if form.admits(step) {
                pda.push(step.clone(), budget)?;
                continue;
            }
            let (links, mut chain) = (form.links(step, &tops), Vec::new());
            let (mut from, mut read, last) = (step.from, step.read, links.len() - 1);
            for (number, link) in links.into_iter().enumerate() {
                inner_states += usize::from(number < last);
                let to = if number < last {
                    new_state(&mut pda, format!("t{inner_states}"))
                } else {
                    step.to
                };
                chain.extend(link.into_iter().map(|[pop, push]| Move {
                    from,
                    read,
                    pop,
                    to,
                    push,
                }));
                (from, read) = (to, None);
            }
            chain.iter().try_for_each(|link| pda.push(link.clone(), budget))?;
            cuts.push((step.clone(), chain));
        }
        let pda = pda.finish(start, stack, acceptance).with_names(self.names_with(names));
        Ok(Reformed { pda, marker: needs_marker.then_some(marker), added, cuts })
    }

    /// Whether the stack is empty at the start, and whenever a run is in the one accepting state.
    fn has_one_clean_exit(&self, budget: &Budget) -> Result<bool, Limit> {
        let finals: Vec<StateId> =
            self.states().filter(|&state| self.is_accepting(state)).collect();
        let (&[end], [], Acceptance::FinalState) =
            (&finals[..], &self.initial_stack[..], self.acceptance)
        else {
            return Ok(false);
        };
        let mut pda = PdaBuilder::new(&self.alphabet, self.state_count());
        self.moves.iter().try_for_each(|step| pda.push(step.clone(), budget))?;
        let untidy = pda.add_state();
        pda.accept(untidy);
        for &top in self.stack_alphabet().symbols() {
            pda.add_move(Move::new((end, None, &[top]), (untidy, &[])));
        }
        Ok(pda
            .finish(self.start, Vec::new(), Acceptance::FinalState)
            .to_grammar(budget)?
            .is_empty())
    }
}
