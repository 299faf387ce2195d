//! Linear grammars from finite automata, and automata from regular grammars.
//!
//! Hopcroft and Ullman (1979). Each is linear in the size of its input.

use super::layered::Layers;
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Shape, Variable, naming};
use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Budget, Limit, Names, StateId, Symbol};

/// The side of its bodies on which a regular grammar has its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    Right,
    Left,
}

/// `q0` gives `Q0`.
fn variable_name(state: &str) -> String {
    let mut letters = state.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    let capitalized: String = first.into_iter().chain(letters).collect();
    if naming::from_text(&capitalized) == capitalized {
        capitalized
    } else {
        naming::from_text(state)
    }
}

impl Grammar {
    /// A variable for each state, which derives ε if the state accepts. `body` gives the rule for
    /// a move on a symbol into a state.
    pub(in crate::automata::context_free) fn along_moves(
        nfa: &Nfa,
        body: impl Fn(Symbol, Part) -> Vec<Part>,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let mut builder = GrammarBuilder::new(nfa.alphabet());
        let variables: Vec<Variable> = nfa
            .states()
            .map(|state| builder.fresh(&variable_name(&nfa.names().get(state))))
            .collect();
        let start = match *nfa.starts() {
            [only] => variables[only.index()],
            _ => builder.fresh("S"),
        };
        for state in nfa.starts().iter().filter(|_| nfa.starts().len() > 1) {
            builder.push(start, vec![variables[state.index()].into()], budget)?;
        }
        for (state, &head) in nfa.states().zip(&variables) {
            for (label, target) in nfa.moves_from(state) {
                let target = Part::from(variables[target.index()]);
                let symbol = label.map(|letter| nfa.alphabet().symbol(letter));
                builder.push(
                    head,
                    symbol.map_or_else(|| vec![target], |s| body(s, target)),
                    budget,
                )?;
            }
            if nfa.is_accepting(state) {
                builder.push(head, Vec::new(), budget)?;
            }
        }
        Ok(builder.finish(start).remove_useless())
    }

    /// Useless states get no variable.
    pub fn from_nfa(nfa: &Nfa, linearity: Linearity, budget: &Budget) -> Result<Grammar, Limit> {
        match linearity {
            Linearity::Right => Grammar::along_moves(nfa, |a, next| vec![a.into(), next], budget),
            Linearity::Left => {
                Grammar::along_moves(&nfa.reversed(), |a, next| vec![next, a.into()], budget)
            }
        }
    }

    /// A move into an accepting state also gives a rule that ends the word, so only a new start may need an ε-rule.
    /// Useless variables stay.
    pub fn from_nfa_without_epsilon(
        nfa: &Nfa,
        linearity: Linearity,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        if linearity == Linearity::Left {
            return Ok(Grammar::from_nfa_without_epsilon(
                &nfa.reversed(),
                Linearity::Right,
                budget,
            )?
            .reversed());
        }
        let (nfa, mut builder) =
            (nfa.without_epsilon(budget)?, GrammarBuilder::new(nfa.alphabet()));
        let variables =
            Vec::from_iter(nfa.state_names().map(|name| builder.fresh(&variable_name(&name))));
        let has_epsilon = nfa.starts().iter().any(|&state| nfa.is_accepting(state));
        let mut start = variables[nfa.starts()[0].index()];
        if has_epsilon || nfa.starts().len() > 1 {
            start = builder.fresh("S");
            let bodies = nfa.starts().iter().map(|state| vec![variables[state.index()].into()]);
            bodies.chain(has_epsilon.then(Vec::new)).for_each(|body| builder.add_rule(start, body));
        }
        for (from, label, to) in nfa.all_moves() {
            let read =
                Vec::from_iter(label.map(|letter| Part::from(nfa.alphabet().symbol(letter))));
            builder.push(
                variables[from.index()],
                [&read[..], &[variables[to.index()].into()]].concat(),
                budget,
            )?;
            if nfa.is_accepting(to) {
                builder.push(variables[from.index()], read, budget)?;
            }
        }
        Ok(builder.finish(start))
    }

    /// Whether [`Grammar::to_nfa`] has an answer.
    pub fn is_plainly_regular(&self) -> bool {
        let useful = self.remove_useless();
        useful.chomsky_type() == 3 || self.is_finite() || Layers::of(&useful).is_some()
    }

    /// `None` unless the useful rules are right- or left-linear, if only layer by layer, or the
    /// language is finite.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Option<Nfa>, Limit> {
        let grammar = if self.chomsky_type() == 3 { self.clone() } else { self.remove_useless() };
        if grammar.has_shape(Shape::RightLinear) {
            grammar.right_linear_nfa("end", budget).map(Some)
        } else if grammar.has_shape(Shape::LeftLinear) {
            Ok(Some(grammar.reversed().right_linear_nfa("begin", budget)?.reversed()))
        } else if grammar.is_finite() {
            grammar.words_by_length(budget)?.nfa(0..=usize::MAX, budget).map(Some)
        } else {
            Layers::of(&grammar).map(|layers| layers.to_nfa(budget)).transpose()
        }
    }

    /// A state for each variable, and one called `last` for where a body of terminals ends.
    fn right_linear_nfa(&self, last: &str, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(&self.alphabet, self.variable_count());
        let mut names: Vec<String> = self.names.iter().map(|n| naming::bare(n).into()).collect();
        let mut inner_states = vec![0; self.variable_count()];
        let mut end: Option<StateId> = None;
        nfa.start(self.start.vertex());
        for rule in self.rules.iter() {
            let (word, target) = match &rule.body[..] {
                [] => {
                    nfa.accept(rule.head.vertex());
                    continue;
                }
                [word @ .., Part::Variable(next)] => (word, next.vertex()),
                word => {
                    let new_end = || {
                        names.push(last.into());
                        nfa.add_state()
                    };
                    (word, *end.get_or_insert_with(new_end))
                }
            };
            let letter = |part: &Part| self.alphabet.letter(part.terminal()?);
            let mut state = rule.head.vertex();
            for part in &word[..word.len().saturating_sub(1)] {
                let (next, count) = (nfa.add_state(), &mut inner_states[rule.head.index()]);
                *count += 1;
                names.push(format!("{}_{count}", names[rule.head.index()]));
                nfa.add_move(state, letter(part), next);
                state = next;
            }
            nfa.add_move(state, word.last().and_then(letter), target);
            nfa.check(budget)?;
        }
        end.into_iter().for_each(|state| nfa.accept(state));
        Ok(nfa.finish().with_names(Names::given(names)))
    }
}
