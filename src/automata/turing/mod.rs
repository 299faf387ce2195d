//! Turing machines, the grammars that match them, and the reductions that show what is undecidable.

pub(crate) mod constructions;
mod devices;
mod grammars;
pub(crate) mod machine;
mod recursive;
mod reductions;
mod running;
mod stages;
#[cfg(test)]
mod tests;

pub use constructions::{Built, Interleaving};
pub use devices::{Bisection, Device, Journey, Midpoint, Ram, Row, Storage, Variant};
pub use grammars::{ContextSensitive, Production, Unrestricted, UnrestrictedBuilder};
pub use machine::views::Line;
pub use machine::{
    Action, LEFT_MARKER, Machine, MachineBuilder, Move, RIGHT_MARKER, Role, Setup, Shift, Source,
    TapeKind,
};
pub use recursive::{Application, Recursive};
pub use reductions::{Fields, MalformedCode, Pcp, Purpose, Solvability, Steps, move_code};
use running::SEPARATOR;
pub use running::{Cost, Ending, Frame, Invariant, Levels, Run, TapeView};
pub use stages::{Simulation, Stage, StageLog};
