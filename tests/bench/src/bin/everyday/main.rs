//! Everyday work: `to_vec`, any text, nested records, fields in any order, untyped values and real material.
//!
//! Each operation goes round a pool of different values, and every contender's result is checked first.
//! Arguments select workloads by prefix.

mod icon;
mod named;
mod nested;
mod order;
mod positional;
mod real;
mod text;

fn main() {
    positional::run();
    named::run();
    nested::run();
    order::run();
    real::run();
}
