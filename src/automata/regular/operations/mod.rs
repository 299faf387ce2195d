//! The operations under which the regular languages are closed.

pub mod direct;
pub mod parts;
pub mod product;
pub mod rational;
pub mod rearranging;
pub mod substitution;
pub mod trim;
