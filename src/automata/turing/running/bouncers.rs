//! Proofs that a run never ends, by induction on the lengths of its runs of equal symbols.
//!
//! A state that stays as it is crosses a whole run at once (Marxen and Buntrock 1990), also on
//! several tapes together. So a configuration whose runs have lengths a + b·n can be run for all n at
//! once. If it comes to the same form again, it does so for ever.

use rustc_hash::FxHashMap;

use crate::automata::turing::machine::table::Table;
use crate::automata::turing::machine::tape::{Code, Configuration};
use crate::automata::{StateId, Symbol};

/// What lies beyond the end of a one-way tape.
const WALL: Code = Code::MAX;
const BLANK: Code = 0;
/// A configuration with more runs or cells than these is not of a simple form.
const MOST_RUNS: usize = 64;
const MOST_CELLS: i64 = 1 << 20;

/// a + b·n, as `[a, b]`. In a run, a is at least 1.
pub type Length = [i64; 2];

#[derive(Clone)]
struct Form {
    state: StateId,
    heads: Vec<Code>,
    /// For each tape, the runs to the left and those to the right, the nearest last. Blanks follow.
    halves: Vec<Vec<(Code, Length)>>,
}

/// A form that leads to itself, with another n.
#[derive(Clone, Debug)]
pub struct Bouncer {
    pub state: StateId,
    /// For each tape, the runs left of the head, and those from the head on.
    pub tapes: Vec<[Vec<(Symbol, Length)>; 2]>,
    pub next: Length,
}

fn push(half: &mut Vec<(Code, Length)>, code: Code, length: Length) {
    match half.last_mut() {
        Some((last, own)) if *last == code => *own = [own[0] + length[0], own[1] + length[1]],
        None if code == BLANK => {}
        _ => half.push((code, length)),
    }
}

/// Takes cells off the nearest run. `None` if whether any are left depends on n.
fn take(half: &mut Vec<(Code, Length)>, length: Length) -> Option<()> {
    let Some((_, own)) = half.last_mut().filter(|_| length != [0, 0]) else { return Some(()) };
    *own = [own[0] - length[0], own[1] - length[1]];
    match *own {
        [0, 0] => half.pop().map(drop),
        [least, growth] => (least >= 1 && growth >= 0).then_some(()),
    }
}

impl Form {
    fn of(table: &Table, configuration: &Configuration) -> Option<Form> {
        let mut halves = Vec::new();
        for tape in &configuration.tapes {
            let (mut left, mut right, (first, last)) =
                (Vec::new(), Vec::new(), tape.extent().unwrap_or((0, 0)));
            (last.max(tape.head()) - first.min(tape.head()).min(0) <= MOST_CELLS).then_some(())?;
            left.extend(table.kind.is_one_way().then_some((WALL, [1, 0])));
            (first.min(0)..tape.head()).for_each(|place| push(&mut left, tape.get(place), [1, 0]));
            (tape.head() + 1..=last)
                .rev()
                .for_each(|place| push(&mut right, tape.get(place), [1, 0]));
            halves.extend([left, right]);
        }
        Some(Form {
            state: configuration.state,
            heads: configuration.tapes.iter().map(|tape| tape.read()).collect(),
            halves,
        })
    }

    fn lengths(&self) -> impl Iterator<Item = Length> {
        self.halves.iter().flatten().map(|run| run.1)
    }

    /// All but the lengths.
    fn shape(&self) -> (StateId, Vec<Code>, Vec<Vec<Code>>) {
        (
            self.state,
            self.heads.clone(),
            self.halves.iter().map(|half| half.iter().map(|run| run.0).collect()).collect(),
        )
    }

    /// Takes one move, as often in a row as it applies. `None` unless that is alike for every n.
    fn advance(&mut self, table: &Table) -> Option<()> {
        let entries = table.entries(self.state, self.heads.iter().copied());
        let (state, effects) = (entries.len() == 1).then(|| table.effect(entries.start))?;
        let ahead = |tape: usize| 2 * tape + usize::from(effects[tape].1 > 0);
        let (moving, resting): (Vec<usize>, Vec<usize>) =
            (0..effects.len()).partition(|&tape| effects[tape].1 != 0);
        let mut further = [0, 0];
        if state == self.state && resting.iter().all(|&tape| effects[tape].0 == self.heads[tape]) {
            let run = |&tape: &usize| match self.halves[ahead(tape)].last() {
                None if self.heads[tape] == BLANK => None,
                nearest => Some(
                    nearest.filter(|run| run.0 == self.heads[tape]).map_or([0, 0], |run| run.1),
                ),
            };
            further = moving.iter().filter_map(run).min()?;
        }
        resting.into_iter().for_each(|tape| self.heads[tape] = effects[tape].0);
        for tape in moving {
            push(&mut self.halves[ahead(tape) ^ 1], effects[tape].0, [further[0] + 1, further[1]]);
            let half = &mut self.halves[ahead(tape)];
            take(half, further)?;
            self.heads[tape] =
                half.last().map_or(Some(BLANK), |run| (run.0 != WALL).then_some(run.0))?;
            take(half, [1, 0])?;
        }
        self.state = state;
        (self.lengths().count() <= MOST_RUNS && self.lengths().flatten().all(|size| size < 1 << 30))
            .then_some(())
    }

    /// The checker: the n with which this form comes again within so many moves, whatever n is now.
    fn comes_again(&self, table: &Table, moves: usize) -> Option<Length> {
        let (mut later, (at, [least, growth])) =
            (self.clone(), self.lengths().enumerate().find(|(_, length)| length[1] > 0)?);
        for _ in 0..moves {
            later.advance(table)?;
            let Some([size, rate]) =
                later.lengths().nth(at).filter(|_| later.shape() == self.shape())
            else {
                continue;
            };
            let next = [(size - least) / growth, rate / growth];
            if next[0] >= 0
                && self.lengths().map(|[a, b]| [a + b * next[0], b * next[1]]).eq(later.lengths())
            {
                return Some(next);
            }
        }
        None
    }

    fn described(&self, table: &Table, next: Length) -> Bouncer {
        let spelt = |runs: &mut dyn Iterator<Item = &(Code, Length)>| {
            runs.filter_map(|&(code, length)| Some((table.symbols().nth(code as usize)?, length)))
                .collect()
        };
        let tape = |(halves, &head): (&[Vec<_>], &Code)| {
            let mut right = halves[1].clone();
            right.extend((right.is_empty() && head == BLANK).then_some((BLANK, [0, 0])));
            push(&mut right, head, [1, 0]);
            [spelt(&mut halves[0].iter()), spelt(&mut right.iter().rev())]
        };
        Bouncer {
            state: self.state,
            tapes: self.halves.chunks(2).zip(&self.heads).map(tape).collect(),
            next,
        }
    }
}

/// Runs on from `configuration` until a shape comes again with longer runs, and tries to prove that
/// this goes on. `effort` is the most moves that are taken.
pub fn bouncer(table: &Table, configuration: &Configuration, mut effort: usize) -> Option<Bouncer> {
    let (mut form, mut seen) = (Form::of(table, configuration)?, FxHashMap::default());
    for now in 0.. {
        effort = effort.checked_sub(1)?;
        if let Some((then, earlier)) = seen.insert(form.shape(), (now, form.clone())) {
            let gains: Vec<i64> =
                form.lengths().zip(earlier.lengths()).map(|(own, old)| own[0] - old[0]).collect();
            let divisor = gains.iter().fold(0, |divisor, &gain| num_integer::gcd(divisor, gain));
            if divisor > 0 && gains.iter().all(|&gain| gain >= 0) {
                let mut general = form.clone();
                general
                    .halves
                    .iter_mut()
                    .flatten()
                    .zip(&gains)
                    .for_each(|(run, gain)| run.1[1] = gain / divisor);
                effort = effort.checked_sub(now - then)?;
                if let Some(next) = general.comes_again(table, now - then) {
                    return Some(general.described(table, next));
                }
            }
        }
        form.advance(table)?;
    }
    None
}
