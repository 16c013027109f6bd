//! Everyday work: `to_vec`, any text, fields in any order, untyped values and real material.
//!
//! Each operation goes round a pool of different values, and every contender's result is checked first.
//! Arguments select workloads by prefix.

mod named;
mod order;
mod positional;
mod real;
mod text;

fn main() {
    positional::run();
    named::run();
    order::run();
    real::run();
}
