//! From syntax trees to values. Each folder uses only those before it here: `value`, `declare`,
//! `modules`, `compile`, `run`. The outside world is reached only through a [`Host`].

mod compile;
mod declare;
mod modules;
pub(crate) mod run;
pub(crate) mod value;

pub use compile::scope::{Binding, Scope};
pub use declare::beyond_classes;
pub use declare::literal::Literals;
pub use declare::{drawing::drawing, machine::state_order};
pub use modules::export;
pub use modules::files::{check_path, format_called, read_text, write_file};
pub use modules::foreign::read_foreign;
pub use run::builtin::{
    Arg, Builtin, Call, Callback, Choice, FromArgument, Given, Rest, Topic, explained, plain,
    worked,
};
pub use run::exercise::{DEFAULT_STEPS, Exercise, Solution};
pub use run::files::Told;
pub use run::interpreter::Interpreter;
pub use run::script::{Effect, Unit};
pub use run::variants::Variants;
pub use value::compare::{decided, equal, order};
pub use value::distinct::Distinct;
pub use value::number::{arithmetic, check_bits};
pub use value::signature::Presence;
pub use value::signature::{Parameter, choice, explored, optional, required, rest};
pub use value::{Expected, Kind, Sequence, Value};
