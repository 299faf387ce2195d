//! Recursive functions as terms: their unfolding, and their Turing machines.

use std::sync::Arc;

use super::Shift::{Left, Right};
use super::constructions::Built;
use super::constructions::finite_control::Verdict;
use super::constructions::program::{Program, Sign, is, is_not, plain, sign};
use super::{Setup, Simulation, Stage, StageLog};
use crate::automata::{Alphabet, Budget, Error, Limit, Meter, descend};

/// The tape with the arguments or the value, and the stack. Each number is n zeros and a 1, and both
/// heads rest just after all that is written. A `$` begins each list on the stack.
const VALUES: usize = 0;
const STACK: usize = 1;

#[derive(Clone, Debug)]
pub enum Recursive {
    Zero,
    Successor,
    /// Counting from 1.
    Projection(usize),
    Composition(Arc<Recursive>, Vec<Arc<Recursive>>),
    /// On the last argument.
    Recursion(Arc<Recursive>, Arc<Recursive>),
    Minimization(Arc<Recursive>),
}

/// One use of a term in the unfolding of another.
pub struct Application<'a> {
    pub depth: usize,
    pub term: &'a Recursive,
    pub arguments: Vec<usize>,
    pub value: usize,
}

/// The uses of terms down to some depth, in the order in which they begin.
struct Unfolding<'a> {
    applications: Vec<Application<'a>>,
    deepest: usize,
    meter: Meter,
    budget: &'a Budget,
}

impl<'a> Unfolding<'a> {
    fn apply(
        &mut self,
        term: &'a Recursive,
        arguments: &[usize],
        depth: usize,
    ) -> Result<usize, Error> {
        self.meter.spend(if depth <= self.deepest { 1000 } else { 10 }, self.budget)?;
        let place = self.applications.len();
        self.applications.extend((depth <= self.deepest).then(|| Application {
            depth,
            term,
            arguments: arguments.to_vec(),
            value: 0,
        }));
        let mut inner = |term: &'a Arc<Recursive>, arguments: &[&[usize]]| {
            descend(|| self.apply(term, &arguments.concat(), depth + 1))
        };
        let value = match (term, arguments) {
            (Recursive::Zero, _) => 0,
            (Recursive::Successor, [only]) => only.checked_add(1).ok_or(Limit::WordLength)?,
            (Recursive::Projection(place), _)
                if let Some(&value) = arguments.get(place.wrapping_sub(1)) =>
            {
                value
            }
            (Recursive::Composition(outer, parts), _) => {
                let values = parts
                    .iter()
                    .map(|part| inner(part, &[arguments]))
                    .collect::<Result<Vec<_>, _>>()?;
                inner(outer, &[&values])?
            }
            (Recursive::Recursion(base, step), [others @ .., last]) => (0..*last)
                .try_fold(inner(base, &[others])?, |value, round| {
                    inner(step, &[others, &[round, value]])
                })?,
            (Recursive::Minimization(test), _) => {
                let mut tried = 0;
                while inner(test, &[arguments, &[tried]])? > 0 {
                    tried += 1;
                }
                tried
            }
            _ => {
                return Err(Error::inapplicable(
                    format!("a part of this term cannot take the arguments {arguments:?}"),
                    "check how many arguments each part gets",
                ));
            }
        };
        self.applications
            .get_mut(place)
            .filter(|_| depth <= self.deepest)
            .into_iter()
            .for_each(|own| own.value = value);
        Ok(value)
    }
}

/// Moves the values to the end of the top list.
fn save(program: &mut Program) {
    program.rewind(VALUES);
    program.copy_while(VALUES, STACK, is_not(VALUES, program.blank()));
    program.clear(VALUES);
}

fn push(program: &mut Program) {
    program.emit(STACK, sign('$'));
    save(program);
}

fn pop(program: &mut Program) {
    program.go(STACK, Left);
    program.erase(STACK, Left, sign('$'));
    program.put(STACK, program.blank());
}

/// Goes to the `$` of the list that has so many above it.
fn descend_to(depth: usize, program: &mut Program) {
    for _ in 0..=depth {
        program.go(STACK, Left);
        program.seek(STACK, Left, sign('$'));
    }
}

/// Adds a copy of that list to the values.
fn load(depth: usize, program: &mut Program) {
    descend_to(depth, program);
    program.go(STACK, Right);
    let blank = program.blank();
    program.copy_while(STACK, VALUES, move |cells: &[Sign]| {
        cells[STACK] != blank && cells[STACK] != sign('$')
    });
    program.seek(STACK, Right, program.blank());
}

/// Adds 1 to the last number of a tape.
fn increment(tape: usize, program: &mut Program) {
    program.go(tape, Left);
    program.emit(tape, plain('0'));
    program.emit(tape, plain('1'));
}

fn project(place: usize, program: &mut Program) {
    program.part("project");
    program.rewind(VALUES);
    for item in 1..=place {
        program.when(is(VALUES, program.blank()), |program| program.halt(Verdict::Reject));
        if item < place {
            program.erase(VALUES, Right, plain('1'));
            program.emit(VALUES, program.blank());
        }
    }
    program.seek(VALUES, Right, plain('1'));
    program.go(VALUES, Right);
    program.erase(VALUES, Right, program.blank());
    program.seek(VALUES, Left, plain('1'));
    program.go(VALUES, Right);
}

impl Recursive {
    /// The term on these arguments, and then the uses of its parts down to a depth.
    pub fn unfolded<'a>(
        &'a self,
        arguments: &[usize],
        deepest: usize,
        budget: &'a Budget,
    ) -> Result<Vec<Application<'a>>, Error> {
        let mut unfolding =
            Unfolding { applications: Vec::new(), deepest, meter: Meter::default(), budget };
        unfolding.apply(self, arguments, 0)?;
        Ok(unfolding.applications)
    }

    /// Code that turns the arguments into the value, and leaves the stack as it was.
    fn compile(&self, program: &mut Program, budget: &Budget) -> Result<(), Limit> {
        const BYTES_PER_OPERATION: usize = 200;
        budget.check_machine(program.len(), program.len() * BYTES_PER_OPERATION)?;
        let inner =
            |term: &Recursive, program: &mut Program| descend(|| term.compile(program, budget));
        match self {
            Recursive::Zero => {
                program.part("zero");
                program.clear(VALUES);
                program.emit(VALUES, plain('1'));
            }
            Recursive::Successor => {
                program.part("successor");
                increment(VALUES, program);
            }
            &Recursive::Projection(place) => {
                budget.check_machine(place, 0)?;
                project(place, program);
            }
            Recursive::Composition(outer, parts) => {
                program.part("compose");
                push(program);
                push(program);
                for part in parts {
                    load(1, program);
                    inner(part, program)?;
                    program.part("compose");
                    save(program);
                }
                load(0, program);
                pop(program);
                pop(program);
                inner(outer, program)?;
            }
            Recursive::Recursion(base, step) => {
                // The stack gets x, the rounds that are left as bare zeros, and the number of rounds done.
                program.part("recur");
                program.go(VALUES, Left);
                program.when(is(VALUES, program.blank()), |program| program.halt(Verdict::Reject));
                program.put(VALUES, program.blank());
                program.go(VALUES, Left);
                program.repeat(is(VALUES, plain('0')), |program| {
                    program.put(VALUES, sign('|'));
                    program.go(VALUES, Left);
                });
                program.go(VALUES, Right);
                program.rewind(VALUES);
                program.emit(STACK, sign('$'));
                program.copy_while(VALUES, STACK, |cells: &[Sign]| {
                    cells[VALUES] == plain('0') || cells[VALUES] == plain('1')
                });
                program.emit(STACK, sign('$'));
                program.repeat(is(VALUES, sign('|')), |program| {
                    program.emit(STACK, plain('0'));
                    program.go(VALUES, Right);
                });
                program.clear(VALUES);
                program.emit(STACK, sign('$'));
                program.emit(STACK, plain('1'));
                load(2, program);
                inner(base, program)?;
                program.part("recur");
                let (again, done) = (program.here(), program.label());
                descend_to(0, program);
                program.go(STACK, Left);
                program.when(is(STACK, sign('$')), |program| program.jump(done));
                program.seek(STACK, Right, program.blank());
                push(program);
                [3, 1, 0].into_iter().for_each(|depth| load(depth, program));
                pop(program);
                inner(step, program)?;
                program.part("recur");
                descend_to(0, program);
                program.put(STACK, plain('0'));
                program.go(STACK, Left);
                program.put(STACK, sign('$'));
                program.seek(STACK, Right, program.blank());
                program.jump(again);
                program.place(done);
                program.seek(STACK, Right, program.blank());
                (0..3).for_each(|_| pop(program));
            }
            Recursive::Minimization(test) => {
                program.part("search");
                push(program);
                program.emit(STACK, sign('$'));
                program.emit(STACK, plain('1'));
                let again = program.here();
                [1, 0].into_iter().for_each(|depth| load(depth, program));
                inner(test, program)?;
                program.part("search");
                program.rewind(VALUES);
                program.when(is(VALUES, plain('0')), |program| {
                    program.clear(VALUES);
                    increment(STACK, program);
                    program.jump(again);
                });
                program.clear(VALUES);
                load(0, program);
                (0..2).for_each(|_| pop(program));
            }
        }
        Ok(())
    }

    /// A machine with two tapes that computes the same function, by induction on the term (Hopcroft
    /// and Ullman 1979). It has O(1) states for each part of the term, written out in full.
    pub fn to_machine(&self, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Limit> {
        log.stage(Stage::Simulate(Simulation::Recursive))?;
        let mut program = Program::new(Setup::new(&Alphabet::new(['0', '1'].map(Into::into)), 2));
        program.seek(VALUES, Right, program.blank());
        program.emit(VALUES, plain('1'));
        self.compile(&mut program, budget)?;
        program.part("finish");
        program.go(VALUES, Left);
        program.put(VALUES, program.blank());
        program.halt(Verdict::Accept);
        program.finish(budget)
    }
}
