//! A machine that halts wherever another stays within bounded space, since it counts the steps.
//!
//! Hopcroft and Ullman (1979). The counter has so many digits that it overflows only after more steps
//! than there are configurations in the cells used so far. A run that long has repeated itself.

use super::computed::Built;
use super::finite_control::{Cell, Verdict};
use super::program::{Guest, Program, Sign, is, is_not, plain, sign, used_blank};
use crate::automata::turing::Shift::{Left, Right};
use crate::automata::turing::{
    LEFT_MARKER, Machine, RIGHT_MARKER, Setup, Simulation, Stage, StageLog,
};
use crate::automata::{Budget, Limit, Symbol};

/// A number on a tape after `¢`, with its lowest digit first. Its head rests on the `¢`.
struct Counter {
    tape: usize,
    digits: Vec<Sign>,
}

impl Counter {
    fn widen(&self, program: &mut Program) {
        program.seek(self.tape, Right, program.blank());
        program.put(self.tape, self.digits[0].clone());
        program.seek(self.tape, Left, sign('¢'));
    }

    fn increment(&self, program: &mut Program, on_overflow: impl FnOnce(&mut Program)) {
        let (tape, digits) = (self.tape, self.digits.clone());
        program.go(tape, Right);
        program.repeat(is(tape, digits[digits.len() - 1].clone()), |program| {
            program.emit(tape, digits[0].clone())
        });
        program.when(is(tape, program.blank()), on_overflow);
        program.write(tape, move |cells| {
            digits
                .iter()
                .skip_while(|own| **own != cells[tape])
                .nth(1)
                .unwrap_or(&digits[1])
                .clone()
        });
        program.seek(tape, Left, sign('¢'));
    }
}

impl Machine {
    /// With one more tape. If `is_read_only`, the first tape holds only the input between its markers,
    /// and the counter needs O(log n) digits for the place of that head.
    pub fn with_step_counter(
        &self,
        is_read_only: bool,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        let machine = if is_read_only { self.clone() } else { self.on_two_way_tapes(log, budget)? };
        // One more cell multiplies the contents of a tape by |Γ|, and the places of its head by 2 at most.
        let base = 2 * machine.tape_symbols().count();
        log.stage(Stage::Simulate(Simulation::StepCounter(base)))?;
        let digits = (0..base)
            .map(|digit| Cell::Made(Symbol::fresh(&digit.to_string(), |_| false)))
            .collect();
        let counter = Counter { tape: machine.tapes(), digits };
        let mut program =
            Program::new(Setup { tapes: machine.tapes() + 1, ..machine.setup().clone() });
        program.put(counter.tape, sign('¢'));
        program.part("measure");
        if is_read_only {
            program.repeat(is_not(0, plain(RIGHT_MARKER)), |program| {
                counter.increment(program, |_| {});
                program.go(0, Right);
            });
            program.seek(0, Left, plain(LEFT_MARKER));
        } else {
            program.repeat(is_not(0, program.blank()), |program| {
                counter.widen(program);
                program.go(0, Right);
            });
            program.rewind(0);
        }
        // These digits are for the state, and for what the counter already holds.
        (0..machine.state_count().ilog(base) + 2).for_each(|_| counter.widen(&mut program));
        program.part("count");
        let (again, accepted, rejected) = (program.here(), program.label(), program.label());
        for tape in usize::from(is_read_only)..machine.tapes() {
            program.when(is(tape, program.blank()), |program| {
                program.put(tape, used_blank());
                counter.widen(program);
            });
        }
        counter.increment(&mut program, |program| program.jump(rejected));
        program.step_to(
            &Guest { tapes: (0..machine.tapes()).collect(), machine, register: 0, shifts: true },
            [accepted, rejected, again],
        );
        program.place(accepted);
        program.halt(Verdict::Accept);
        program.place(rejected);
        program.finish(budget)
    }
}
