//! The values of the language. All are immutable, and cheap to clone.

pub mod compare;
pub mod distinct;
pub mod indexing;
mod items;
mod mismatch;
pub mod number;
pub mod operators;
mod printing;
pub mod signature;
pub mod term;
mod terms;
mod walk;

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use self::signature::BuiltinRef;
use self::term::FunctionGroup;
use crate::automata::context_free::Tree;
use crate::automata::regular::{Semilinear, Transducer};
use crate::automata::turing::Pcp;
use crate::automata::{Alphabet, Budget, Language, Model, Symbol, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::explain::Working;

pub use self::items::Items;
pub use self::mismatch::{Expected, Kind};

pub use crate::automata::descend;

#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    None,
    Bool(bool),
    Int(i64),
    /// Only for integers that do not fit `Int`.
    Big(Arc<BigInt>),
    Infinity,
    Word(Word),
    List(Arc<Items>),
    /// The list of the integers from one to the other, inclusive.
    Range(i64, i64),
    Tuple(Arc<Items>),
    Record(Arc<Record>),
    /// One function of a group.
    Function(Arc<Closure>, usize),
    Builtin(Arc<BuiltinRef>),
    Alphabet(Alphabet),
    Language(Language),
    Transducer(Arc<Transducer>),
    Semilinear(Arc<Semilinear>),
    Pcp(Arc<Pcp>),
    Tree(Arc<Tree>),
    Working(Arc<Working>),
}

#[derive(Debug)]
pub struct Record {
    pub labels: Vec<String>,
    pub values: Items,
}

/// Functions that may call each other, with the values that they captured.
#[derive(Debug)]
pub struct Closure {
    pub group: Arc<FunctionGroup>,
    pub captured: Items,
    /// One of the functions, and the name and parts of the term that it stands for.
    pub term: Option<Box<(usize, String, Items)>>,
}

impl Value {
    pub fn list(items: Vec<Value>) -> Value {
        Value::List(Arc::new(Items::new(items)))
    }

    pub fn tuple(items: Vec<Value>) -> Value {
        Value::Tuple(Arc::new(Items::new(items)))
    }

    pub fn record<L: Into<String>>(fields: impl IntoIterator<Item = (L, Value)>) -> Value {
        let (labels, values) =
            fields.into_iter().map(|(label, value)| (label.into(), value)).unzip();
        Value::Record(Arc::new(Record { labels, values: Items::new(values) }))
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Value::None)
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Value::Int(_) | Value::Big(_) | Value::Infinity)
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Value::List(_) | Value::Range(..))
    }

    /// How many arguments a function written in aut must be given.
    pub fn required_parameters(&self) -> Option<usize> {
        let Value::Function(closure, index) = self else { return None };
        Some(
            closure.group.functions[*index]
                .parameters
                .iter()
                .filter(|(_, default)| default.is_none())
                .count(),
        )
    }

    /// What `kind(x)` says.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::None => "none",
            Value::Bool(_) => "boolean",
            Value::Int(_) | Value::Big(_) => "integer",
            Value::Infinity => "infinity",
            Value::Word(_) => "word",
            Value::List(_) | Value::Range(..) => "list",
            Value::Tuple(_) => "tuple",
            Value::Record(_) => "record",
            Value::Function(..) | Value::Builtin(_) => "function",
            Value::Alphabet(_) => "alphabet",
            Value::Language(language) => language.kind(),
            Value::Transducer(machine) => machine.kind(),
            Value::Semilinear(_) => "semilinear",
            Value::Pcp(_) => "pcp",
            Value::Tree(_) => "tree",
            Value::Working(_) => "working",
        }
    }

    /// The kind with its article, for use in a sentence.
    pub fn a_kind(&self) -> String {
        match self.kind() {
            kind @ ("none" | "infinity") => format!("`{kind}`"),
            kind @ ("integer" | "alphabet" | "nfa" | "lba" | "unrestricted grammar") => {
                format!("an {kind}")
            }
            "semilinear" => "a semilinear set".into(),
            "pcp" => "a correspondence problem".into(),
            kind @ ("mealy" | "moore" | "twoway") => format!("a {kind} machine"),
            kind => format!("a {kind}"),
        }
    }

    #[inline]
    pub fn as_bool(&self) -> Result<bool> {
        if let Value::Bool(truth) = self { Ok(*truth) } else { Err(self.is_not(Expected::BOOLEAN)) }
    }

    pub fn as_integer(&self) -> Result<BigInt> {
        match self {
            Value::Int(small) => Ok((*small).into()),
            Value::Big(big) => Ok(BigInt::clone(big)),
            _ => Err(self.is_not(Expected::INTEGER)),
        }
    }

    /// An integer from 0 up. One too large to count to becomes the largest, which no budget admits.
    pub fn as_count(&self) -> Result<usize> {
        let integer = self.as_integer()?;
        if integer < BigInt::ZERO {
            return Err(Problem::new(Code::Value, "this is negative")
                .help("a count or a length is 0 or more"));
        }
        Ok(usize::try_from(integer).unwrap_or(usize::MAX))
    }

    pub fn as_word(&self) -> Result<&Word> {
        if let Value::Word(word) = self { Ok(word) } else { Err(self.is_not(Expected::WORD)) }
    }

    /// A word stands for itself, and an alphabet for its one-letter words.
    pub fn as_language(&self) -> Result<Language> {
        match self {
            Value::Language(language) => Ok(language.clone()),
            Value::Word(word) => Ok(Language::of_words([word.clone()])),
            Value::Alphabet(alphabet) => Ok(Language::of_symbols(alphabet)),
            _ => Err(self.is_not(Expected::LANGUAGE)),
        }
    }

    /// A list or finite set of words will do, each word being one symbol.
    pub fn as_alphabet(&self) -> Result<Alphabet> {
        let items = match self {
            Value::Alphabet(alphabet) => return Ok(alphabet.clone()),
            Value::Word(_) => None,
            _ => self.as_sequence().ok(),
        };
        let items = items.ok_or_else(|| self.is_not(Expected::ALPHABET))?;
        let symbols: Result<Vec<_>> = items.iter().map(|item| item.as_symbol()).collect();
        Ok(Alphabet::new(symbols?))
    }

    /// The one symbol that a word's text spells.
    pub fn as_symbol(&self) -> Result<Symbol> {
        let empty =
            || Problem::new(Code::Alphabet, "the empty word is not a symbol").help("leave it out");
        Symbol::new(&self.as_word()?.text()).ok_or_else(empty)
    }

    /// The items of a list. Those of a range are written out.
    fn to_items(&self, budget: &Budget) -> Result<Arc<Items>> {
        match self {
            Value::List(items) => Ok(items.clone()),
            _ => Ok(Arc::new(Items::new(self.as_sequence()?.to_vec(budget)?))),
        }
    }

    /// Anything that `for` can walk: a list, a tuple, the symbols of a word or an alphabet, or the
    /// words of a finite set.
    pub fn as_sequence(&self) -> Result<Sequence> {
        let len = match self {
            Value::List(items) | Value::Tuple(items) => items.len(),
            Value::Range(first, last) => {
                usize::try_from((*last as i128 - *first as i128 + 1).max(0)).unwrap_or(usize::MAX)
            }
            Value::Word(word) => word.len(),
            Value::Alphabet(alphabet) => alphabet.len(),
            Value::Language(language) => {
                language.listed_words().ok_or_else(|| self.is_not(Expected::LIST))?.len()
            }
            _ => return Err(self.is_not(Expected::LIST)),
        };
        Ok(Sequence { value: self.clone(), len })
    }
}

/// A value seen as its items.
pub struct Sequence {
    value: Value,
    len: usize,
}

impl Sequence {
    pub fn len(&self) -> usize {
        self.len
    }

    /// `index` must be below the length.
    #[inline]
    pub fn get(&self, index: usize) -> Value {
        match &self.value {
            Value::List(items) | Value::Tuple(items) => items.item(index).clone(),
            Value::Range(first, _) => Value::Int(first.wrapping_add(index as i64)),
            Value::Word(word) => word.slice(index..index + 1).into(),
            Value::Alphabet(alphabet) => {
                Word::over(alphabet, vec![alphabet.symbols()[index]]).into()
            }
            Value::Language(language) => {
                language.listed_words().map(|words| words[index].clone()).into()
            }
            _ => Value::None,
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Value> + DoubleEndedIterator {
        (0..self.len).map(|index| self.get(index))
    }

    pub fn to_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        budget.check_items::<Value>(self.len)?;
        Ok(self.iter().collect())
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Bool(truth)
    }
}

impl From<BigInt> for Value {
    fn from(integer: BigInt) -> Value {
        i64::try_from(&integer).map_or_else(|_| Value::Big(Arc::new(integer)), Value::Int)
    }
}

impl From<BigUint> for Value {
    fn from(integer: BigUint) -> Value {
        BigInt::from(integer).into()
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Value {
        i64::try_from(count).map_or_else(|_| BigInt::from(count).into(), Value::Int)
    }
}

impl From<Word> for Value {
    fn from(word: Word) -> Value {
        Value::Word(word)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Word(text.into())
    }
}

impl From<Language> for Value {
    fn from(language: Language) -> Value {
        Value::Language(language)
    }
}

impl From<Model> for Value {
    fn from(model: Model) -> Value {
        match model {
            Model::Language(language) => language.into(),
            Model::Transducer(machine) => Value::Transducer(machine),
        }
    }
}

impl From<Transducer> for Value {
    fn from(machine: Transducer) -> Value {
        Value::Transducer(Arc::new(machine))
    }
}

impl From<Semilinear> for Value {
    fn from(set: Semilinear) -> Value {
        Value::Semilinear(Arc::new(set))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(optional: Option<T>) -> Value {
        optional.map_or(Value::None, Into::into)
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Value {
        Value::list(items.into_iter().map(Into::into).collect())
    }
}
