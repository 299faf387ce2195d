//! The smallest change that makes a wrong answer right.
//!
//! The search is guided by counterexamples, as in Solar-Lezama and others (2006). A candidate is first
//! tried on the words that have refuted others, and only one that survives them all is compared with
//! the solution. Any repair must change the verdict on the word at hand, so only the edits that can do
//! so are tried.

mod classic;
mod judge;
mod machines;
mod regexes;
mod rules;
mod situations;
mod vocabulary;

pub use self::classic::Classic;
use self::judge::{Judge, Probe, Verdict, Work};
pub use self::machines::MachineEdit;
pub use self::regexes::RegexEdit;
pub use self::rules::RuleEdit;
use super::blueprint::{Blueprint, Kind};
use super::regular::Transducer;
use super::{Basis, Budget, Error, Form, Model, Reference, Symbol, Word, sequences};

/// What the answer should have been.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// These words. A Turing machine gets `steps` for each.
    Words {
        reference: &'a Reference,
        steps: u64,
    },
    Outputs(&'a Transducer),
}

/// A way to make an answer right. It has edits, or is classic, or both.
#[derive(Clone, Debug)]
pub struct Repair {
    pub edits: Edits,
    pub classic: Option<Classic>,
    pub repaired: Model,
    /// How far `repaired` is known to be right.
    pub basis: Basis,
}

#[derive(Clone, Debug)]
pub enum Edits {
    None,
    /// With the machine before them.
    Machine(Box<Blueprint>, Vec<MachineEdit>),
    Regex(RegexEdit),
    /// With the grammar before it.
    Rule(super::turing::Unrestricted, RuleEdit),
}

impl Repair {
    pub fn edit_count(&self) -> usize {
        match &self.edits {
            Edits::None => 0,
            Edits::Machine(_, edits) => edits.len(),
            Edits::Regex(_) | Edits::Rule(..) => 1,
        }
    }

    /// Whether a single mistake explains all that is wrong.
    pub fn is_one_slip(&self) -> bool {
        self.classic.is_some() || self.edit_count() == 1
    }
}

/// An answer in a form that is quick to change and to run.
trait Draft: Sized {
    type Edit;

    /// The edits that may change the verdict on `flaw`, the likeliest first.
    fn edits(&self, flaw: &Probe, work: &mut Work) -> Result<Vec<Self::Edit>, Error>;

    /// `None` if the result is malformed.
    fn edited(&self, edit: &Self::Edit, work: &mut Work) -> Result<Option<Self>, Error>;

    /// `None` if the run is too long to wait for.
    fn accepts(&self, word: &[Symbol], work: &mut Work) -> Result<Option<bool>, Error>;

    fn model(&self, budget: &Budget) -> Result<Model, Error>;
}

struct Found<Edit> {
    edits: Vec<Edit>,
    repaired: Model,
    basis: Basis,
}

/// Looks for up to two edits of a finite automaton, or one of anything else, and for a classic slip.
/// `answer` must be wrong on `witness`. If the budget's steps do not suffice, that is an error, so
/// `None` means that every candidate was tried.
///
/// A DFA of n states has O(n l) candidates for each edit, where l is the length of a counterexample.
pub fn smallest_repair(
    answer: &Model,
    goal: Goal,
    witness: &Word,
    budget: &Budget,
) -> Result<Option<Repair>, Error> {
    let answer = &match (answer, goal) {
        (Model::Language(language), Goal::Words { reference, .. }) => {
            language.read_over(reference.language().alphabet(), budget)?.into()
        }
        _ => answer.clone(),
    };
    let mut judge = Judge::new(goal, witness, budget)?;
    let classic = classic::find(answer, &mut judge)?;
    match (by_edits(answer, &mut judge), classic) {
        (Ok(Some(repair)), classic) => {
            Ok(Some(Repair { classic: classic.and_then(|own| own.classic), ..repair }))
        }
        (Err(error), classic) if classic.is_none() || !error.is_exhaustion() => Err(error),
        (_, Some(classic)) => Ok(Some(classic)),
        _ => judge.stopped.map_or(Ok(None), Err),
    }
}

fn by_edits(answer: &Model, judge: &mut Judge) -> Result<Option<Repair>, Error> {
    fn repair<Edit>(
        found: Option<Found<Edit>>,
        describe: impl FnOnce(Vec<Edit>) -> Edits,
    ) -> Option<Repair> {
        let Found { edits, repaired, basis } = found?;
        Some(Repair { edits: describe(edits), classic: None, repaired, basis })
    }
    let (flaw, alphabet) = (judge.witness.clone(), judge.alphabet().clone());
    if let Some(blueprint) = Blueprint::of(answer, judge.work.budget)? {
        let is_finite = !matches!(blueprint.kind, Kind::Pda { .. } | Kind::Turing(_));
        let draft = machines::Machine::new(blueprint.clone(), judge.goal, &alphabet);
        let mut found = search(&draft, &flaw, 1, judge)?;
        if found.is_none() && is_finite {
            found = search(&draft, &flaw, 2, judge)?;
        }
        return Ok(repair(found, |edits| Edits::Machine(blueprint.into(), edits)));
    }
    let Model::Language(language) = answer else { return Ok(None) };
    let grammar = match language.form() {
        Form::Regex(regex) => {
            let draft = regexes::Tokens::new(regex, &alphabet, &mut judge.work)?;
            let found = search(&draft, &flaw, 1, judge)?;
            return Ok(repair(found, |edits| Edits::Regex(draft.located(&edits[0]))));
        }
        Form::Grammar(grammar) => grammar.into(),
        Form::Unrestricted(grammar) => (**grammar).clone(),
        _ => return Ok(None),
    };
    let found = search(&rules::Rules::new(&grammar, &alphabet), &flaw, 1, judge)?;
    Ok(repair(found, |mut edits| Edits::Rule(grammar.clone(), edits.remove(0))))
}

/// At most `most` edits that make `draft` right, which is wrong on `flaw`.
fn search<D: Draft>(
    draft: &D,
    flaw: &Probe,
    most: usize,
    judge: &mut Judge,
) -> Result<Option<Found<D::Edit>>, Error> {
    for edit in draft.edits(flaw, &mut judge.work)? {
        let Some(candidate) = draft.edited(&edit, &mut judge.work)? else { continue };
        let found = match judge.verdict(&candidate)? {
            Verdict::Right(repaired, basis) => Some(Found { edits: Vec::new(), repaired, basis }),
            Verdict::Wrong(flaw) if most > 1 => search(&candidate, &flaw, most - 1, judge)?,
            Verdict::Wrong(_) | Verdict::Open => None,
        };
        if let Some(mut found) = found {
            found.edits.insert(0, edit);
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// What one slip of the pen makes of `items`: one is replaced, left out or put in, or two change places.
fn variations<T: Copy + PartialEq>(items: &[T], choices: &[T]) -> Vec<Vec<T>> {
    let spliced = |from: usize, to: usize, new: &[T]| [&items[..from], new, &items[to..]].concat();
    let mut all = Vec::new();
    for at in 0..items.len() {
        all.extend(choices.iter().map(|&choice| spliced(at, at + 1, &[choice])));
        all.push(spliced(at, at + 1, &[]));
        all.extend(items.get(at + 1).map(|&next| spliced(at, at + 2, &[next, items[at]])));
    }
    for at in 0..=items.len() {
        all.extend(choices.iter().map(|&choice| spliced(at, at, &[choice])));
    }
    all.retain(|variation| variation != items);
    all
}

/// A set of positions in a word, which must have fewer than 128 symbols.
type Positions = u128;

/// Where reading one symbol for which `is_wanted` holds leads from `positions`.
fn advanced(
    positions: Positions,
    word: &[Symbol],
    is_wanted: impl Fn(Symbol) -> bool,
) -> Positions {
    let fits = |&at: &usize| word.get(at).is_some_and(|&symbol| is_wanted(symbol));
    members(positions).filter(fits).fold(0, |all, at| all | 2 << at)
}

fn members(mut positions: Positions) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (positions != 0).then(|| positions.trailing_zeros() as usize)?;
        positions &= positions - 1;
        Some(first)
    })
}
