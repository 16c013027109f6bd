//! The crate's only unsafe code, behind safe functions. `docs/performance.md` says what it gains.

#![allow(unsafe_code)]

mod bulk;
mod lanes;
mod output;
mod put_text;
mod text;

pub(crate) use bulk::map_to_vec;
pub(crate) use lanes::Contents;
pub(crate) use output::{Loss, Output, Scratch, Stage};
pub(crate) use text::{is_short, valid_str};
