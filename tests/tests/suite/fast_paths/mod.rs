//! Each fast path against its slow path: the two must give the same value, bytes or error.

mod readers;
mod writers;
