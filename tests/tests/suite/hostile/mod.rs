mod depth;
pub mod mutations;
mod shortcuts;
mod streams;
