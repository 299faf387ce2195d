//! Random inputs, checked against brute force. The seed is fixed, so every run is the same.

mod closure;
mod context_free;
mod files;
mod machines;
mod methods;
mod model;
mod other_tools;
mod printing;
mod proofs;
mod regular;
mod repair;
mod set_builders;
mod syntax;

use std::cell::RefCell;

use aut::Session;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// A session, with errors turned into test failures.
pub struct Aut(RefCell<Session>);

impl Aut {
    /// What `code` prints, without the last line end.
    #[track_caller]
    pub fn eval(&self, code: &str) -> String {
        let printed =
            self.0.borrow_mut().run(code).unwrap_or_else(|error| panic!("{code}\n{error}"));
        printed.trim_end_matches('\n').to_string()
    }

    #[track_caller]
    pub fn holds(&self, condition: &str) {
        self.eval(&format!("assert {condition}"));
    }

    /// Whether `code` runs without an error.
    pub fn gives(&self, code: &str) -> bool {
        self.0.borrow_mut().run(code).is_ok()
    }

    /// Checks the words of `language` up to the model's length.
    #[track_caller]
    pub fn has_words(&self, language: &str, expected: &model::Words) {
        assert_eq!(
            self.eval(&format!("words({language}, upto: {})", model::LONGEST)),
            model::listing(expected),
            "{language}"
        );
    }
}

pub fn for_all<S: Strategy>(cases: u32, inputs: S, property: impl Fn(&Aut, S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1979),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        property(&Aut(RefCell::default()), input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
