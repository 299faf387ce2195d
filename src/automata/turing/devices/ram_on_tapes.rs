//! A Turing machine for a random-access machine (Hopcroft and Ullman 1979).
//!
//! The memory is a list of `#address*value` in binary, lowest digits first. Storing adds to its end,
//! and the last entry for an address counts. Each register has a tape, whose head rests on its lowest
//! digit. A number has no leading zeros, so 0 is empty. t instructions take O(t³) steps.

use num_bigint::BigUint;

use super::ram::{ADD, JUMP, JZERO, LOAD, OPERATIONS, ORIGIN, Ram, STORE, SUB};
use crate::automata::turing::Shift::{Left, Right};
use crate::automata::turing::constructions::Built;
use crate::automata::turing::constructions::finite_control::Verdict;
use crate::automata::turing::constructions::program::{Program, Sign, is, is_not, plain, sign};
use crate::automata::turing::{Setup, Simulation, Stage, StageLog};
use crate::automata::{Budget, Limit};

const INPUT: usize = 0;
const MEMORY: usize = 1;
const ACCUMULATOR: usize = 2;
const COUNTER: usize = 3;
const ADDRESS: usize = 4;
const OPERAND: usize = 5;
const CODE: usize = 6;

fn bit(is_set: bool) -> Sign {
    plain(if is_set { '1' } else { '0' })
}

fn is_digit(tape: usize) -> impl Fn(&[Sign]) -> bool {
    move |cells| cells[tape] == bit(false) || cells[tape] == bit(true)
}

fn emit_number(tape: usize, number: &BigUint, program: &mut Program) {
    (0..number.bits()).for_each(|place| program.emit(tape, bit(number.bit(place))));
}

fn assign(to: usize, from: usize, program: &mut Program) {
    program.clear(to);
    program.append(from, to);
    program.rewind(to);
}

fn increment(tape: usize, program: &mut Program) {
    program.repeat(is(tape, bit(true)), |program| program.emit(tape, bit(false)));
    program.put(tape, bit(true));
    program.rewind(tape);
}

/// Adds the operand to the accumulator or subtracts it, down to 0 at least. The operand is used up.
fn combine(is_sum: bool, program: &mut Program) {
    let (places, done) = ([(); 2].map(|()| program.label()), program.label());
    for (carry, place) in places.into_iter().enumerate() {
        program.place(place);
        program.when(
            |cells: &[Sign]| !is_digit(ACCUMULATOR)(cells) && !is_digit(OPERAND)(cells),
            |program| {
                match (carry, is_sum) {
                    (0, _) => {}
                    (_, true) => program.emit(ACCUMULATOR, bit(true)),
                    (_, false) => program.clear(ACCUMULATOR),
                }
                program.jump(done);
            },
        );
        let total = move |cells: &[Sign]| {
            let [own, other] =
                [ACCUMULATOR, OPERAND].map(|tape| i8::from(cells[tape] == bit(true)));
            if is_sum { own + other + carry as i8 } else { own - other - carry as i8 }
        };
        let write_digit = |program: &mut Program, next| {
            program.write(ACCUMULATOR, move |cells| bit(total(cells) % 2 != 0));
            program.emit(OPERAND, program.blank());
            program.go(ACCUMULATOR, Right);
            program.jump(next);
        };
        let carries = move |cells: &[Sign]| !(0..=1).contains(&total(cells));
        program.either(
            carries,
            |program| write_digit(program, places[1]),
            |program| write_digit(program, places[0]),
        );
    }
    program.place(done);
    program.go(ACCUMULATOR, Left);
    program.repeat(is(ACCUMULATOR, bit(false)), |program| {
        program.put(ACCUMULATOR, program.blank());
        program.go(ACCUMULATOR, Left);
    });
    program.rewind(ACCUMULATOR);
}

/// Puts the value of the cell whose address is on one tape onto another.
fn look_up(address: usize, value: usize, program: &mut Program) {
    program.part("look");
    program.clear(value);
    program.rewind(MEMORY);
    program.repeat(is(MEMORY, sign('#')), |program| {
        let blank = program.blank();
        program.go(MEMORY, Right);
        program.pass_alike(MEMORY, address);
        program.when(
            move |cells: &[Sign]| cells[MEMORY] == sign('*') && cells[address] == blank,
            |program| {
                program.go(MEMORY, Right);
                program.clear(value);
                program.copy_while(MEMORY, value, is_digit(MEMORY));
                program.rewind(value);
            },
        );
        program.rewind(address);
        program.repeat(
            |cells: &[Sign]| is_digit(MEMORY)(cells) || cells[MEMORY] == sign('*'),
            |program| program.go(MEMORY, Right),
        );
    });
}

fn store(address: usize, program: &mut Program) {
    program.emit(MEMORY, sign('#'));
    program.append(address, MEMORY);
    program.emit(MEMORY, sign('*'));
    program.append(ACCUMULATOR, MEMORY);
}

/// Does `then` if the rest of the code, from its head on, is `number`. The head comes back.
fn when_code_is(number: usize, program: &mut Program, then: &dyn Fn(&mut Program)) {
    if number == 0 {
        return program.when(is(CODE, program.blank()), then);
    }
    program.when(is(CODE, bit(number % 2 == 1)), |program| {
        program.go(CODE, Right);
        when_code_is(number / 2, program, then);
        program.go(CODE, Left);
    });
}

impl Ram {
    fn load_memory(&self, program: &mut Program) {
        for (address, value) in (ORIGIN..).zip(&self.code) {
            program.emit(MEMORY, sign('#'));
            emit_number(MEMORY, &address.into(), program);
            program.emit(MEMORY, sign('*'));
            emit_number(MEMORY, value, program);
        }
        emit_number(COUNTER, &ORIGIN.into(), program);
        program.rewind(COUNTER);
        program.part("argument");
        let next_argument = program.here();
        increment(ADDRESS, program);
        program.repeat(is(INPUT, bit(false)), |program| {
            program.emit(INPUT, program.blank());
            increment(ACCUMULATOR, program);
        });
        store(ADDRESS, program);
        program.clear(ACCUMULATOR);
        program.when(is(INPUT, bit(true)), |program| {
            program.emit(INPUT, program.blank());
            program.jump(next_argument);
        });
    }

    pub(super) fn simulated(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        log.stage(Stage::Simulate(Simulation::Ram))?;
        let mut program = Program::new(Setup::new(&self.alphabet, CODE + 1));
        self.load_memory(&mut program);
        let fetch = program.here();
        for register in [CODE, OPERAND] {
            look_up(COUNTER, register, &mut program);
            increment(COUNTER, &mut program);
        }
        // The two lowest digits of the code say how often the operand is looked up.
        for times in [1, 2] {
            program.when(is(CODE, bit(true)), |program| {
                for _ in 0..times {
                    assign(ADDRESS, OPERAND, program);
                    look_up(ADDRESS, OPERAND, program);
                }
            });
            program.when(is_not(CODE, program.blank()), |program| program.go(CODE, Right));
        }
        for (operation, name) in OPERATIONS.into_iter().enumerate().skip(1) {
            program.part(name);
            when_code_is(operation, &mut program, &|program| {
                match operation {
                    LOAD => assign(ACCUMULATOR, OPERAND, program),
                    STORE => store(OPERAND, program),
                    ADD | SUB => combine(operation == ADD, program),
                    JUMP => assign(COUNTER, OPERAND, program),
                    JZERO => program.when(is(ACCUMULATOR, program.blank()), |program| {
                        assign(COUNTER, OPERAND, program)
                    }),
                    _ => {}
                }
                program.jump(fetch);
            });
        }
        program.part("print");
        program.clear(OPERAND);
        program.repeat(is_not(ACCUMULATOR, program.blank()), |program| {
            program.emit(INPUT, bit(false));
            program.put(OPERAND, bit(true));
            combine(false, program);
        });
        program.halt(Verdict::Accept);
        program.finish(budget)
    }
}
