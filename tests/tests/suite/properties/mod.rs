//! Property tests, on seeded random values: whatever encodes reads back equal, or is refused.

mod combinations;
mod maps;
mod samples;
mod saving;
