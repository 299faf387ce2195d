//! Boolean operations on finite automata, whose result is large and is built only when it is needed.
//!
//! Membership, emptiness and inclusion need few of its states, or none. For anything else it is built
//! as it would have been at once, and from then on has that machine's form.

use std::sync::{Arc, OnceLock};

use super::{Derivation, Derived, Form, Language};
use crate::automata::regular::{Nfa, NfaBuilder, Scouts, SetOperation};
use crate::automata::{Alphabet, Budget, Error, Limit};

/// A result of up to this many states is built at once.
const FEW_STATES: usize = 1 << 10;
/// So is one that would wait for more operations than this.
const MOST_OPERATIONS: usize = 200;
const MOST_TERMS: usize = 64;

#[derive(Debug)]
pub struct Pending {
    pub(super) derived: Derived,
    /// That of the machine that it will be.
    pub(super) kind: &'static str,
    operations: usize,
    pub(super) built: OnceLock<Language>,
}

/// The words that are in all of the first machines, and in none of the others.
type Term = [Vec<Language>; 2];

impl Pending {
    /// An operand that nothing else refers to is not kept.
    pub(super) fn build(&self, budget: &Budget) -> Result<Language, Limit> {
        let operand = |own: &Language| match own.as_pending() {
            Some(pending) if Arc::strong_count(&own.0) == 1 => pending.build(budget),
            _ => own.settle(budget).map(|()| own.clone()),
        };
        let operands: Vec<_> =
            self.derived.operands.iter().map(operand).collect::<Result<_, _>>()?;
        apply(self.derived.operation, &operands, budget).map_err(|error| match error {
            Error::Limit(limit) => limit,
            _ => Limit::States(budget.max_states()),
        })
    }
}

fn apply(operation: Derivation, operands: &[Language], budget: &Budget) -> Result<Language, Error> {
    match operation {
        Derivation::Set(operation) => operands[0].combine(&operands[1], operation, budget),
        _ => operands[0].complement(budget),
    }
}

/// A union, an intersection, a difference or a complement, which is put off if it is a large automaton.
pub fn when_needed(
    operation: Derivation,
    operands: &[Language],
    budget: &Budget,
) -> Result<Language, Error> {
    let operations = 1 + operands
        .iter()
        .filter_map(Language::as_pending)
        .map(|own| own.operations)
        .sum::<usize>();
    if !operands.iter().all(Language::is_automaton_or_regex) || operations > MOST_OPERATIONS {
        // A finite set is sifted by asking the other operand about its words.
        let is_listed = |side: usize| operands[side].listed_words().is_some();
        let sifts = match operation {
            Derivation::Set(SetOperation::Intersection) => is_listed(0) || is_listed(1),
            Derivation::Set(SetOperation::Difference) => is_listed(0),
            _ => false,
        };
        if !sifts {
            operands.iter().try_for_each(|own| own.settle(budget))?;
        }
        return apply(operation, operands, budget);
    }
    let is_large = |own: &Language| match own.form() {
        Form::Nfa(nfa) => nfa.state_count() > FEW_STATES,
        _ => false,
    };
    let is_cheap =
        operation == Derivation::Set(SetOperation::Union) || !operands.iter().any(is_large);
    if operations == 1 && is_cheap {
        match apply(
            operation,
            operands,
            &budget.clone().with_max_states(FEW_STATES.min(budget.max_states())),
        ) {
            Err(Error::Limit(Limit::States(_))) => {}
            built => return built,
        }
    }
    let built = |own: &Language| match &own.0.form {
        Form::Pending(pending) => pending.built.get().unwrap_or(own).clone(),
        _ => own.clone(),
    };
    let is_deterministic =
        operation == Derivation::Complement || operands.iter().all(|own| own.kind() == "dfa");
    Ok(Language::new(Form::Pending(Arc::new(Pending {
        derived: Derived::new(operation, operands.iter().map(built).collect())?,
        kind: if is_deterministic { "dfa" } else { "nfa" },
        operations,
        built: OnceLock::new(),
    }))))
}

impl Language {
    pub(super) fn as_pending(&self) -> Option<&Pending> {
        if let Form::Pending(pending) = self.form() { Some(pending) } else { None }
    }

    /// Builds it if that was put off.
    pub(crate) fn settle(&self, budget: &Budget) -> Result<(), Limit> {
        if let Some(pending) = self.as_pending() {
            let built = pending.build(budget)?;
            pending.built.get_or_init(|| built);
        }
        Ok(())
    }
}

fn in_both(left: Vec<Term>, right: Vec<Term>) -> Option<Vec<Term>> {
    let joined = |a: &Term, b: &Term| [0, 1].map(|side| [&a[side][..], &b[side]].concat());
    (left.len() * right.len() <= MOST_TERMS)
        .then(|| left.iter().flat_map(|a| right.iter().map(move |b| joined(a, b))).collect())
}

/// The disjunctive normal form of the words over `whole` that it has, or else of those that it lacks.
/// `None` if that is long.
fn terms(language: &Language, has: bool, whole: &Alphabet) -> Option<Vec<Term>> {
    let Some(Pending { derived, .. }) = language.as_pending() else {
        let mut term = Term::default();
        term[usize::from(!has)].push(language.clone());
        return Some(vec![term]);
    };
    let first = &derived.operands[0];
    let (operation, left, right) = match derived.operation {
        Derivation::Set(operation) => (operation, first, &derived.operands[1]),
        _ if first.alphabet() == whole => return terms(first, !has, whole),
        _ => (SetOperation::Difference, &Nfa::universal(first.alphabet()).into(), first),
    };
    let left = terms(left, has, whole)?;
    let right = terms(right, has != (operation == SetOperation::Difference), whole)?;
    if has == (operation == SetOperation::Union) {
        Some([left, right].concat())
    } else {
        in_both(left, right)
    }
}

/// Searches that between them cover the words which `has` has and `lacks` lacks, without building either.
/// They keep to the words of `within`, which must be trim.
pub(super) fn scouts(
    has: &Language,
    lacks: &Language,
    within: Option<&Arc<Nfa>>,
    budget: &Budget,
) -> Result<Option<Vec<Scouts>>, Error> {
    let whole = has.alphabet().union(lacks.alphabet());
    let both = terms(has, true, &whole).zip(terms(lacks, false, &whole));
    let Some(terms) = both.and_then(|(has, lacks)| in_both(has, lacks)) else { return Ok(None) };
    let search = |[inside, outside]: Term| {
        let mut inside: Vec<_> =
            inside.iter().map(|own| own.trim_nfa(budget)).collect::<Result<_, _>>()?;
        inside.dedup_by(|a, b| Arc::ptr_eq(a, b));
        inside.extend(within.cloned());
        inside.extend(inside.is_empty().then(|| Nfa::universal(&whole).into()));
        let mut union = NfaBuilder::new(&whole, 0);
        for own in outside {
            let (starts, finals) = union.embed(&*own.trim_nfa(budget)?);
            starts.into_iter().for_each(|state| union.start(state));
            finals.into_iter().for_each(|state| union.accept(state));
        }
        Ok(Scouts::new(inside, union.finish().into()))
    };
    terms.into_iter().map(search).collect::<Result<_, _>>().map(Some)
}
