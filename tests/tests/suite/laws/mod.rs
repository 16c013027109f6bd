//! Whatever encodes reads back equal, or is refused.

mod coercion;
mod combinations;
mod defaults;
mod handwritten;
mod samples;
mod untyped;
