//! Functions that know the term which they stand for.

use std::sync::Arc;

use super::{Closure, Items, Value};
use crate::automata::descend;
use crate::automata::turing::Recursive;
use crate::diagnostics::{Code, Problem, Result};

/// A term that is written out in full has at most so many parts.
const LARGEST_TERM: usize = 100_000;

impl Value {
    /// The same function, standing for `name` applied to `parts`.
    pub fn as_term(&self, name: String, parts: Vec<Value>) -> Result<Value> {
        let Value::Function(closure, index) = self else {
            return Err(self.is_not("a function of your own"));
        };
        let (group, captured) = (closure.group.clone(), Items::new(closure.captured.to_vec()));
        Ok(Value::Function(
            Arc::new(Closure {
                group,
                captured,
                term: Some(Box::new((*index, name, Items::new(parts)))),
            }),
            *index,
        ))
    }

    pub fn term(&self) -> Option<(&str, &[Value])> {
        let Value::Function(closure, index) = self else { return None };
        closure
            .term
            .as_deref()
            .filter(|term| term.0 == *index)
            .map(|(_, name, parts)| (name.as_str(), &parts[..]))
    }

    pub fn as_recursive(&self) -> Result<Arc<Recursive>> {
        self.recursive_within(&mut { LARGEST_TERM })
    }

    fn recursive_within(&self, room: &mut usize) -> Result<Arc<Recursive>> {
        *room = room.checked_sub(1).ok_or_else(|| {
            Problem::new(
                Code::Limit,
                format!("written out, this term has more than {LARGEST_TERM} parts"),
            )
        })?;
        let mut inner = |part: &Value| descend(|| part.recursive_within(room));
        Ok(Arc::new(match self.term() {
            Some(("zero", [])) => Recursive::Zero,
            Some(("successor", [])) => Recursive::Successor,
            Some(("projection", [place])) => Recursive::Projection(place.as_count()?),
            Some(("composition", [outer, parts])) => Recursive::Composition(
                inner(outer)?,
                parts.as_sequence()?.iter().map(|part| inner(&part)).collect::<Result<_>>()?,
            ),
            Some(("primitive_recursion", [base, step])) => {
                Recursive::Recursion(inner(base)?, inner(step)?)
            }
            Some(("mu", [test])) => Recursive::Minimization(inner(test)?),
            _ => {
                let help = "build it from `zero`, `successor`, `projection`, `composition`, \
                            `primitive_recursion` and `mu`";
                return Err(self.is_not("a term of `std/recursive`").help(help));
            }
        }))
    }
}
