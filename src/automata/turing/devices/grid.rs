//! A tape of several dimensions on ordinary tapes.
//!
//! One tape lists the visited cells, each as `#`, its coordinates and its symbol. One more for each
//! axis holds the head's coordinate, in pluses or minuses. After each step the list is searched for
//! the new place, so t steps become O(t³).

use std::sync::Arc;

use crate::automata::turing::Shift::{Left, Right, Stay};
use crate::automata::turing::constructions::Built;
use crate::automata::turing::constructions::finite_control::Verdict;
use crate::automata::turing::constructions::program::{
    Exits, Guest, Program, Sign, is, is_not, sign, used_blank,
};
use crate::automata::turing::{Machine, Move, Setup, Shift, Simulation, Stage, StageLog};
use crate::automata::{Budget, Limit};

const INPUT: usize = 0;
const LIST: usize = 1;
/// The tape of the first axis.
const AXES: usize = 2;

/// Adds 1 to a coordinate or takes 1 from it. Its head rests on its first cell.
fn shift(tape: usize, way: Shift, program: &mut Program) {
    let (more, less) = if way == Right { (sign('+'), sign('-')) } else { (sign('-'), sign('+')) };
    program.either(
        is(tape, less),
        |program| program.emit(tape, program.blank()),
        |program| {
            program.go(tape, Left);
            program.put(tape, more);
        },
    );
}

/// Adds the head's place to the end of the list, and stops where its symbol goes.
fn add_entry(axes: usize, program: &mut Program) {
    program.emit(LIST, sign('#'));
    for tape in AXES..AXES + axes {
        program.append(tape, LIST);
        program.emit(LIST, sign(','));
    }
}

pub fn simulated(table: &Machine, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Limit> {
    log.stage(Stage::Simulate(Simulation::Grid))?;
    let axes = table.tapes();
    let mut program = Program::new(Setup { tapes: AXES + axes, ..table.setup().clone() });
    program.repeat(is_not(INPUT, program.blank()), |program| {
        add_entry(axes, program);
        program.write(LIST, |cells| cells[INPUT].clone());
        [LIST, INPUT].into_iter().for_each(|tape| program.go(tape, Right));
        shift(AXES, Right, program);
    });
    program.clear(AXES);

    program.part("find");
    let (find, [take_step, accepted, rejected, other_entry]) =
        (program.here(), [(); 4].map(|()| program.label()));
    program.rewind(LIST);
    program.repeat(is(LIST, sign('#')), |program| {
        for tape in AXES..AXES + axes {
            let blank = program.blank();
            program.go(LIST, Right);
            program.pass_alike(LIST, tape);
            program.when(
                move |cells: &[Sign]| cells[LIST] != sign(',') || cells[tape] != blank,
                |program| {
                    program.rewind(tape);
                    program.jump(other_entry);
                },
            );
            program.rewind(tape);
        }
        program.go(LIST, Right);
        program.jump(take_step);
        program.place(other_entry);
        let blank = program.blank();
        program.repeat(
            move |cells: &[Sign]| cells[LIST] != sign('#') && cells[LIST] != blank,
            |program| program.go(LIST, Right),
        );
    });
    add_entry(axes, &mut program);
    program.put(LIST, used_blank());

    program.part("step");
    program.place(take_step);
    let ways: Vec<[_; 2]> = (0..axes).map(|_| [(); 2].map(|()| program.label())).collect();
    let labels = ways.clone();
    let moved = move |step: &Move| {
        let moving = step.actions.iter().zip(&labels).find(|(action, _)| action.shift != Stay);
        moving.map_or(take_step, |(action, labels)| labels[usize::from(action.shift == Right)])
    };
    let guest = Guest { machine: table.clone(), register: 0, tapes: vec![LIST], shifts: false };
    program.step(&guest, Exits { accepted, halted: rejected, moved: Arc::new(moved) });
    for (tape, labels) in (AXES..).zip(ways) {
        for (label, way) in labels.into_iter().zip([Left, Right]) {
            program.place(label);
            shift(tape, way, &mut program);
            program.jump(find);
        }
    }
    program.place(accepted);
    program.halt(Verdict::Accept);
    program.place(rejected);
    program.finish(budget)
}
