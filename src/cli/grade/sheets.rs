//! Runs a sheet: once for all, and again for each variant that some student has.

use std::path::Path;

use super::{Arguments, last_part};
use crate::cli::console::{Redirect, write_report};
use crate::course::{Sheet, Student};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Interpreter, Scope, Unit, Variants};

/// A sheet holds the words of its solutions, so only this many variants are kept at once.
const VARIANTS_AT_ONCE: usize = 16;

pub struct Script {
    units: Vec<Unit>,
    /// With the first of all its choices.
    pub sheet: Sheet,
    pub tests_passed: bool,
    pub has_variants: bool,
}

/// The sheet that `units` set, and whether its tests passed if they were to be run.
fn run(
    units: &[Unit],
    title: String,
    runs_tests: bool,
    interpreter: &mut Interpreter,
) -> Result<(Sheet, bool)> {
    let (mut scope, mut tests_passed, mut warnings) = (Scope::default(), true, Vec::new());
    // What a sheet prints must stay out of the marks.
    let console =
        std::mem::replace(&mut interpreter.host, Box::new(Redirect(|_: &str| (), write_report)));
    let outcome = units.iter().try_for_each(|unit| {
        if runs_tests
            && unit.test_title().is_some()
            && let Err(problem) = interpreter.run_test(unit, &scope)
        {
            interpreter.report(&problem);
            tests_passed = false;
        }
        interpreter.run_unit(unit, &mut scope).map(drop)
    });
    interpreter.host = console;
    outcome?;
    let sheet = Sheet::new(
        title,
        std::mem::take(&mut interpreter.exercises),
        &mut warnings,
        &interpreter.budget,
    );
    warnings.into_iter().for_each(|warning| interpreter.warn(warning));
    Ok((sheet?, tests_passed))
}

impl Script {
    pub fn open(path: &Path, runs_tests: bool, interpreter: &mut Interpreter) -> Result<Script> {
        let file = interpreter.open_script(path)?;
        let units = interpreter.parse(file)?;
        let (sheet, tests_passed) = run(&units, last_part(path), runs_tests, interpreter)?;
        Ok(Script { units, sheet, tests_passed, has_variants: interpreter.variants.has_chosen() })
    }

    /// Warns of a seed without variants, and of variants without a seed.
    pub fn check_seed(&self, arguments: &Arguments, interpreter: &mut Interpreter) {
        let (message, help) = match (self.has_variants, &arguments.seed) {
            (false, Some(_)) => (
                "the seed changes nothing, since the sheet has no variants",
                "choose with `variant([…])`",
            ),
            (true, None) if arguments.has_work() || arguments.handout.is_some() => (
                "the sheet has variants, but without a seed everybody gets the first",
                "add `--seed` and your secret text",
            ),
            _ => return,
        };
        interpreter.warn(Problem::warning(Code::Arguments, message).help(help));
    }

    fn variant(&self, variants: Variants, interpreter: &mut Interpreter) -> Result<Sheet> {
        interpreter.variants = variants;
        let (sheet, _) = run(&self.units, self.sheet.title.clone(), false, interpreter)?;
        if !sheet.has_columns_of(&self.sheet) {
            return Err(Problem::new(Code::Value, "the variants differ in their points")
                .help("let only the questions vary"));
        }
        Ok(Sheet { is_variant: true, ..sheet })
    }

    /// Hands `take` some sheets at a time, each with the numbers of the students who have it.
    pub fn for_each_variant(
        &self,
        seed: Option<&str>,
        students: &[Student],
        interpreter: &mut Interpreter,
        mut take: impl FnMut(&[(&Sheet, &[usize])], &mut Interpreter) -> Result<()>,
    ) -> Result<()> {
        let mut waiting = Vec::from_iter(0..students.len());
        let Some(seed) = seed.filter(|_| self.has_variants) else {
            return take(&[(&self.sheet, &waiting)], interpreter);
        };
        let variants = Vec::from_iter(
            students.iter().map(|student| Variants::of_student(seed, &student.key())),
        );
        while !waiting.is_empty() {
            let mut made = Vec::new();
            while let Some(&first) = waiting.first().filter(|_| made.len() < VARIANTS_AT_ONCE) {
                let whose = |problem: Problem| {
                    problem.note(format!("this is in the variant for {}", students[first].name))
                };
                let sheet = self.variant(variants[first].clone(), interpreter).map_err(whose)?;
                let sharing = waiting.extract_if(.., |&mut number| {
                    variants[number].would_repeat(&interpreter.variants)
                });
                made.push((sheet, Vec::from_iter(sharing)));
            }
            take(
                &Vec::from_iter(made.iter().map(|(sheet, numbers)| (sheet, &numbers[..]))),
                interpreter,
            )?;
        }
        Ok(())
    }
}
