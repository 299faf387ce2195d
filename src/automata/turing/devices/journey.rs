//! Running any kind of machine from the definition of its steps.
//!
//! Without a choice a run goes on in place, and Brent's method finds a repeated configuration. From
//! the first choice on, all branches are searched breadth first.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::automata::{Adjacency, Budget, Limit, Meter, Outcome, StateId, Symbol, Word};

/// Such a step is slower than one of a table, and counts as this many.
const STEPS_PER_MOVE: u64 = 20;
/// Of a long run, so many configurations at each end are kept.
const ROWS_AT_EACH_END: u64 = 500;

pub trait Mechanism {
    type Configuration: Clone + Eq + Hash;

    /// `None` if the word is no input.
    fn first(&self, word: &[Symbol]) -> Option<Self::Configuration>;

    /// How many moves apply.
    fn choices(&self, configuration: &Self::Configuration) -> usize;

    fn apply(&self, configuration: &mut Self::Configuration, choice: usize);

    fn accepts(&self, configuration: &Self::Configuration) -> bool;

    fn output(&self, configuration: &Self::Configuration, budget: &Budget) -> Result<Word, Limit>;

    /// The place of each head, and whether its cells count as work.
    fn heads(&self, configuration: &Self::Configuration) -> Vec<(Vec<i64>, bool)>;

    /// Its parts by name, and the move that it takes.
    fn row(
        &self,
        configuration: &Self::Configuration,
        choice: Option<usize>,
    ) -> Vec<(String, String)>;
}

/// One configuration of a run.
pub struct Row {
    pub step: u64,
    pub fields: Vec<(String, String)>,
}

/// One branch of a run: a shortest accepting one, or else one that went furthest.
pub struct Journey {
    pub outcome: Outcome,
    pub steps: u64,
    pub output: Word,
    /// The most cells that one head visits, and that one work head does.
    pub cells: [u64; 2],
    pub rows: Vec<Row>,
}

/// The outcome, and the choice at each further step.
fn search<M: Mechanism>(
    machine: &M,
    fork: M::Configuration,
    bound: u64,
    budget: &Budget,
) -> Result<(Outcome, Vec<usize>), Limit> {
    // Each configuration has its parent, the choice made there, and its depth.
    let mut nodes =
        IndexMap::<_, (usize, usize, u64), FxBuildHasher>::from_iter([(fork, (0, 0, 0))]);
    let (mut edges, mut meter, mut done) = (Vec::new(), Meter::default(), 0);
    let outcome = loop {
        let Some((configuration, &(.., depth))) =
            nodes.get_index(done).map(|(own, node)| (own.clone(), node))
        else {
            let component = Adjacency::new(nodes.len(), edges.iter().copied()).components();
            let is_circle =
                |(from, to): &(StateId, StateId)| component[from.index()] == component[to.index()];
            done -= 1;
            break if edges.iter().any(is_circle) { Outcome::Loops } else { Outcome::Reject };
        };
        let choices = machine.choices(&configuration);
        if machine.accepts(&configuration) {
            break Outcome::Accept;
        } else if choices > 0 && depth == bound {
            let accepting = (done..nodes.len())
                .find(|&at| nodes.get_index(at).is_some_and(|own| machine.accepts(own.0)));
            done = accepting.unwrap_or(done);
            break if accepting.is_some() { Outcome::Accept } else { Outcome::Unknown };
        }
        for choice in 0..choices {
            meter.spend(50 * STEPS_PER_MOVE as usize, budget)?;
            let mut next = configuration.clone();
            machine.apply(&mut next, choice);
            let slot = nodes.entry(next);
            edges.push((StateId::new(done), StateId::new(slot.index())));
            slot.or_insert((done, choice, depth + 1));
        }
        done += 1;
    };
    let path =
        std::iter::successors(Some(done), |&node| Some(nodes[node].0)).take_while(|&node| node > 0);
    let mut choices: Vec<usize> = path.map(|node| nodes[node].1).collect();
    choices.reverse();
    Ok((outcome, choices))
}

pub fn run<M: Mechanism>(
    machine: &M,
    word: &[Symbol],
    most: Option<u64>,
    is_measured: bool,
    budget: &Budget,
) -> Result<Journey, Limit> {
    let Some(first) = machine.first(word) else {
        return Ok(Journey {
            outcome: Outcome::Reject,
            steps: 0,
            output: Word::empty(),
            cells: [0; 2],
            rows: Vec::new(),
        });
    };
    let bound = most.unwrap_or(u64::MAX).min(budget.max_steps() / STEPS_PER_MOVE);
    let (mut at, mut earlier, mut steps, mut choices) =
        (first.clone(), first.clone(), 0u64, Vec::new());
    let outcome = loop {
        match machine.choices(&at) {
            0 => break if machine.accepts(&at) { Outcome::Accept } else { Outcome::Reject },
            _ if steps == bound => break Outcome::Unknown,
            1 => machine.apply(&mut at, 0),
            _ => {
                let outcome;
                (outcome, choices) = search(machine, at.clone(), bound - steps, budget)?;
                choices.iter().for_each(|&choice| machine.apply(&mut at, choice));
                break outcome;
            }
        }
        steps += 1;
        budget.check_memory(0)?;
        if at == earlier {
            break Outcome::Loops;
        } else if steps.is_power_of_two() {
            earlier = at.clone();
        }
    };
    if outcome == Outcome::Unknown && most.is_some_and(|most| most > bound) {
        return Err(Limit::Steps(budget.max_steps()));
    }
    let total = steps + choices.len() as u64;
    let mut journey = Journey {
        outcome,
        steps: total,
        output: machine.output(&at, budget)?,
        cells: [0; 2],
        rows: Vec::new(),
    };
    let (mut at, mut visited) = (first, FxHashMap::<usize, FxHashSet<Vec<i64>>>::default());
    for step in (0..=total).take_while(|_| is_measured) {
        budget.check_memory(0)?;
        let choice = (step < total)
            .then(|| step.checked_sub(steps).map_or(0, |late| choices[late as usize]));
        for (head, (place, is_work)) in machine.heads(&at).into_iter().enumerate() {
            let own = visited.entry(head).or_default();
            own.insert(place);
            journey.cells[..=usize::from(is_work)]
                .iter_mut()
                .for_each(|most| *most = (own.len() as u64).max(*most));
        }
        if step.min(total - step) <= ROWS_AT_EACH_END {
            journey.rows.push(Row { step, fields: machine.row(&at, choice) });
        }
        choice.into_iter().for_each(|choice| machine.apply(&mut at, choice));
    }
    Ok(journey)
}
