mod depth;
pub mod mutations;
mod streams;
