//! What somebody added to a machine by drawing it. None of it changes what the machine does.

/// Where somebody put a state or a note, in pixels from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

impl Position {
    /// `None` if no screen could show it.
    pub fn new(x: f64, y: f64) -> Option<Position> {
        (x.abs() < 1e6 && y.abs() < 1e6).then_some(Position { x, y })
    }
}

/// Text that stands in a diagram and belongs to no state.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub text: String,
    pub position: Position,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Appearance {
    pub position: Option<Position>,
    /// Text beside the state, besides its name.
    pub label: Option<String>,
    /// If the state is highlighted, the names of the states to which highlighted arrows lead from it.
    pub lit: Option<Vec<String>>,
}

#[derive(Clone, Debug, Default)]
pub struct Drawing {
    /// Of the first states; any others were not drawn.
    pub states: Vec<Appearance>,
    pub notes: Vec<Note>,
}

impl Drawing {
    pub fn is_blank(&self) -> bool {
        self.notes.is_empty() && self.states.iter().all(|state| *state == Appearance::default())
    }
}
