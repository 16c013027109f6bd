//! The command, run as a user would.

mod compiled;
mod convert;
mod corpus;
mod damage;
mod editing;
mod examples;
mod from_c;
mod from_c_mistakes;
mod gaps;
mod hosts;
mod lossless;
mod program;
mod replacing;
mod samples;
mod show;
mod streams;
mod structs;
mod support;
mod text_form;
mod text_mistakes;
mod usage;
