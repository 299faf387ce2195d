//! Turing machines, the grammars that match them, and the reductions that show what is undecidable.

mod constructions;
mod grammars;
mod machine;
mod reductions;
mod running;
#[cfg(test)]
mod tests;
mod views;

pub use constructions::{Interleaving, Source};
pub use grammars::{Production, Unrestricted, UnrestrictedBuilder};
pub use machine::{
    Action, LEFT_MARKER, Machine, MachineBuilder, Move, RIGHT_MARKER, Role, Setup, Shift, TapeKind,
};
pub use reductions::{Pcp, Steps};
pub use running::{Cost, Frame, Run, TapeView};
pub use views::Line;
