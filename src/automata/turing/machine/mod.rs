//! Turing machines and linear bounded automata, as they are written down.

mod compact;
pub mod table;
pub mod tape;
pub mod views;

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use self::table::Table;
use crate::automata::{Alphabet, Budget, Limit, Names, StateId, Symbol};

/// The input of a linear bounded automaton lies between these two.
pub const LEFT_MARKER: char = '<';
pub const RIGHT_MARKER: char = '>';

/// Where the head of a Turing machine goes.
///
/// ```
/// let tm: aut::Tm = "tm { start p; p, a -> q, a, L }".parse()?;
/// assert_eq!(tm.moves().next().unwrap().actions[0].shift, aut::parts::Shift::Left);
/// # Ok::<(), aut::ScriptError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shift {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

impl Shift {
    pub(crate) fn letter(self) -> &'static str {
        match self {
            Shift::Left => "L",
            Shift::Right => "R",
            Shift::Stay => "S",
        }
    }

    pub(crate) fn of_letter(letter: &str) -> Option<Shift> {
        [Shift::Left, Shift::Right, Shift::Stay].into_iter().find(|shift| shift.letter() == letter)
    }

    pub(super) fn distance(self) -> i64 {
        i64::from(self == Shift::Right) - i64::from(self == Shift::Left)
    }

    pub(super) fn opposite(self) -> Shift {
        match self {
            Shift::Left => Shift::Right,
            Shift::Right => Shift::Left,
            Shift::Stay => Shift::Stay,
        }
    }
}

/// Where the tapes end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TapeKind {
    TwoWay,
    /// A left move from the first cell ends the run, unaccepted.
    OneWay,
    /// On a left move from the first cell the head stays.
    OneWayStay,
    /// One tape, on which no move passes, overwrites or copies a marker.
    Bounded,
}

impl TapeKind {
    pub fn is_one_way(self) -> bool {
        matches!(self, TapeKind::OneWay | TapeKind::OneWayStay)
    }
}

/// A run ends on entering an accepting or a rejecting state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Working,
    Accepting,
    Rejecting,
}

/// What a move of a Turing machine does on one tape.
///
/// ```
/// use aut::parts::{Action, Shift};
///
/// let mark = Action { read: 'a'.into(), write: 'X'.into(), shift: Shift::Right };
/// let tm: aut::Tm = "tm { start p; p, a -> q, X, R }".parse()?;
/// assert_eq!(tm.moves().next().unwrap().actions, [mark]);
/// # Ok::<(), aut::ScriptError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    /// The symbol that must be under the head.
    pub read: Symbol,
    /// The symbol that replaces it.
    pub write: Symbol,
    /// Where the head then goes.
    pub shift: Shift,
}

impl Action {
    /// Whether a linear bounded automaton may do this.
    pub(crate) fn respects_markers(self) -> bool {
        [(LEFT_MARKER, Shift::Left), (RIGHT_MARKER, Shift::Right)].into_iter().all(
            |(marker, outward)| {
                if self.read == marker.into() {
                    self.write == self.read && self.shift != outward
                } else {
                    self.write != marker.into()
                }
            },
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: StateId,
    pub to: StateId,
    /// One for each tape.
    pub actions: Box<[Action]>,
}

/// All of a machine but its states and moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The input symbols. The blank is not among them.
    pub alphabet: Alphabet,
    pub blank: Symbol,
    /// If any symbol may be input, as in JFLAP: the tape symbol that stands for all outside
    /// `alphabet`. It is neither the blank nor an input symbol, and a move that reads it is JFLAP's
    /// `~`.
    pub unlisted: Option<Symbol>,
    /// At least 1. The input is on the first.
    pub tapes: usize,
    pub tape: TapeKind,
}

const ANY: &str = "any";

impl Setup {
    /// The symbol for unlisted input in a machine whose input may also hold blanks.
    pub fn any() -> Symbol {
        Symbol::fresh(ANY, |_| false)
    }

    pub fn takes_blanks(&self) -> bool {
        self.unlisted.is_some_and(|symbol| symbol.with_text(|text| text == ANY))
    }

    /// Whether `symbol` in the input is a blank cell.
    pub fn reads_as_blank(&self, symbol: Symbol) -> bool {
        [self.blank, '_'.into(), ' '.into()].contains(&symbol)
            && !self.alphabet.contains(symbol)
            && self.takes_blanks()
    }
    /// Two-way tapes, whose blank is `_` unless that is an input symbol.
    pub fn new(alphabet: &Alphabet, tapes: usize) -> Setup {
        let blank = Symbol::fresh("_", |symbol| alphabet.contains(symbol));
        Setup { alphabet: alphabet.clone(), blank, unlisted: None, tapes, tape: TapeKind::TwoWay }
    }
}

/// A Turing machine or a linear bounded automaton. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) setup: Setup,
    pub(super) names: Names,
    pub(super) start: StateId,
    pub(super) roles: Arc<[Role]>,
    /// In the order written, without repeats.
    pub(super) moves: Arc<[Move]>,
    pub(super) table: Arc<Table>,
    pub(super) source: Option<Source>,
}

impl Machine {
    pub fn with_names(self, names: Names) -> Machine {
        Machine { names, source: None, ..self }
    }

    pub fn with_source(self, source: Source) -> Machine {
        Machine { source: Some(source), ..self }
    }

    /// Whether `word` may be its input.
    pub fn takes(&self, word: &[Symbol]) -> bool {
        self.setup.unlisted.is_some() || word.iter().all(|&symbol| self.alphabet().contains(symbol))
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.setup.alphabet
    }

    pub fn blank(&self) -> Symbol {
        self.setup.blank
    }

    pub fn tapes(&self) -> usize {
        self.setup.tapes
    }

    pub fn is_bounded(&self) -> bool {
        self.setup.tape == TapeKind::Bounded
    }

    /// The keyword that declares it.
    pub fn kind(&self) -> &'static str {
        if self.is_bounded() { "lba" } else { "tm" }
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn state_count(&self) -> usize {
        self.roles.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    pub fn role(&self, state: StateId) -> Role {
        self.roles[state.index()]
    }

    pub fn states_with(&self, role: Role) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(move |&state| self.role(state) == role)
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The moves that a run can take: those that leave no accepting or rejecting state.
    pub(crate) fn live_moves(&self) -> impl Iterator<Item = &Move> + Clone {
        self.moves.iter().filter(|step| self.role(step.from) == Role::Working)
    }

    /// The numbers of the moves that apply in `state` when the heads see `read`.
    pub(super) fn move_numbers(
        &self,
        state: StateId,
        read: &[Symbol],
    ) -> impl ExactSizeIterator<Item = usize> + use<'_> {
        self.table.move_numbers(state, read)
    }

    pub(super) fn moves_on(&self, state: StateId, read: &[Symbol]) -> Vec<&Move> {
        self.move_numbers(state, read).map(|number| &self.moves[number]).collect()
    }

    /// The blank, then the input symbols, then all others that moves mention.
    pub fn tape_symbols(&self) -> impl Iterator<Item = Symbol> + Clone {
        self.table.symbols()
    }

    pub(super) fn uses(&self, symbol: Symbol) -> bool {
        self.table.code(symbol).is_some()
    }

    /// Two moves that apply at once, if there are any.
    pub fn clash(&self) -> Option<(&Move, &Move)> {
        self.table.clash().map(|(first, second)| (&self.moves[first], &self.moves[second]))
    }

    /// The same states under the same numbers, without the moves.
    pub(super) fn builder(&self, setup: Setup) -> MachineBuilder {
        let mut builder = MachineBuilder::new(setup);
        for state in self.states() {
            builder.add_state(self.names.get(state), self.role(state));
        }
        builder
    }
}

/// A machine under construction.
#[derive(Clone, Debug)]
pub struct MachineBuilder {
    setup: Setup,
    names: Vec<String>,
    roles: Vec<Role>,
    moves: IndexSet<Move, FxBuildHasher>,
}

impl MachineBuilder {
    pub fn new(setup: Setup) -> MachineBuilder {
        MachineBuilder { setup, names: Vec::new(), roles: Vec::new(), moves: IndexSet::default() }
    }

    /// A name that is taken gets a prime.
    pub fn add_state(&mut self, name: impl Into<String>, role: Role) -> StateId {
        self.names.push(name.into());
        self.roles.push(role);
        StateId::new(self.roles.len() - 1)
    }

    /// There must be one action for each tape. A repeated move is ignored.
    pub fn add_move(
        &mut self,
        from: StateId,
        to: StateId,
        actions: impl Into<Box<[Action]>>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let actions = actions.into();
        debug_assert_eq!(actions.len(), self.setup.tapes);
        let bytes = 2 * size_of::<Move>() + size_of_val(&*actions);
        self.moves.insert(Move { from, to, actions });
        budget.check_machine(self.roles.len(), bytes * self.moves.len())
    }

    pub fn finish(self, start: StateId, budget: &Budget) -> Result<Machine, Limit> {
        let moves: Arc<[Move]> = self.moves.into_iter().collect();
        Ok(Machine {
            table: Arc::new(Table::new(&self.setup, &self.roles, &moves, budget)?),
            source: None,
            setup: self.setup,
            names: Names::given(self.names),
            start,
            roles: self.roles.into(),
            moves,
        })
    }
}

type Build = dyn Fn(&Alphabet, &Budget) -> Option<Machine> + Send + Sync;

/// Builds a machine again from where it came, with more input symbols.
#[derive(Clone)]
pub struct Source(pub Arc<Build>);

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Source")
    }
}
