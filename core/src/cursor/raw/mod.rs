//! The crate's only unsafe code, behind safe functions. `docs/performance.md` says what it gains.

#![allow(unsafe_code)]

mod bulk;
mod output;
mod text;

pub(crate) use bulk::map_to_vec;
pub(crate) use output::{Loss, Output, Scratch, Stage};
pub(crate) use text::{Contents, valid_str};
