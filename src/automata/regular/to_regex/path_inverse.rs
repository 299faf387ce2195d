//! The inverse of algorithm A, which also tests whether a regex is one of its outputs.
//!
//! After Lemma 1.1.3 of Ušćumlić (1979). Linear in the regex, apart from one run of A.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Layout;
use super::paths::{MOST_VERTICES, paths};
use crate::automata::regular::{Dfa, NfaBuilder, Node, NodeId, Regex};
use crate::automata::{Budget, Letter, Limit, Names, StateId, Symbol};

/// Why a regex is no output of algorithm A.
#[derive(Clone, Copy, Debug)]
pub enum PathFlaw {
    OtherRegex,
    UnionAsFactor,
    EmptySet,
    CycleWithoutLastLetter,
    Nondeterministic,
}

/// The source that the terms of `regex` trace out, which is the only one for which A could give it.
pub fn traced_source(regex: &Regex, budget: &Budget) -> Result<Result<Dfa, PathFlaw>, Limit> {
    let regex = regex.expanded(budget)?;
    if regex.star_height() > MOST_VERTICES {
        return Err(Limit::PathVertices(MOST_VERTICES));
    }
    let mut walker = Walker {
        regex: &regex,
        nfa: NfaBuilder::new(regex.alphabet(), 1),
        edges: FxHashMap::default(),
    };
    walker.nfa.start(StateId::new(0));
    for term in regex.terms(regex.root()) {
        match walker.walk(&regex.factors(term), StateId::new(0)) {
            Ok(end) => walker.nfa.accept(end),
            Err(reason) => return Ok(Err(reason)),
        }
    }
    Ok(
        Ok(Dfa::from_deterministic(&walker.nfa.finish(), budget)?
            .with_names(Names::plain_numbers())),
    )
}

/// The source G with A(G) = `regex`, up to the order and bracketing of terms; or why there is none.
pub fn source_of_paths(regex: &Regex, budget: &Budget) -> Result<Result<Dfa, PathFlaw>, Limit> {
    let (source, regex) = match traced_source(regex, budget)? {
        Ok(source) => (source, regex.expanded(budget)?),
        flaw => return Ok(flaw),
    };
    let letters = usize::try_from(regex.width()).unwrap_or(usize::MAX);
    let mut forms = IndexSet::default();
    let output = paths(&source, Layout::Terms, &budget.clone().with_max_states(letters))
        .map(|analysis| analysis.regex());
    Ok(match output {
        Ok(output) if canonical(&output, &mut forms) == canonical(&regex, &mut forms) => Ok(source),
        Ok(_) | Err(Limit::RegexSize(_)) => Err(PathFlaw::OtherRegex),
        Err(limit) => return Err(limit),
    })
}

struct Walker<'a> {
    regex: &'a Regex,
    nfa: NfaBuilder,
    edges: FxHashMap<(StateId, Option<Letter>), StateId>,
}

impl Walker<'_> {
    /// The target of an edge, which leads to `otherwise` or a new vertex if it is missing.
    fn edge(&mut self, from: StateId, symbol: Symbol, otherwise: Option<StateId>) -> StateId {
        let label = self.regex.alphabet().letter(symbol);
        *self.edges.entry((from, label)).or_insert_with(|| {
            let to = otherwise.unwrap_or_else(|| self.nfa.add_state());
            self.nfa.add_move(from, label, to);
            to
        })
    }

    fn walk(&mut self, factors: &[NodeId], mut vertex: StateId) -> Result<StateId, PathFlaw> {
        for &factor in factors {
            match *self.regex.node(factor) {
                Node::Epsilon => {}
                Node::Symbol(symbol) => vertex = self.edge(vertex, symbol, None),
                Node::Star(cycles) => self
                    .regex
                    .terms(cycles)
                    .into_iter()
                    .try_for_each(|cycle| self.close_cycle(cycle, vertex))?,
                Node::Union(..) => return Err(PathFlaw::UnionAsFactor),
                _ => return Err(PathFlaw::EmptySet),
            }
        }
        Ok(vertex)
    }

    fn close_cycle(&mut self, cycle: NodeId, vertex: StateId) -> Result<(), PathFlaw> {
        let mut factors = self.regex.factors(cycle);
        let Some(&Node::Symbol(last)) = factors.pop().map(|last| self.regex.node(last)) else {
            return Err(PathFlaw::CycleWithoutLastLetter);
        };
        let end = self.walk(&factors, vertex)?;
        if self.edge(end, last, Some(vertex)) == vertex {
            Ok(())
        } else {
            Err(PathFlaw::Nondeterministic)
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Canonical {
    Leaf(Node),
    Star(usize),
    Sum(Vec<usize>),
    Product(Vec<usize>),
}

/// A number that two regexes share exactly if they differ only in bracketing and the order of
/// terms.
pub(super) fn canonical(regex: &Regex, forms: &mut IndexSet<Canonical, FxBuildHasher>) -> usize {
    let mut numbers: FxHashMap<NodeId, usize> = FxHashMap::default();
    let mut pending = vec![regex.root()];
    while let Some(&id) = pending.last() {
        let operands = match *regex.node(id) {
            Node::Union(..) => regex.terms(id),
            Node::Concat(..) => regex.factors(id),
            Node::Star(inner) => vec![inner],
            _ => Vec::new(),
        };
        let Some(mut parts) = operands
            .iter()
            .map(|operand| numbers.get(operand).copied())
            .collect::<Option<Vec<_>>>()
        else {
            pending.extend(operands.into_iter().filter(|operand| !numbers.contains_key(operand)));
            continue;
        };
        let form = match regex.node(id) {
            Node::Union(..) => {
                parts.sort_unstable();
                Canonical::Sum(parts)
            }
            Node::Concat(..) => Canonical::Product(parts),
            Node::Star(_) => Canonical::Star(parts[0]),
            leaf => Canonical::Leaf(leaf.clone()),
        };
        numbers.insert(id, forms.insert_full(form).0);
        pending.pop();
    }
    numbers[&regex.root()]
}
