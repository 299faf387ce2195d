//! Proofs about languages that are not plainly regular. Each route may give up, and then says
//! nothing. All are bounded by counted work, so they end alike on every machine.
//!
//! The routes rest on one question, which `reasoner` turns into arithmetic: for which exponents is a
//! word such as `aⁱ b aʲ` in the language?

pub mod bounded;
mod cases;
pub mod classes;
mod conditions;
pub mod fooling;
pub mod powers;
pub mod pumping;
mod reasoner;
pub mod slices;
pub mod sparse;
pub mod synthesis;

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use self::classes::Regularity;
use super::Language;
use crate::automata::regular::Frame;
use crate::automata::{Budget, Error};

/// The steps that one route may take.
const STEPS_PER_ROUTE: u64 = 30_000_000;
const STATES_PER_ROUTE: usize = 200_000;

/// What has been found out about one language.
#[derive(Debug, Default)]
pub struct Known {
    frames: OnceLock<Option<Arc<[Frame]>>>,
    grammar: OnceLock<Option<Language>>,
    regularity: OnceLock<Option<Regularity>>,
}

/// The budget of one route.
pub fn allowance(budget: &Budget) -> Budget {
    budget
        .clone()
        .with_max_steps(STEPS_PER_ROUTE.min(budget.max_steps()))
        .with_max_states(STATES_PER_ROUTE.min(budget.max_states()))
}

/// The result of a route, or `None` if it failed in any way. Only an interruption is an error.
pub fn attempt<T>(
    budget: &Budget,
    route: impl FnOnce(&Budget) -> Result<Option<T>, Error>,
) -> Result<Option<T>, Error> {
    let result = route(&allowance(budget));
    budget.check_memory(0)?;
    Ok(result.ok().flatten())
}

/// As [`attempt`], but made only once. It always has the full allowance, so that what is known of a
/// language does not depend on who asked first. A route that needs its own result gets none.
fn remembered<T: Clone>(
    cell: &OnceLock<Option<T>>,
    budget: &Budget,
    route: impl FnOnce(&Budget) -> Result<Option<T>, Error>,
) -> Result<Option<T>, Error> {
    thread_local! {
        /// The addresses of the cells that are being filled.
        static UNDER_WAY: RefCell<Vec<usize>> = RefCell::default();
    }
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            UNDER_WAY.with_borrow_mut(Vec::pop);
        }
    }
    let address = std::ptr::from_ref(cell).addr();
    if cell.get().is_some() || UNDER_WAY.with_borrow(|cells| cells.contains(&address)) {
        return Ok(cell.get().cloned().flatten());
    }
    UNDER_WAY.with_borrow_mut(|cells| cells.push(address));
    let _leave = Leave;
    let found =
        attempt(&budget.clone().with_max_steps(u64::MAX).with_max_states(usize::MAX), route)?;
    Ok(cell.get_or_init(|| found).clone())
}

/// The error with which a route gives up.
fn beyond_reach() -> Error {
    Error::Undecided("the definition says more than arithmetic can")
}
