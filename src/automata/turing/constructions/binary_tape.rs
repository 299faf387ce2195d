//! A machine that writes only 0, 1 and the blank. Each old symbol is a block of bits, so a step
//! takes O(log |Γ|) new ones, after O(n² log |Γ|) to stretch the input.

use super::finite_control::{Cell, FiniteControl, Next, Verdict, working};
use crate::automata::turing::Shift::{Left, Right, Stay};
use crate::automata::turing::{Machine, Role, Setup, Shift, Simulation, Stage, StageLog};
use crate::automata::{Budget, Limit, StateId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// Takes the first symbol off the input. The blocks grow to the right of it, after one blank.
    Take,
    /// Carries a code to the end of the blocks, past so many blanks so far.
    Carry(usize, u8),
    /// Writes the last so many bits of a code.
    Append(usize, usize),
    /// Goes back to the input, past so many blanks so far.
    Back(u8),
    /// So many bits of a block have been read, with this value.
    Read(StateId, usize, usize),
    /// Writes the first so many bits of a code, from the right.
    Write(StateId, usize, usize, Shift),
    /// Goes so many cells.
    Walk(StateId, usize, Shift),
    End(Verdict),
}

struct Bits {
    machine: Machine,
    /// The old symbols by their codes. The blank has 0, and an unvisited block reads as that.
    symbols: Vec<Symbol>,
    width: usize,
    blank: Symbol,
}

impl Bits {
    fn code(&self, symbol: Symbol) -> usize {
        self.symbols.iter().position(|&own| own == symbol).unwrap_or(0)
    }

    fn bit(&self, code: usize, place: usize) -> Symbol {
        Symbol::from(if code >> (self.width - 1 - place) & 1 == 1 { '1' } else { '0' })
    }

    fn walking(state: StateId, cells: usize, shift: Shift) -> State {
        if cells == 0 { State::Read(state, 0, 0) } else { State::Walk(state, cells, shift) }
    }
}

impl FiniteControl for Bits {
    type State = State;
    type Mark = ();

    fn describe(&self, state: &State) -> (String, Role) {
        let name = |state| self.machine.names().get(state);
        match *state {
            State::Take => working("take"),
            State::Carry(code, gaps) => working(format!("carry:{}:{gaps}", self.symbols[code])),
            State::Append(code, left) => working(format!("append:{}:{left}", self.symbols[code])),
            State::Back(gaps) => working(format!("back:{gaps}")),
            State::Read(state, 0, _) => working(name(state)),
            State::Read(state, bits, value) => {
                working(format!("{}:read:{value:0bits$b}", name(state)))
            }
            State::Write(state, code, left, shift) => working(format!(
                "{}:write:{}{}:{left}",
                name(state),
                self.symbols[code],
                shift.letter()
            )),
            State::Walk(state, cells, shift) => {
                working(format!("{}:{}{cells}", name(state), shift.letter()))
            }
            State::End(verdict) => verdict.state(),
        }
    }

    fn spell(&self, _: &()) -> String {
        String::new()
    }

    fn moves(&self, state: &State, cells: &[Cell<()>]) -> Vec<Next<State, ()>> {
        let (symbol, width) = (cells[0].plain().filter(|&own| own != self.blank), self.width);
        let to = |state, shift| Next::new(state, cells).go(0, shift);
        vec![match (*state, symbol) {
            (State::Take, None) => to(State::Read(self.machine.start(), 0, 0), Right),
            (State::Take, Some(symbol)) => {
                to(State::Carry(self.code(symbol), 0), Right).put(0, self.blank)
            }
            (State::Carry(code, 1), None) => to(State::Append(code, width), Stay),
            (State::Carry(code, gaps), _) => {
                to(State::Carry(code, gaps + u8::from(symbol.is_none())), Right)
            }
            (State::Append(code, 1), _) => {
                to(State::Back(0), Left).put(0, self.bit(code, width - 1))
            }
            (State::Append(code, left), _) => {
                to(State::Append(code, left - 1), Right).put(0, self.bit(code, width - left))
            }
            (State::Back(1), None) => to(State::Take, Right),
            (State::Back(gaps), _) => to(State::Back(gaps + u8::from(symbol.is_none())), Left),
            (State::Read(state, bits, value), _) => {
                let value = 2 * value + usize::from(symbol == Some('1'.into()));
                if bits + 1 < width {
                    return vec![to(State::Read(state, bits + 1, value), Right)];
                }
                let write = |step: &crate::automata::turing::Move| {
                    to(
                        State::Write(
                            step.to,
                            self.code(step.actions[0].write),
                            width,
                            step.actions[0].shift,
                        ),
                        Stay,
                    )
                };
                let moves = self
                    .machine
                    .fate(state, self.symbols.get(value..=value).unwrap_or(&self.symbols[..1]));
                return moves.map_or_else(
                    |verdict| vec![to(State::End(verdict), Stay)],
                    |moves| moves.into_iter().map(write).collect(),
                );
            }
            (State::Write(state, code, 1, shift), _) => {
                to(Bits::walking(state, if shift == Stay { 0 } else { width - 1 }, shift), shift)
                    .put(0, self.bit(code, 0))
            }
            (State::Write(state, code, left, shift), _) => {
                to(State::Write(state, code, left - 1, shift), Left)
                    .put(0, self.bit(code, left - 1))
            }
            (State::Walk(state, cells, shift), _) => {
                to(Bits::walking(state, cells - 1, shift), shift)
            }
            (State::End(_), _) => return Vec::new(),
        }]
    }
}

impl Machine {
    /// The same verdicts on one tape. Input symbols other than 0 and 1 are only read, and never written anew.
    pub fn to_binary_tape(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Machine, Limit> {
        let machine =
            self.to_single_tape(log, budget)?.table(budget)?.on_two_way_tapes(log, budget)?;
        let symbols: Vec<Symbol> = machine.tape_symbols().collect();
        let width = symbols.len().next_power_of_two().ilog2().max(1) as usize;
        log.stage(Stage::Simulate(Simulation::Binary(&symbols, width)))?;
        let blank = Symbol::fresh("_", |own| {
            machine.alphabet().contains(own) || machine.setup().unlisted == Some(own)
        });
        let setup = Setup { blank, ..machine.setup().clone() };
        Bits { machine, symbols, width, blank }.build(setup, State::Take, budget)
    }
}
