//! The log that writes a working.

use super::recipes::Recipe;
use super::{Working, procedures, turing};
use crate::automata::language::procedure::Procedure;
use crate::automata::turing::{Stage, StageLog};
use crate::automata::{Budget, Error, Limit, Log};

/// Where a construction's working is written, if anybody has asked for it.
pub struct Recorder(Option<(Working, Budget)>);

impl Recorder {
    pub fn off() -> Recorder {
        Recorder(None)
    }

    /// What `construct` records under `title`, and what it gives.
    pub fn capture<T, E>(
        title: String,
        budget: Budget,
        construct: impl FnOnce(&mut Recorder) -> Result<T, E>,
    ) -> Result<(Working, T), E> {
        let mut recorder = Recorder(Some((Working::new(title), budget)));
        let result = construct(&mut recorder)?;
        Ok((recorder.0.unwrap_or_default().0, result))
    }

    /// Runs `write` only if the working is wanted.
    pub fn record<T, E>(
        &mut self,
        write: impl FnOnce(&mut Working, &Budget) -> Result<T, E>,
    ) -> Result<(), E> {
        self.0.as_mut().map_or(Ok(()), |(working, budget)| write(working, budget).map(drop))
    }

    /// As [`Recorder::record`], for what cannot fail.
    pub fn write(&mut self, write: impl FnOnce(&mut Working)) {
        if let Some((working, _)) = &mut self.0 {
            write(working);
        }
    }

    /// Says why a test fails, if it does.
    pub fn flaw(&mut self, flaw: Option<&String>) {
        self.write(|working| {
            flaw.into_iter().for_each(|flaw| working.say(format!("The answer is no: {flaw}.")))
        });
    }

    /// Adds one of the [`recipes`](super::recipes).
    pub fn recipe(&mut self, recipe: Recipe) {
        self.write(|working| working.say(recipe.0));
    }
}

impl Log for Recorder {
    fn note(&mut self, procedure: Procedure) -> Result<(), Error> {
        self.record(|working, budget| procedures::procedure(procedure, working, budget))
    }

    fn is_on(&self) -> bool {
        self.0.is_some()
    }
}

impl StageLog for Recorder {
    fn stage(&mut self, stage: Stage) -> Result<(), Limit> {
        self.record(|working, budget| turing::stage(stage, working, budget))
    }
}
