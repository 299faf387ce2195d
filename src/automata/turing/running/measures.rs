//! What machines do besides accepting: computing numbers, generating words, and using time and
//! space.

use std::collections::BTreeMap;

use super::Run;
use super::runner::Runner;
use super::trace::Replay;
use crate::automata::turing::machine::table::Stop;
use crate::automata::turing::{Machine, Shift, Stage, StageLog};
use crate::automata::{
    Alphabet, Budget, Error, Limit, Meter, Outcome, StateId, Symbol, Word, tuples,
};

/// A generator ends each word with this.
pub const SEPARATOR: char = '#';
/// Setting up a run counts as this many steps.
const STEPS_PER_RUN: usize = 30;

/// The most that any input of one length takes.
#[derive(Clone, Debug)]
pub struct Cost {
    /// `None` if some run never ends.
    pub steps: Option<u64>,
    /// The cells that one head visits, and the same for the tapes after the first.
    pub cells: u64,
    pub work_cells: u64,
    /// The first input that takes the most steps.
    pub worst: Word,
}

/// n is 0ⁿ, and arguments have a 1 between them. The word must be over `alphabet`, if one is given.
pub fn unary_input(
    arguments: &[usize],
    alphabet: Option<&Alphabet>,
    budget: &Budget,
) -> Result<Vec<Symbol>, Error> {
    Word::reserve(
        arguments.iter().fold(arguments.len(), |length, &number| length.saturating_add(number)),
        budget,
    )?;
    let input = Vec::from_iter(arguments.iter().map(|&number| vec![Symbol::from('0'); number]))
        .join(&Symbol::from('1'));
    match input.iter().find(|&&symbol| alphabet.is_some_and(|alphabet| !alphabet.contains(symbol)))
    {
        Some(foreign) => Err(Error::inapplicable(
            format!("`{foreign}` is no input symbol of this machine"),
            "a number n is given as n zeros, with a 1 between two numbers; declare the machine \
             `over {0, 1}`",
        )),
        None => Ok(input),
    }
}

/// The number that a run leaves, if it halts with zeros alone.
pub fn number_of(outcome: Outcome, output: &Word) -> Option<usize> {
    (outcome != Outcome::Loops && output.symbols().iter().all(|&symbol| symbol == '0'.into()))
        .then_some(output.len())
}

/// The worst case for each input length up to `longest`, by measuring every input.
pub fn worst_costs(
    alphabet: &Alphabet,
    longest: usize,
    budget: &Budget,
    measure: impl Fn(Vec<Symbol>, &mut Meter) -> Result<Cost, Error>,
) -> Result<Vec<Cost>, Error> {
    let (symbols, mut meter, mut costs) = (alphabet.symbols(), Meter::default(), Vec::new());
    for length in 0..=if symbols.is_empty() { 0 } else { longest } {
        let (mut cost, letters) = (None::<Cost>, vec![symbols.to_vec(); length]);
        for word in tuples(&letters) {
            meter.spend(STEPS_PER_RUN + length, budget)?;
            let own = measure(word, &mut meter)?;
            cost = Some(cost.map_or(own.clone(), |cost| cost.worse(own)));
        }
        costs.extend(cost);
    }
    Ok(costs)
}

impl Machine {
    /// The value of the function that it computes.
    pub fn compute(
        &self,
        arguments: &[usize],
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Option<usize>, Error> {
        let input = unary_input(
            arguments,
            self.setup().unlisted.is_none().then(|| self.alphabet()),
            budget,
        )?;
        if !input.iter().all(|&symbol| self.alphabet().contains(symbol)) {
            return self.for_word(&input, budget)?.compute(arguments, log, budget);
        }
        let run = self.settled_run(&input, &mut Meter::default(), budget)?;
        if run.branches && run.outcome != Outcome::Accept {
            return Err(Error::inapplicable(
                "this run has several branches and none accepts, so no tape holds the value",
                "`is_deterministic(M)` names a choice",
            ));
        }
        let output = self.output(&run, budget)?;
        let number = number_of(run.outcome, &output);
        log.stage(Stage::Compute {
            machine: self,
            run: &run,
            output: &output,
            is_number: number.is_some(),
        })?;
        Ok(number)
    }

    /// The first `most` words that it writes on its last tape, starting from blank tapes. There are
    /// fewer only if it is proved to write no more.
    pub fn generate(
        &self,
        most: usize,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Vec<Word>, Error> {
        self.check_generator()?;
        let (mut runner, mut at) = (Runner::new(&self.table, budget), self.blank_configuration());
        let (mut words, mut taken, mut period) = (Vec::new(), 0, None);
        while words.len() < most {
            if at.steps >= budget.max_steps() {
                return Err(Error::Unsettled {
                    subject: format!("after {} of the {most} words, the generator", words.len()),
                    steps: at.steps,
                });
            }
            let (stretch, before) = (at.steps.max(period.unwrap_or(1)), words.len());
            let until = at.steps.saturating_add(stretch).min(budget.max_steps());
            let is_whole_period = period.is_some_and(|period| until - at.steps >= period);
            let stop = if period.is_some() {
                runner.skip(&mut at, until)?
            } else {
                runner.advance(&mut at, until)?
            };
            let tape = &at.tapes[self.tapes() - 1];
            let written = self.table.spell(
                tape,
                taken..tape.head() + i64::from(stop == Stop::Halted),
                budget,
            )?;
            for piece in written.symbols().split_inclusive(|&symbol| symbol == SEPARATOR.into()) {
                let word: Vec<Symbol> = piece
                    .iter()
                    .copied()
                    .filter(|&symbol| symbol != self.blank() && symbol != SEPARATOR.into())
                    .collect();
                if piece.ends_with(&[SEPARATOR.into()]) {
                    taken += piece.len() as i64;
                    words.push(Word::new(word));
                    budget.check_items::<Word>(words.len())?;
                }
            }
            match stop {
                Stop::Loops { period: found } => period = Some(found),
                Stop::Halted => break,
                _ if is_whole_period && words.len() == before => break,
                _ => {}
            }
        }
        words.truncate(most);
        let run = Run::unbranched(Outcome::Unknown, self.blank_configuration(), at);
        log.stage(Stage::Generate { machine: self, run: &run })?;
        Ok(words)
    }

    pub(in crate::automata::turing) fn check_generator(&self) -> Result<(), Error> {
        let goes_back =
            self.live_moves().find(|step| step.actions[self.tapes() - 1].shift == Shift::Left);
        let reason = match (goes_back, self.clash()) {
            _ if self.is_bounded() => "a linear bounded automaton has no room for output".into(),
            (Some(step), _) => {
                format!("the move `{}` goes left on the output tape", self.move_text(step))
            }
            (_, Some((step, _))) => {
                format!("the move `{}` is one of several choices", self.move_text(step))
            }
            _ => return Ok(()),
        };
        Err(Error::inapplicable(
            reason,
            "a generator is a deterministic `tm` that writes words on its last tape from left to \
             right, each with `#` after it",
        ))
    }

    pub fn profile(&self, longest: usize, budget: &Budget) -> Result<Vec<Cost>, Error> {
        worst_costs(self.alphabet(), longest, budget, |word, meter| {
            Ok(self.cost(&self.settled_run(&word, meter, budget)?, word, budget)?)
        })
    }

    /// For each boundary from the one before the first cell on, the states that are entered on
    /// crossing it, as far as the head goes and at least to the end of the input.
    pub fn crossings(&self, word: &[Symbol], budget: &Budget) -> Result<Vec<Vec<StateId>>, Error> {
        let run = self.settled_run(word, &mut Meter::default(), budget)?;
        if self.tapes() > 1 || run.outcome == Outcome::Loops {
            return Err(Error::inapplicable(
                "crossing sequences belong to a run that halts, on one tape",
                "`to_single_tape(M)` has one tape, and `run(M, w).verdict` says whether it halts",
            ));
        }
        budget.check_items::<StateId>(run.steps() as usize)?;
        let mut sequences: BTreeMap<i64, Vec<StateId>> =
            (0..=word.len() as i64).map(|at| (at, Vec::new())).collect();
        let (mut replay, mut before) = (Replay::new(self, &run), 0);
        while replay.step().is_some() {
            let after = replay.at.tapes[0].head();
            if before != after {
                sequences.entry(before.max(after)).or_default().push(replay.at.state);
            }
            before = after;
        }
        Ok(sequences.split_off(&0).into_values().collect())
    }

    pub(in crate::automata::turing) fn cost(
        &self,
        run: &Run,
        word: Vec<Symbol>,
        budget: &Budget,
    ) -> Result<Cost, Limit> {
        let (mut replay, mut visited, mut meter) =
            (Replay::new(self, run), vec![(0, 0); self.tapes()], Meter::default());
        while replay.step().is_some() {
            meter.spend(1, budget)?;
            for ((first, last), tape) in visited.iter_mut().zip(&replay.at.tapes) {
                (*first, *last) = (tape.head().min(*first), tape.head().max(*last));
            }
        }
        let most = |tapes: &[(i64, i64)]| {
            tapes.iter().map(|(first, last)| (last - first + 1) as u64).max().unwrap_or(0)
        };
        Ok(Cost {
            steps: (run.outcome != Outcome::Loops).then_some(run.steps()),
            cells: most(&visited),
            work_cells: most(&visited[1..]),
            worst: Word::over(self.alphabet(), word),
        })
    }
}

impl Cost {
    fn worse(self, other: Cost) -> Cost {
        let (cells, work_cells) =
            (self.cells.max(other.cells), self.work_cells.max(other.work_cells));
        let time = |cost: &Cost| cost.steps.unwrap_or(u64::MAX);
        Cost { cells, work_cells, ..if time(&other) > time(&self) { other } else { self } }
    }
}
