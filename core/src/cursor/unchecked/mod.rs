//! The crate's only unsafe code, behind safe functions. `docs/performance.md` says what it gains.

#![allow(unsafe_code)]

mod bulk;
mod lanes;
mod output;
mod put_text;
mod text;

pub(crate) use self::bulk::map_to_vec;
pub(crate) use self::lanes::Contents;
pub(crate) use self::output::{Incomplete, Output, Scratch, StackBuffer};
pub(crate) use self::text::{is_short, valid_str};
