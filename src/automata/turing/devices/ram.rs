//! The random-access machine with a stored program (Cook and Reckhow 1973).
//!
//! Cells and the accumulator hold natural numbers. An instruction takes two cells. The first has four
//! times the number of its operation, plus how often the number in the second is looked up.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::journey::Mechanism;
use crate::automata::{Alphabet, Budget, Error, Limit, Symbol, Word};

/// The address of the first instruction. The arguments are in the cells from 1 on.
pub const ORIGIN: usize = 1024;
/// Any other operation halts too.
pub const OPERATIONS: [&str; 7] = ["HALT", "LOAD", "STORE", "ADD", "SUB", "JUMP", "JZERO"];
pub const LOAD: usize = 1;
pub const STORE: usize = 2;
pub const ADD: usize = 3;
pub const SUB: usize = 4;
pub const JUMP: usize = 5;
pub const JZERO: usize = 6;
/// The most cells that a row of a trace shows.
const CELLS_SHOWN: usize = 12;

#[derive(Clone, Debug)]
pub struct Ram {
    pub alphabet: Alphabet,
    /// The instructions as they were written.
    pub lines: Vec<String>,
    /// The cells from the origin on.
    pub code: Vec<BigUint>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Configuration {
    counter: BigUint,
    accumulator: BigUint,
    /// Those that are not 0.
    cells: BTreeMap<BigUint, BigUint>,
}

impl Configuration {
    fn get(&self, address: &BigUint) -> BigUint {
        self.cells.get(address).cloned().unwrap_or_default()
    }

    fn set(&mut self, address: BigUint, value: BigUint) {
        if value.is_zero() {
            self.cells.remove(&address)
        } else {
            self.cells.insert(address, value)
        };
    }

    /// The operation, how often its operand is looked up, and that operand.
    fn instruction(&self) -> (usize, usize, BigUint) {
        let code = self
            .get(&self.counter)
            .to_usize()
            .filter(|code| code / 4 < OPERATIONS.len())
            .unwrap_or(0);
        (code / 4, code % 4, self.get(&(&self.counter + 1u8)))
    }
}

/// Whether an operation takes an address, so that its operand is looked up once less.
fn takes_address(operation: usize) -> bool {
    matches!(operation, STORE | JUMP | JZERO)
}

impl Ram {
    /// From instructions such as `loop: SUB =1`, with `;` or line ends between them.
    pub fn parse(text: &str) -> Result<Ram, Error> {
        let lines =
            text.split([';', '\n']).map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
        let lines: Vec<String> = lines.filter(|line| !line.is_empty()).collect();
        let labelled = |line: &'_ String| {
            line.split_once(':').map_or((None, line.clone()), |(label, rest)| {
                (Some(label.trim().to_string()), rest.to_string())
            })
        };
        let (labels, instructions): (Vec<Option<String>>, Vec<String>) =
            lines.iter().map(labelled).unzip();
        let mut code = Vec::new();
        for (number, instruction) in instructions.iter().enumerate() {
            let mistake = |what: &str, advice: &str| {
                Error::inapplicable(
                    format!("instruction {}, `{}`, {what}", number + 1, lines[number]),
                    advice,
                )
            };
            if labels[number].is_some() && labels[..number].contains(&labels[number]) {
                return Err(mistake("has the label of an earlier one", "give it another"));
            }
            let (name, operand) =
                instruction.trim().split_once(' ').unwrap_or((instruction.trim(), ""));
            let Some(operation) = OPERATIONS.iter().position(|own| own.eq_ignore_ascii_case(name))
            else {
                return Err(mistake(
                    "has no known operation",
                    &format!("the operations are {}", OPERATIONS.join(", ")),
                ));
            };
            let (lookups, operand) = match operand.split_at_checked(1) {
                Some(("=", rest)) if !takes_address(operation) => (0, rest),
                Some(("*", rest)) => (2, rest),
                _ => (1, operand),
            };
            let label = labels.iter().position(|label| label.as_deref() == Some(operand.trim()));
            let operand = match (operation, label) {
                (0, _) if operand.is_empty() => BigUint::ZERO,
                (1.., Some(line)) => (ORIGIN + 2 * line).into(),
                (1.., None) if let Ok(number) = operand.trim().parse() => number,
                _ => {
                    let advice = "`5` is cell 5, `*5` is the cell whose address is in cell 5, and `=5` is the number \
                                  itself; a jump takes a label, and HALT takes nothing";
                    return Err(mistake("has no fitting operand", advice));
                }
            };
            code.extend([
                (4 * operation + lookups - usize::from(takes_address(operation) || operation == 0))
                    .into(),
                operand,
            ]);
        }
        Ok(Ram { alphabet: Alphabet::new(['0', '1'].map(Symbol::from)), lines, code })
    }
}

impl Mechanism for Ram {
    type Configuration = Configuration;

    fn first(&self, word: &[Symbol]) -> Option<Configuration> {
        let mut first = Configuration {
            counter: ORIGIN.into(),
            accumulator: BigUint::ZERO,
            cells: BTreeMap::new(),
        };
        let arguments =
            word.split(|&symbol| symbol == '1'.into()).map(|zeros| BigUint::from(zeros.len()));
        (ORIGIN..)
            .zip(self.code.iter().cloned())
            .chain((1..).zip(arguments))
            .for_each(|(address, value)| first.set(address.into(), value));
        word.iter().all(|&symbol| self.alphabet.contains(symbol)).then_some(first)
    }

    fn choices(&self, configuration: &Configuration) -> usize {
        configuration.instruction().0.min(1)
    }

    fn apply(&self, now: &mut Configuration, _: usize) {
        let (operation, lookups, operand) = now.instruction();
        let operand = (0..lookups).fold(operand, |address, _| now.get(&address));
        now.counter += 2u8;
        match operation {
            LOAD => now.accumulator = operand,
            STORE => now.set(operand, now.accumulator.clone()),
            ADD => now.accumulator += operand,
            SUB => now.accumulator -= operand.min(now.accumulator.clone()),
            _ if operation == JUMP || now.accumulator.is_zero() => now.counter = operand,
            _ => {}
        }
    }

    fn accepts(&self, configuration: &Configuration) -> bool {
        self.choices(configuration) == 0
    }

    /// The accumulator in zeros, once it has halted.
    fn output(&self, configuration: &Configuration, budget: &Budget) -> Result<Word, Limit> {
        let length = if self.accepts(configuration) {
            configuration.accumulator.to_usize().unwrap_or(usize::MAX)
        } else {
            0
        };
        Word::from("0").repeat(length, budget)
    }

    fn heads(&self, _: &Configuration) -> Vec<(Vec<i64>, bool)> {
        Vec::new()
    }

    fn row(&self, now: &Configuration, _: Option<usize>) -> Vec<(String, String)> {
        let (operation, lookups, operand) = now.instruction();
        let mode = ["=", "", "*", "**", "***"][lookups + usize::from(takes_address(operation))];
        let instruction = if operation == 0 {
            OPERATIONS[0].into()
        } else {
            format!("{} {mode}{operand}", OPERATIONS[operation])
        };
        let is_data = |address: &BigUint| {
            address.to_usize().is_none_or(|own| !(ORIGIN..ORIGIN + self.code.len()).contains(&own))
        };
        let mut cells: Vec<String> = now
            .cells
            .iter()
            .filter(|own| is_data(own.0))
            .take(CELLS_SHOWN + 1)
            .map(|(address, value)| format!("{address}:{value}"))
            .collect();
        cells.get_mut(CELLS_SHOWN).into_iter().for_each(|last| *last = "…".into());
        let fields = [
            ("counter", now.counter.to_string()),
            ("accumulator", now.accumulator.to_string()),
            ("cells", cells.join(" ")),
            ("move", instruction),
        ];
        fields.map(|(name, value)| (name.into(), value)).into()
    }
}
