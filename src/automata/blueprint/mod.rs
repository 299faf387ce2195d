//! A machine of any kind as plain lists, for pictures and other tools' files.

mod building;
mod folding;

pub use self::folding::{Folded, Path};
use super::context_free::{Acceptance, Move, Pda};
pub use super::drawing::{Appearance, Drawing, Note, Position};
use super::regular::{Direction, Nfa, Transducer};
use super::turing::{self, Machine, Role, Setup, TapeKind};
use super::{Alphabet, Budget, Form, Letter, Limit, Model, Names, StateId, Symbol};

#[derive(Clone, Debug)]
pub struct Blueprint {
    pub kind: Kind,
    pub alphabet: Alphabet,
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Dfa,
    Nfa,
    TwoWay,
    Mealy,
    Moore,
    Pda { stack: Vec<Symbol>, acceptance: Acceptance },
    Turing(Setup),
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub name: String,
    pub starts: bool,
    pub accepts: bool,
    /// A Turing machine halts here.
    pub rejects: bool,
    /// What a Moore machine writes here.
    pub output: Vec<Symbol>,
    pub appearance: Appearance,
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: StateId,
    pub action: Action,
    pub to: StateId,
}

/// What a move reads, and what else it does.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Read(Option<Symbol>),
    Translate {
        read: Symbol,
        write: Vec<Symbol>,
    },
    Scan {
        read: Symbol,
        direction: Direction,
    },
    Stack {
        read: Option<Symbol>,
        pop: Vec<Symbol>,
        push: Vec<Symbol>,
    },
    /// One for each tape.
    Tapes(Box<[turing::Action]>),
}

impl Kind {
    /// The keyword that declares it.
    pub fn keyword(&self) -> &'static str {
        match self {
            Kind::Dfa => "dfa",
            Kind::Nfa => "nfa",
            Kind::TwoWay => "twoway",
            Kind::Mealy => "mealy",
            Kind::Moore => "moore",
            Kind::Pda { .. } => "pda",
            Kind::Turing(Setup { tape: TapeKind::Bounded, .. }) => "lba",
            Kind::Turing(_) => "tm",
        }
    }

    pub fn is_transducer(&self) -> bool {
        matches!(self, Kind::Mealy | Kind::Moore)
    }
}

impl Action {
    /// The symbol that the move needs in the input, or on the first tape.
    pub fn read(&self) -> Option<Symbol> {
        match *self {
            Action::Read(read) | Action::Stack { read, .. } => read,
            Action::Translate { read, .. } | Action::Scan { read, .. } => Some(read),
            Action::Tapes(ref actions) => Some(actions[0].read),
        }
    }
}

impl Blueprint {
    /// `None` unless `model` is a machine.
    pub fn of(model: &Model, budget: &Budget) -> Result<Option<Blueprint>, Limit> {
        let language = match model {
            Model::Language(language) => language,
            Model::Transducer(machine) => return Self::of_transducer(machine, budget).map(Some),
        };
        language.settle(budget)?;
        Ok(Some(match language.form() {
            Form::Dfa(dfa) => Self::of_finite(Kind::Dfa, &dfa.to_nfa(budget)?, budget)?,
            Form::Nfa(nfa) => Self::of_finite(Kind::Nfa, nfa, budget)?,
            Form::TwoWay(machine) => {
                let shape = machine.transition_graph();
                let arrow = |(from, letter, to, direction)| {
                    let read = shape.alphabet().symbol(letter);
                    Arrow { from, action: Action::Scan { read, direction }, to }
                };
                Self::over(Kind::TwoWay, shape, machine.moves().map(arrow), budget)?
            }
            Form::Pda(pda) => Self::of_pda(pda, budget)?,
            Form::Turing(machine) => Self::of_turing(machine, budget)?,
            _ => return Ok(None),
        }))
    }

    pub fn of_finite(kind: Kind, nfa: &Nfa, budget: &Budget) -> Result<Blueprint, Limit> {
        let arrow = |(from, label, to): (_, Option<Letter>, _)| {
            let read = label.map(|letter| nfa.alphabet().symbol(letter));
            Arrow { from, action: Action::Read(read), to }
        };
        Self::over(kind, nfa, nfa.all_moves().map(arrow), budget)
    }

    pub fn of_pda(pda: &Pda, budget: &Budget) -> Result<Blueprint, Limit> {
        let arrow = |Move { from, read, pop, to, push }| Arrow {
            from,
            action: Action::Stack { read, pop, push },
            to,
        };
        let kind = Kind::Pda { stack: pda.initial_stack().into(), acceptance: pda.acceptance() };
        Self::over(kind, &pda.transition_graph(), pda.moves().iter().cloned().map(arrow), budget)
    }

    pub fn of_turing(machine: &Machine, budget: &Budget) -> Result<Blueprint, Limit> {
        let arrow =
            |turing::Move { from, to, actions }| Arrow { from, action: Action::Tapes(actions), to };
        let (kind, arrows) =
            (Kind::Turing(machine.setup().clone()), machine.moves().iter().cloned().map(arrow));
        let mut blueprint = Self::over(kind, &machine.transition_graph(), arrows, budget)?;
        machine
            .states_with(Role::Rejecting)
            .for_each(|id| blueprint.states[id.index()].rejects = true);
        Ok(Blueprint { alphabet: machine.alphabet().clone(), ..blueprint })
    }

    pub fn of_transducer(machine: &Transducer, budget: &Budget) -> Result<Blueprint, Limit> {
        let shape = machine.dfa().to_nfa(budget)?;
        if machine.is_moore() {
            let mut blueprint = Self::of_finite(Kind::Moore, &shape, budget)?;
            for (state, id) in blueprint.states.iter_mut().zip(shape.states()) {
                state.output = machine.state_output(id).into();
            }
            return Ok(blueprint);
        }
        let arrow = |(from, letter, to, write): (_, _, _, &[Symbol])| {
            let read = shape.alphabet().symbol(letter);
            Arrow { from, action: Action::Translate { read, write: write.into() }, to }
        };
        Self::over(Kind::Mealy, &shape, machine.moves().map(arrow), budget)
    }

    /// The states of `shape`, with these arrows.
    fn over(
        kind: Kind,
        shape: &Nfa,
        arrows: impl Iterator<Item = Arrow>,
        budget: &Budget,
    ) -> Result<Blueprint, Limit> {
        budget.check_items::<Arrow>(shape.move_count())?;
        budget.check_items::<[State; 2]>(shape.state_count())?;
        let state = |id| State {
            name: shape.names().get(id),
            starts: shape.starts().binary_search(&id).is_ok(),
            accepts: shape.is_accepting(id),
            appearance: shape.names().appearance(id),
            ..State::default()
        };
        let (states, arrows) = (shape.states().map(state).collect(), arrows.collect());
        let notes = shape.names().notes().into();
        Ok(Blueprint { kind, alphabet: shape.alphabet().clone(), states, arrows, notes })
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.states.len())
    }

    pub fn starts(&self) -> impl Iterator<Item = StateId> + Clone {
        self.ids().filter(|&id| self.state(id).starts)
    }

    pub fn accepting(&self) -> impl Iterator<Item = StateId> + Clone {
        self.ids().filter(|&id| self.state(id).accepts)
    }

    /// What a transducer writes on taking `arrow`.
    pub fn written<'a>(&'a self, arrow: &'a Arrow) -> &'a [Symbol] {
        match &arrow.action {
            Action::Translate { write, .. } => write,
            _ => &self.state(arrow.to).output,
        }
    }

    /// Makes a new state the only start, with an arrow that does `action` to each former one.
    pub fn start_afresh(&mut self, name: &'static str, action: Action) {
        let from = self.add_state(name);
        let former: Vec<StateId> = self.starts().collect();
        for to in former {
            self.states[to.index()].starts = false;
            self.arrows.push(Arrow { from, action: action.clone(), to });
        }
        self.states[from.index()].starts = true;
    }

    /// Its name is `wanted`, or close to it.
    pub fn add_state(&mut self, wanted: &'static str) -> StateId {
        let id = StateId::new(self.states.len());
        let name = self.names().with_extra(id.index(), wanted).get(id);
        self.states.push(State { name, ..State::default() });
        id
    }

    fn names(&self) -> Names {
        let states = self.states.iter().map(|state| state.appearance.clone()).collect();
        Names::given(self.states.iter().map(|state| state.name.clone()).collect())
            .drawn(Drawing { states, notes: self.notes.clone() })
    }
}
