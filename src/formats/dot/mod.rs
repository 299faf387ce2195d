//! Reading Graphviz's DOT as a finite automaton, or as a Mealy or Moore machine.

mod diagram;
mod graph;
mod labels;
mod legend;
mod machine;
mod tokens;

pub use self::legend::legend;
pub use self::machine::read;
pub use self::tokens::is_in;
