//! Values as keys, for when any value may be a state or must be told from others by hashing.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::value::{Value, descend};
use crate::automata::{Budget, Word};
use crate::diagnostics::{Code, Problem, Result};

/// A value with flat bytes that identify it. Regexes and machines are identified by their words.
#[derive(Clone)]
pub struct Keyed {
    pub value: Value,
    key: Arc<[u8]>,
}

impl Keyed {
    pub fn new(value: Value, budget: &Budget) -> Result<Keyed> {
        let mut key = Key(Vec::new());
        key.add(&value, budget)?;
        Ok(Keyed { value, key: key.0.into() })
    }

    pub fn bytes(&self) -> usize {
        self.key.len()
    }
}

impl PartialEq for Keyed {
    fn eq(&self, other: &Keyed) -> bool {
        self.key == other.key
    }
}

impl Eq for Keyed {}

impl Hash for Keyed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

/// Collects what a `Hash` implementation writes. Those of the standard types are prefix-free.
struct Key(Vec<u8>);

impl Hasher for Key {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

impl Key {
    fn add(&mut self, value: &Value, budget: &Budget) -> Result<()> {
        budget.check_memory(self.0.len())?;
        match value {
            Value::None => 0u8.hash(self),
            Value::Infinity => 1u8.hash(self),
            Value::Bool(truth) => (2u8, truth).hash(self),
            Value::Int(integer) => (3u8, integer).hash(self),
            Value::Big(integer) => (4u8, integer.to_signed_bytes_le()).hash(self),
            Value::Word(word) => (5u8, word).hash(self),
            Value::Alphabet(alphabet) => (6u8, alphabet.symbols()).hash(self),
            Value::List(_) | Value::Range(..) | Value::Tuple(_) => {
                let items = value.as_sequence()?;
                (7u8, value.is_list(), items.len()).hash(self);
                items.iter().try_for_each(|item| descend(|| self.add(&item, budget)))?;
            }
            Value::Record(record) => {
                (8u8, &record.labels).hash(self);
                record.values.iter().try_for_each(|item| descend(|| self.add(item, budget)))?;
            }
            Value::Language(language) => match language.listed_words() {
                Some(words) => (9u8, words as &[Word]).hash(self),
                None => {
                    let canonical = language.minimize(budget)?.trim(budget)?.machine(budget)?;
                    let symbol = |letter| canonical.alphabet().symbol(letter);
                    let moves: Vec<_> = canonical
                        .all_moves()
                        .map(|(from, label, to)| (from, label.map(symbol), to))
                        .collect();
                    (10u8, moves, canonical.accepting_states().collect::<Vec<_>>()).hash(self);
                }
            },
            Value::Function(..)
            | Value::Builtin(_)
            | Value::Transducer(_)
            | Value::Semilinear(_)
            | Value::Pcp(_)
            | Value::Tree(_)
            | Value::Working(_) => {
                let problem = Problem::new(
                    Code::Type,
                    format!("{} cannot serve as a state or a key", value.a_kind()),
                );
                return Err(problem.help("use numbers, words, or tuples and lists of them"));
            }
        }
        Ok(())
    }
}
