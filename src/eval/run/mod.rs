//! The interpreter, which runs compiled terms.

pub mod builtin;
mod calls;
mod detached;
pub mod evaluate;
pub mod evidence;
pub mod exercise;
pub mod explain;
mod fast_paths;
pub mod files;
mod following;
mod imports;
pub mod interpreter;
pub mod script;
mod set_builder;
pub mod variants;
