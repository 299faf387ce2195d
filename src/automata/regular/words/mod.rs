//! Running an automaton on a word, and listing and counting its words.

pub mod counting;
pub mod frames;
pub mod listing;
pub mod parikh;
pub mod routes;
pub mod run;
pub mod scan;
