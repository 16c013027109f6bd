//! The command, run as a user would.

mod compiled;
mod convert;
mod corpus;
mod damage;
mod examples;
mod hosts;
mod samples;
mod show;
mod streams;
mod structs;
mod support;
mod usage;
