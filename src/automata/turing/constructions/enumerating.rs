//! Between acceptors and generators, and the reductions that run a machine on every word or beside
//! another (Hopcroft and Ullman 1979).

use std::sync::Arc;

use super::computed::Built;
use super::finite_control::{Cell, Verdict};
use super::program::{Exits, Guest, Program, Sign, is, is_not, plain, sign, used_blank};
use crate::automata::turing::Shift::{Left, Right};
use crate::automata::turing::{
    Machine, Move, SEPARATOR, Setup, Simulation, Stage, StageLog, TapeKind,
};
use crate::automata::{Alphabet, Budget, Error, Symbol};

/// A deterministic machine on the first tapes, which is run on the word on the next tape.
struct Trial {
    guest: Guest,
    word: usize,
    letters: Vec<Symbol>,
}

impl Trial {
    /// The program has `more` tapes after that of the word, and `alphabet` as its input.
    fn new(
        machine: &Machine,
        first: usize,
        more: usize,
        alphabet: Alphabet,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<(Trial, Program), Error> {
        let letters = machine.alphabet().symbols().to_vec();
        if letters.is_empty() {
            return Err(Error::inapplicable(
                "this machine has no input symbols, so there are no words to go through",
                "declare them with `over`",
            ));
        }
        let machine = machine.to_deterministic(log, budget)?.on_two_way_tapes(log, budget)?;
        let word = first + machine.tapes();
        let setup =
            Setup { alphabet, unlisted: None, tapes: word + 1 + more, ..machine.setup().clone() };
        let guest = Guest { machine, register: 0, tapes: (first..word).collect(), shifts: true };
        Ok((Trial { guest, word, letters }, Program::new(setup)))
    }

    fn load(&self, program: &mut Program) {
        program.part("load");
        program.append(self.word, self.guest.tapes[0]);
        program.rewind(self.guest.tapes[0]);
        program.part("run");
    }

    fn unload(&self, program: &mut Program) {
        program.part("clear");
        program.reset();
        for &tape in &self.guest.tapes {
            program.put(tape, used_blank());
            program.clear(tape);
        }
    }

    /// Turns the word into the next one by length and then by symbol, or into the one before.
    fn turn(&self, is_forward: bool, program: &mut Program) {
        let (word, mut order) =
            (self.word, Vec::from_iter(self.letters.iter().copied().map(Sign::Plain)));
        if !is_forward {
            order.reverse();
        }
        let (first, last) = (order[0].clone(), order[order.len() - 1].clone());
        program.part(if is_forward { "next" } else { "previous" });
        program.seek(word, Right, program.blank());
        program.go(word, Left);
        program.repeat(is(word, last), |program| {
            program.put(word, first.clone());
            program.go(word, Left);
        });
        let change_length = |program: &mut Program| match is_forward {
            true => program.put(word, first.clone()),
            false => {
                program.go(word, Right);
                program.emit(word, program.blank());
            }
        };
        let following = move |cells: &[Sign]| {
            order
                .iter()
                .skip_while(|own| **own != cells[word])
                .nth(1)
                .unwrap_or(&cells[word])
                .clone()
        };
        program.either(is(word, program.blank()), change_length, |program| {
            program.write(word, following)
        });
        program.rewind(word);
    }

    /// Does `found` once for each word that is accepted, also if the machine runs for ever on others.
    /// The pairs of i steps and word j come by rising i + j, with i in tallies on the next tape.
    fn dovetail(&self, program: &mut Program, found: impl FnOnce(&mut Program)) {
        let (steps, top) = (self.word + 1, program.here());
        self.load(program);
        let (again, just_in_time, done) = (program.here(), program.label(), program.label());
        program.when(is(steps, program.blank()), |program| {
            program.step_to(&self.guest, [just_in_time, done, done])
        });
        program.go(steps, Right);
        program.step_to(&self.guest, [done, done, again]);
        program.place(just_in_time);
        found(program);
        program.place(done);
        self.unload(program);
        program.seek(steps, Right, program.blank());
        program.put(steps, sign('|'));
        let along = |program: &mut Program| {
            self.turn(false, program);
            program.rewind(steps);
        };
        program.either(is_not(self.word, program.blank()), along, |program| {
            program.repeat(is(steps, sign('|')), |program| {
                program.put(steps, program.blank());
                program.go(steps, Left);
                self.turn(true, program);
            });
        });
        program.jump(top);
    }

    fn print(&self, output: usize, program: &mut Program) {
        program.part("print");
        program.append(self.word, output);
        program.emit(output, plain(SEPARATOR));
    }
}

impl Machine {
    /// A generator of its words. They come in order if `is_ordered`, provided that it always halts.
    pub fn to_generator(
        &self,
        is_ordered: bool,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Error> {
        if self.alphabet().contains(SEPARATOR.into()) {
            return Err(Error::inapplicable(
                "a generator ends each word with `#`, which is an input symbol here",
                "give that symbol another name",
            ));
        }
        let (trial, mut program) =
            Trial::new(self, 0, if is_ordered { 1 } else { 2 }, Alphabet::new([]), log, budget)?;
        log.stage(Stage::Simulate(Simulation::Generator { is_ordered }))?;
        let output = *program.output.insert(program.setup.tapes - 1);
        if !is_ordered {
            trial.dovetail(&mut program, |program| trial.print(output, program));
            return Ok(program.finish(budget)?);
        }
        let top = program.here();
        trial.load(&mut program);
        let (again, accepted, done) = (program.here(), program.label(), program.label());
        program.step_to(&trial.guest, [accepted, done, again]);
        program.place(accepted);
        trial.print(output, &mut program);
        program.place(done);
        trial.unload(&mut program);
        trial.turn(true, &mut program);
        program.jump(top);
        Ok(program.finish(budget)?)
    }

    /// A machine that accepts every word if this one accepts any, and else none.
    pub fn dovetailed(&self, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Error> {
        let (trial, mut program) = Trial::new(self, 1, 1, self.alphabet().clone(), log, budget)?;
        log.stage(Stage::Simulate(Simulation::Dovetail))?;
        trial.dovetail(&mut program, |program| program.halt(Verdict::Accept));
        Ok(program.finish(budget)?)
    }

    /// A machine that accepts the words which this one generates. If they come in order, it rejects
    /// at the first that comes after its input.
    pub fn to_acceptor(
        &self,
        is_ordered: bool,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Error> {
        self.check_generator()?;
        if self.setup().tape != TapeKind::TwoWay {
            return Err(Error::inapplicable(
                "this takes a generator whose tapes are endless both ways",
                "leave out its `tape` line",
            ));
        }
        log.stage(Stage::Simulate(Simulation::Acceptor { is_ordered }))?;
        let (input, output, word) = (0, self.tapes(), self.tapes() + 1);
        let written = self.live_moves().map(|step| step.actions[output - 1].write);
        let alphabet =
            Alphabet::new(written.filter(|&own| own != self.blank() && own != SEPARATOR.into()));
        let mut program = Program::new(Setup {
            alphabet,
            unlisted: None,
            tapes: word + 1,
            ..self.setup().clone()
        });
        let (guest, blank) = (
            Guest { machine: self.clone(), register: 0, tapes: (1..word).collect(), shifts: true },
            program.blank(),
        );
        let compare = |program: &mut Program| {
            program.part("compare");
            program.rewind(word);
            let (end, late) = (blank.clone(), move |program: &mut Program| {
                if is_ordered {
                    program.halt(Verdict::Reject)
                }
            });
            program.repeat(
                move |cells: &[Sign]| cells[input] != end && cells[word] != end,
                |program| {
                    program.go(input, Right);
                    program.go(word, Right);
                },
            );
            program.when(is(input, blank.clone()), |program| {
                program.either(is_not(word, blank.clone()), late, |program| {
                    program.rewind(input);
                    program.rewind(word);
                    program.pass_alike(input, word);
                    program.when(is(input, blank.clone()), |program| program.halt(Verdict::Accept));
                    program.when(
                        move |cells: &[Sign]| cells[word].plain() > cells[input].plain(),
                        late,
                    );
                });
            });
            program.clear(word);
            program.rewind(input);
        };
        let take_cell = |program: &mut Program| {
            let end = blank.clone();
            program.either(is(output, plain(SEPARATOR)), compare, |program| {
                program.when(
                    move |cells: &[Sign]| {
                        matches!(cells[output], Cell::Plain(_)) && cells[output] != end
                    },
                    |program| {
                        program.write(word, move |cells| cells[output].clone());
                        program.go(word, Right);
                    },
                );
            });
        };
        program.part("run");
        let (again, has_written, halted) = (program.here(), program.label(), program.label());
        let moved = move |step: &Move| {
            if step.actions[output - 1].shift == Right { has_written } else { again }
        };
        program.step(&guest, Exits { accepted: halted, halted, moved: Arc::new(moved) });
        program.place(has_written);
        program.go(output, Left);
        take_cell(&mut program);
        program.go(output, Right);
        program.jump(again);
        program.place(halted);
        take_cell(&mut program);
        Ok(program.finish(budget)?)
    }

    /// A machine that runs `rival` on its input beside this one on `word`, and accepts only if
    /// `rival` does so first.
    pub fn raced(
        &self,
        word: &[Symbol],
        rival: &Machine,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Error> {
        let own = self.for_word(word, budget)?.to_deterministic(log, budget)?;
        let (rival, own) = rival.beside(&own, budget)?;
        log.stage(Stage::Simulate(Simulation::Race))?;
        let (first, tapes) = (rival.tapes(), rival.tapes() + own.tapes());
        let mut program = Program::new(Setup { tapes, ..rival.setup().clone() });
        let [accepted, rejected, alone, turn] = [(); 4].map(|()| program.label());
        if !own.takes(word) {
            program.jump(alone);
        }
        word.iter().for_each(|&symbol| program.emit(first, Sign::Plain(symbol)));
        program.rewind(first);
        let rival =
            Guest { machine: rival, register: 0, tapes: (0..first).collect(), shifts: true };
        program.part("race");
        let again = program.here();
        program.step_to(&rival, [accepted, rejected, turn]);
        program.place(turn);
        program.step_to(
            &Guest { machine: own, register: 1, tapes: (first..tapes).collect(), shifts: true },
            [rejected, alone, again],
        );
        program.part("alone");
        program.place(alone);
        program.step_to(&rival, [accepted, rejected, alone]);
        program.place(accepted);
        program.halt(Verdict::Accept);
        program.place(rejected);
        Ok(program.finish(budget)?)
    }
}
