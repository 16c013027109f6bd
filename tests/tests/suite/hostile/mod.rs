mod depth;
pub mod mutations;
mod panics;
mod sizes;
mod streams;
