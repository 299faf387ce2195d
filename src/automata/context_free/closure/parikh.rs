//! Parikh's theorem: a regular language with the same letter counts as a grammar's.
//!
//! Newton's method over semilinear sets (Hopkins and Kozen 1999), one component of variables at a
//! time. A component of n variables needs at most n rounds (Esparza, Kiefer and Luttenberger 2010),
//! each solving a linear system with O(n³) operations on sets.

use std::collections::BTreeMap;

use super::semilinear::{Arithmetic, Semilinear};
use super::transducer::Transducer;
use crate::automata::context_free::{Grammar, Part, Variable};
use crate::automata::regular::{Block, Frame, Nfa, Node, NodeId, Regex, RegexBuilder};
use crate::automata::{Alphabet, Budget, Limit, Names, StateId, Symbol};

/// The right side of a linear equation: each unknown's coefficient, and under `None` a constant.
type Equation = BTreeMap<Option<Variable>, Semilinear>;

struct Solver<'a, Axis> {
    grammar: &'a Grammar,
    axis: Axis,
    sets: Arithmetic<'a>,
    /// What is known of the image of each variable.
    images: Vec<Semilinear>,
}

impl<Axis: Fn(Symbol) -> Option<usize>> Solver<'_, Axis> {
    fn image_of<'p>(
        &mut self,
        mut parts: impl Iterator<Item = &'p Part>,
    ) -> Result<Semilinear, Limit> {
        parts.try_fold(self.sets.point(None), |sum, &part| match part {
            Part::Terminal(symbol) => self.sets.sum(&sum, &self.sets.point((self.axis)(symbol))),
            Part::Variable(variable) => self.sets.sum(&sum, &self.images[variable.index()]),
        })
    }

    fn add(
        &mut self,
        equation: &mut Equation,
        key: Option<Variable>,
        more: Semilinear,
    ) -> Result<(), Limit> {
        if !more.is_empty() {
            let term = equation.entry(key).or_default();
            *term = self.sets.union(std::mem::take(term), more)?;
        }
        Ok(())
    }

    /// The rules of `head`, with all but one member of the component replaced by what is known.
    fn linearized(&mut self, head: Variable, members: &[Variable]) -> Result<Equation, Limit> {
        let mut equation = Equation::new();
        for rule in self.grammar.rules_of(head) {
            let is_member =
                |part: &Part| part.variable().is_some_and(|v| members.binary_search(&v).is_ok());
            let mut unknowns: Vec<Option<usize>> =
                (0..rule.body.len()).filter(|&at| is_member(&rule.body[at])).map(Some).collect();
            if unknowns.is_empty() {
                unknowns.push(None);
            }
            for unknown in unknowns {
                let others = rule.body.iter().enumerate().filter(|&(at, _)| Some(at) != unknown);
                let coefficient = self.image_of(others.map(|(_, part)| part))?;
                self.add(
                    &mut equation,
                    unknown.and_then(|at| rule.body[at].variable()),
                    coefficient,
                )?;
            }
        }
        Ok(equation)
    }

    /// Replaces `unknown` in `equation` by `value`.
    fn substitute(
        &mut self,
        equation: &mut Equation,
        unknown: Variable,
        value: &Equation,
    ) -> Result<(), Limit> {
        let Some(factor) = equation.remove(&Some(unknown)) else { return Ok(()) };
        value.iter().try_for_each(|(&key, term)| {
            let product = self.sets.sum(&factor, term)?;
            self.add(equation, key, product)
        })
    }

    /// One round, by Gauss-Jordan elimination with Arden's rule. Returns whether an image grew.
    fn improve(&mut self, members: &[Variable]) -> Result<bool, Limit> {
        let equations = members.iter().map(|&head| self.linearized(head, members));
        let mut equations = equations.collect::<Result<Vec<Equation>, Limit>>()?;
        for (index, &unknown) in members.iter().enumerate().rev() {
            let mut solved = std::mem::take(&mut equations[index]);
            if let Some(cycle) = solved.remove(&Some(unknown)) {
                let star = self.sets.star(&cycle)?;
                for term in solved.values_mut() {
                    *term = self.sets.sum(&star, term)?;
                }
            }
            equations.iter_mut().try_for_each(|other| self.substitute(other, unknown, &solved))?;
            equations[index] = solved;
        }
        let mut grew = false;
        for (member, mut equation) in members.iter().zip(equations) {
            let image = self.sets.tidied(equation.remove(&None).unwrap_or_default())?;
            for part in &image {
                grew = grew || !self.sets.covers(&self.images[member.index()], part)?;
            }
            self.images[member.index()] = image;
        }
        Ok(grew)
    }
}

impl Grammar {
    /// The vectors that count the symbols of each word, each along its `axis`.
    fn counts(
        &self,
        dimension: usize,
        axis: impl Fn(Symbol) -> Option<usize>,
        budget: &Budget,
    ) -> Result<Semilinear, Limit> {
        let grammar = &self.remove_useless();
        let images = vec![Vec::new(); grammar.variable_count()];
        let mut solver = Solver { grammar, axis, sets: Arithmetic::new(dimension, budget), images };
        for members in grammar.components_bottom_up() {
            let mut rules = members.iter().flat_map(|&head| grammar.rules_of(head));
            let branches = rules.any(|rule| {
                rule.variables().filter(|variable| members.binary_search(variable).is_ok()).count()
                    > 1
            });
            // The first round only finds the trees without branching.
            for _ in 0..=if branches { members.len() } else { 0 } {
                if !solver.improve(&members)? {
                    break;
                }
            }
        }
        let mut image = solver.images.swap_remove(grammar.start.index());
        image.sort_unstable();
        Ok(image)
    }

    /// A union of terms u v₁* … vₖ*, where axis `i` is spelt by any of the symbols `axes[i]`.
    fn flat_regex(&self, counts: &Semilinear, axes: &[&[Symbol]]) -> Regex {
        let mut builder = RegexBuilder::default();
        let spell = |builder: &mut RegexBuilder, vector: &[usize]| -> Vec<NodeId> {
            let used = vector.iter().zip(axes).filter(|&(&count, _)| count > 0);
            let powers = used.map(|(&count, symbols)| {
                let letter = builder.class(symbols.to_vec());
                if count == 1 { letter } else { builder.add(Node::Power(letter, count)) }
            });
            powers.collect()
        };
        let mut terms = Vec::new();
        for part in counts {
            let mut factors = spell(&mut builder, &part.base);
            for period in &part.periods {
                let letters = spell(&mut builder, period);
                let word = builder.concat_of(letters);
                factors.push(builder.add(Node::Star(word)));
            }
            terms.push(builder.concat_of(factors));
        }
        let root = builder.union_of(terms);
        builder.finish(root, Some(&self.alphabet))
    }

    /// A regex without nested stars that has the same Parikh image: one term for each linear set.
    pub fn parikh_regex(&self, budget: &Budget) -> Result<Regex, Limit> {
        Ok(self.flat_regex(
            &self.parikh_image(budget)?,
            &self.alphabet.symbols().chunks(1).collect::<Vec<_>>(),
        ))
    }

    /// The letter counts of its words, in the order of the alphabet.
    pub fn parikh_image(&self, budget: &Budget) -> Result<Semilinear, Limit> {
        self.counts(
            self.alphabet.len(),
            |symbol| Some(self.alphabet.letter(symbol)?.index()),
            budget,
        )
    }

    /// The numbers of copies with which the blocks of `frame` spell a word of the language: the
    /// Parikh image after a transducer has written one mark for each copy (Ginsburg and Spanier 1964).
    pub fn exponents(&self, frame: &Frame, budget: &Budget) -> Result<Semilinear, Limit> {
        let marks: Vec<Symbol> = ('a'..).take(frame.stars()).map(Symbol::from).collect();
        let (mut transducer, mut state) = (Transducer::new(1, Names::Numbered), StateId::new(0));
        let mut unused = marks.iter().copied();
        transducer.starts.push(state);
        for block in &frame.0 {
            let (home, mark) =
                (state, matches!(block, Block::Any(_)).then(|| unused.next()).flatten());
            for (at, &symbol) in block.word().iter().enumerate() {
                let is_back = mark.is_some() && at + 1 == block.word().len();
                let next = if is_back { (home, mark) } else { (transducer.add_state(), None) };
                transducer.add_move(
                    (std::mem::replace(&mut state, next.0), Some(symbol)),
                    next,
                    budget,
                )?;
            }
            if mark.is_some() {
                state = transducer.add_state();
                transducer.add_move((home, None), (state, None), budget)?;
            }
        }
        transducer.accepting[state.index()] = true;
        let marked = transducer.image(self, &Alphabet::inferred(marks.iter().copied()), budget)?;
        marked.counts(marks.len(), |symbol| marks.iter().position(|&mark| mark == symbol), budget)
    }

    /// The words over the alphabet that are as long as some word of the language.
    pub fn same_length(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let lengths = self.counts(1, |_| Some(0), budget)?;
        self.flat_regex(&lengths, &[self.alphabet.symbols()]).trim_nfa(budget)
    }

    /// The words with their letters sorted. `None` if they use more than two letters.
    pub fn letter_counts(&self, budget: &Budget) -> Result<Option<Grammar>, Limit> {
        Grammar::letter_counts_of(&self.parikh_regex(budget)?.trim_nfa(budget)?, budget)
    }
}
