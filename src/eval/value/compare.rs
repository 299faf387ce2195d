//! Equality, order, inclusion and membership.

use std::cmp::Ordering;
use std::sync::Arc;

use super::operators::denotes_words;
use super::{Value, descend};
use crate::automata::language::Clue;
use crate::automata::regular::{Divergence, Semilinear};
use crate::automata::{Answer, Budget, Difference, Language, Meter, Side, Word};
use crate::diagnostics::{Code, Problem, Result, plural};
use crate::eval::value::{Expected, Kind};
use crate::render::{Extent, alphabet_source};
use crate::syntax::ast::Comparison;

/// Whether a comparison holds, and what shows that two things differ.
pub struct Finding {
    pub holds: bool,
    pub witness: Option<Witness>,
}

pub enum Witness {
    /// The side tells which of the two was on the left in the search.
    Word(Clue, Side),
    /// The vector, and the semilinear set that has it alone.
    Vector(Value, Side),
    Input(Divergence),
}

/// The first word that shows the difference, and the side of the comparison that has it.
pub fn first_word(clue: Clue, searched_first: Side, budget: &Budget) -> Difference {
    let Difference { word, side } = clue.to_show(budget);
    Difference { word, side: if searched_first == Side::Left { side } else { Side::Right } }
}

impl From<bool> for Finding {
    fn from(holds: bool) -> Finding {
        Finding { holds, witness: None }
    }
}

/// The witness of an answer. A question that is still open is an error, and never a "no".
pub fn decided<W>(answer: Answer<W>) -> Result<Option<W>> {
    match answer {
        Answer::Proved => Ok(None),
        Answer::Refuted(witness) => Ok(Some(witness)),
        Answer::Undecided { upto } => {
            let known = format!(
                "it holds of all words up to length {upto}, and of a sample of longer ones; this is not a proof"
            );
            Err(Problem::undecided(&known).help(
                "`agree(A, B)` accepts such evidence, and `aut doc proofs` says what can be proved",
            ))
        }
    }
}

#[inline]
pub fn satisfies(op: Comparison, ordering: Ordering) -> Option<bool> {
    Some(match op {
        Comparison::Equal => ordering.is_eq(),
        Comparison::NotEqual => ordering.is_ne(),
        Comparison::Less => ordering.is_lt(),
        Comparison::AtMost => ordering.is_le(),
        Comparison::Greater => ordering.is_gt(),
        Comparison::AtLeast => ordering.is_ge(),
        Comparison::In | Comparison::NotIn => return None,
    })
}

pub(crate) fn compare_as_languages(left: &Value, right: &Value) -> bool {
    denotes_words(left)
        && denotes_words(right)
        && !matches!((left, right), (Value::Word(_), Value::Word(_)))
}

pub fn relate(op: Comparison, left: &Value, right: &Value, budget: &Budget) -> Result<Finding> {
    match op {
        Comparison::In | Comparison::NotIn => {
            Ok((is_member(left, right, budget)? == (op == Comparison::In)).into())
        }
        Comparison::Equal | Comparison::NotEqual
            if let (Value::Transducer(a), Value::Transducer(b)) = (left, right) =>
        {
            let witness = a.first_divergence(b, budget)?.map(Witness::Input);
            Ok(Finding { holds: witness.is_none() == (op == Comparison::Equal), witness })
        }
        _ if let (Value::Semilinear(a), Value::Semilinear(b)) = (left, right) => {
            relate_vector_sets(op, a, b, budget)
        }
        _ if compare_as_languages(left, right) => {
            relate_languages(op, &left.as_language()?, &right.as_language()?, budget)
        }
        Comparison::Equal | Comparison::NotEqual => {
            Ok((equal(left, right, budget)? == (op == Comparison::Equal)).into())
        }
        _ => Ok((satisfies(op, order(left, right, budget)?) == Some(true)).into()),
    }
}

fn relate_languages(
    op: Comparison,
    left: &Language,
    right: &Language,
    budget: &Budget,
) -> Result<Finding> {
    let explained = |problem: Problem| {
        [left, right].iter().filter_map(|side| side.obstacle()).fold(
            problem,
            |problem, obstacle| {
                problem.note(format!("a definition is not plainly regular: {obstacle}"))
            },
        )
    };
    let (inner, outer, side) = match op {
        Comparison::Less | Comparison::AtMost => (left, right, Side::Left),
        Comparison::Greater | Comparison::AtLeast => (right, left, Side::Right),
        _ => {
            let witness = decided(left.some_difference(right, budget)?).map_err(explained)?;
            let witness = witness.map(|clue| Witness::Word(clue, Side::Left));
            return Ok(Finding { holds: witness.is_none() == (op == Comparison::Equal), witness });
        }
    };
    if let Some(clue) = decided(inner.some_excess(outer, budget)?).map_err(explained)? {
        return Ok(Finding { holds: false, witness: Some(Witness::Word(clue, side)) });
    }
    let may_be_equal = matches!(op, Comparison::AtMost | Comparison::AtLeast);
    Ok((may_be_equal || decided(outer.some_excess(inner, budget)?).map_err(explained)?.is_some())
        .into())
}

fn relate_vector_sets(
    op: Comparison,
    left: &Semilinear,
    right: &Semilinear,
    budget: &Budget,
) -> Result<Finding> {
    if left.alphabet().symbols() == right.alphabet().symbols() && left.parts() == right.parts() {
        return Ok(
            matches!(op, Comparison::Equal | Comparison::AtMost | Comparison::AtLeast).into()
        );
    }
    let letters = left.alphabet().union(right.alphabet());
    let Finding { holds, witness } = relate_languages(
        op,
        &left.in_binary(&letters, budget)?.into(),
        &right.in_binary(&letters, budget)?.into(),
        budget,
    )?;
    let Some(Witness::Word(clue, side)) = witness else { return Ok(holds.into()) };
    let Difference { word, side } = first_word(clue, side, budget);
    Ok(Finding {
        holds,
        witness: Some(Witness::Vector(
            Semilinear::decode(&word, letters.len()).into_iter().collect(),
            side,
        )),
    })
}

fn has_vector(set: &Semilinear, vector: &Value, budget: &Budget) -> Result<bool> {
    let dimension = set.alphabet().len();
    let counts =
        vector.as_sequence().ok().filter(|counts| counts.len() == dimension).ok_or_else(|| {
            let letters = alphabet_source(set.alphabet(), Extent::Abridged);
            vector
                .is_not(&format!("a list of {}", plural(dimension, "count")))
                .help(format!("give one for each symbol of {letters}, in that order"))
        })?;
    let counts: Option<Vec<_>> =
        counts.iter().map(|count| Ok(count.as_integer()?.to_biguint())).collect::<Result<_>>()?;
    Ok(counts.map_or(Ok(false), |counts| set.contains(&counts, budget))?)
}

fn are_alike(left: &Value, right: &Value) -> bool {
    matches!((left, right), (Value::Transducer(_), Value::Transducer(_)))
        || (left.is_number() && right.is_number())
        || (denotes_words(left) && denotes_words(right))
        || std::mem::discriminant(left) == std::mem::discriminant(right)
        || left.kind() == right.kind()
}

/// What a comparison makes of two values of different kinds.
#[derive(Clone, Copy, PartialEq)]
enum Unlike {
    IsAnError,
    Differ,
}

pub fn equal(left: &Value, right: &Value, budget: &Budget) -> Result<bool> {
    metered_equal(left, right, Unlike::IsAnError, &mut Meter::default(), budget)
}

/// As [`equal`], but values of different kinds simply differ.
pub fn is_same(left: &Value, right: &Value, budget: &Budget) -> Result<bool> {
    metered_equal(left, right, Unlike::Differ, &mut Meter::default(), budget)
}

/// Lists share their parts, so a small value may have too many items to walk.
fn metered_equal(
    left: &Value,
    right: &Value,
    kinds: Unlike,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<bool> {
    Ok(match (left, right) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::None, _) | (_, Value::None) => left.is_none() && right.is_none(),
        _ if !are_alike(left, right) && kinds == Unlike::Differ => false,
        _ if !are_alike(left, right) => return Err(unlike(left, right)),
        (Value::Word(a), Value::Word(b)) => a.is_same(b)?,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Tree(a), Value::Tree(b)) => a == b,
        (Value::Pcp(a), Value::Pcp(b)) => a == b,
        (Value::List(a) | Value::Tuple(a), Value::List(b) | Value::Tuple(b))
            if Arc::ptr_eq(a, b) =>
        {
            true
        }
        (Value::Range(a, b), Value::Range(c, d)) => (a, b) == (c, d) || (a > b && c > d),
        (Value::List(_) | Value::Range(..) | Value::Tuple(_), _) => {
            let (left, right) = (left.as_sequence()?, right.as_sequence()?);
            left.len() == right.len()
                && pairwise_equal(left.iter().zip(right.iter()), kinds, meter, budget)?
        }
        (Value::Record(a), Value::Record(b)) => {
            let partner = |label| {
                b.labels
                    .iter()
                    .position(|other| other == label)
                    .map(|index| b.values[index].clone())
            };
            let partners: Option<Vec<Value>> = a.labels.iter().map(partner).collect();
            match partners.filter(|_| a.labels.len() == b.labels.len()) {
                Some(partners) => {
                    pairwise_equal(a.values.iter().cloned().zip(partners), kinds, meter, budget)?
                }
                None => false,
            }
        }
        _ if compare_as_languages(left, right)
            || matches!(left, Value::Transducer(_) | Value::Semilinear(_)) =>
        {
            relate(Comparison::Equal, left, right, budget)?.holds
        }
        _ => order(left, right, budget)?.is_eq(),
    })
}

fn pairwise_equal(
    pairs: impl Iterator<Item = (Value, Value)>,
    kinds: Unlike,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<bool> {
    for (left, right) in pairs {
        meter.spend(1, budget)?;
        if !descend(|| metered_equal(&left, &right, kinds, meter, budget))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Numbers by size, words by length and then by symbol, lists and tuples item by item.
pub fn order(left: &Value, right: &Value, budget: &Budget) -> Result<Ordering> {
    metered_order(left, right, &mut Meter::default(), budget)
}

fn metered_order(
    left: &Value,
    right: &Value,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<Ordering> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
        _ if !are_alike(left, right) => Err(unlike(left, right)),
        (Value::Infinity, Value::Infinity) => Ok(Ordering::Equal),
(Value::Infinity, _) => Ok(Ordering::Greater),
(_, Value::Infinity) => Ok(Ordering::Less),
        (Value::Int(_) | Value::Big(_), _) => Ok(left.as_integer()?.cmp(&right.as_integer()?)),
        (Value::Word(a), Value::Word(b)) => Ok(Word::aligned(a, b).map(|(a, b)| a.cmp(&b))?),
        (Value::List(_) | Value::Range(..) | Value::Tuple(_), _) => {
            let (left, right) = (left.as_sequence()?, right.as_sequence()?);
            for (a, b) in left.iter().zip(right.iter()) {
                meter.spend(1, budget)?;
 match descend(|| metered_order(&a, &b, meter, budget))? {
                    Ordering::Equal => {}
                    ordering => return Ok(ordering),
                }
            }
            Ok(left.len().cmp(&right.len()))
        }
        _ => Err(Problem::new(Code::Type, format!("{} cannot be compared in this way", left.a_kind()))
            .help("numbers, words, lists and tuples have an order; functions and workings have no equality")),
    }
}

fn unlike(left: &Value, right: &Value) -> Problem {
    let either = |test: fn(&Value) -> bool| test(left) || test(right);
    let help = if either(Value::is_number) && either(|value| matches!(value, Value::Word(_))) {
        "a symbol is a word, as in `w[0] == \"0\"`; `value(w)` reads a word as a number"
    } else if either(Value::is_list) && either(denotes_words) {
        "`set(xs)` makes a language of a list, and `words(L, upto: n)` a list of a language"
    } else {
        "only values of one kind compare, and any value with `none`"
    };
    Problem::new(Code::Type, format!("cannot compare {} with {}", left.a_kind(), right.a_kind()))
        .help(help)
}

fn is_member(item: &Value, whole: &Value, budget: &Budget) -> Result<bool> {
    match (item, whole) {
        (Value::Word(word), Value::Language(language)) => Ok(language.contains(word, budget)?),
        (Value::Word(word), Value::Alphabet(alphabet)) => {
            Ok(matches!(alphabet.read(word)?.symbols(), [only] if alphabet.contains(*only)))
        }
        (Value::Language(_) | Value::Alphabet(_), Value::Language(_) | Value::Alphabet(_)) => {
            Err(item.is_not(Expected::WORD).help("inclusion of languages is `A <= B`"))
        }
        (_, Value::Language(_) | Value::Alphabet(_)) => Err(item.is_not(Expected::WORD)),
        (_, Value::Word(_)) => {
            Err(Problem::new(Code::Type, "a word cannot stand to the right of `in`")
                .help("to look for a part of a word, write `contains(w, u)`"))
        }
        (_, Value::Semilinear(set)) => has_vector(set, item, budget),
        (_, Value::Transducer(_)) => Err(whole.is_not(Expected::LANGUAGE)),
        (Value::Int(number), Value::Range(first, last)) => Ok((first..=last).contains(&number)),
        (_, Value::Range(..)) if item.is_number() || item.is_none() => Ok(false),
        (_, Value::Range(..)) => Err(unlike(item, &Value::Int(0))),
        (_, Value::List(items) | Value::Tuple(items)) => {
            let mut candidates =
                items.candidates(item).filter(|other| are_alike(item, other)).peekable();
            if let (None, Some(other)) =
                (candidates.peek(), items.each().find(|other| !other.is_none()))
            {
                return equal(item, other, budget);
            }
            let mut verdicts = candidates.map(|other| equal(item, other, budget));
            verdicts.find(|verdict| !matches!(verdict, Ok(false))).unwrap_or(Ok(false))
        }
        _ => Err(whole.is_not(Expected("a language or a list", &[Kind::Language, Kind::List]))),
    }
}
