//! Derive a fast, safe codec for an existing wire format, with layout mistakes caught by the compiler.
//!
//! | Derive | Module | Talks to | Untyped value |
//! |---|---|---|---|
//! | [`LwMsg`] | [`lwmsg`] | Likewise and PBIS daemons | none: the stream has no types |
//! | [`DanoMessage`] | [`dano`] | files of Haiku, BeOS R5, Dano and Zeta | [`dano::Message`] |
//! | [`Frozen`] | [`frozen`] | n2svcd | [`frozen::Value`] |
//! | [`GPacketProps`] | [`gpacket`] | Open MQ brokers | [`gpacket::Props`] |
//!
//! Start with your format's page in the [`guide`]. Each derive's page is the reference for its types and attributes. One
//! struct may carry all four.
//!
//! ```
//! use marshalry::{ErrorKind, LwMsg, lwmsg};
//!
//! #[derive(LwMsg, Debug, PartialEq)]
//! struct User {
//!     uid: u32,
//!     shell: Option<String>,
//! }
//!
//! let user = User { uid: 1000, shell: Some("/bin/sh".into()) };
//! let bytes = lwmsg::to_vec(&user)?;
//! assert_eq!(lwmsg::from_slice::<User>(&bytes)?, user);
//!
//! let error = lwmsg::from_slice::<User>(&bytes[..12]).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::UnexpectedEnd);
//! assert_eq!(error.to_string(), "User.shell: string needs 7 bytes, 3 left (at byte 9)");
//! # Ok::<(), marshalry::Error>(())
//! ```
//!
//! # The same functions everywhere
//!
//! | Function | Does |
//! |---|---|
//! | `to_vec`, `append`, `to_slice`, `to_writer` | encode into a new `Vec`, a reused one, a slice or a stream |
//! | `encoded_len` | counts the bytes without keeping them |
//! | `from_slice`, `take_from_slice` | decode exactly one value, or one and return the rest |
//! | `from_reader`, `from_reader_into` | read one message from a stream (not LWMsg) |
//!
//! Each module's `Options` has them as methods, with other [`Limits`]. All fail with one [`Error`];
//! no input and no value makes them panic. Close a stream after [`ErrorKind::LimitExceeded`]: it may be out of step.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `derive` (default) | the four derives |
//! | `std` (default) | streams, `HashMap`, clocks; without it the crate is `no_std` with `alloc` |
//! | `unix` | LWMsg descriptors and `lwmsg::Connection`, on Unix |
//! | `tokio` | `Codec` in `dano`, `frozen` and `gpacket`, for `tokio_util::codec`; with `unix`, `lwmsg::AsyncConnection` |
//! | `bytes` | `Bytes` as a blob, list or payload; it is copied from the input |
//! | `serde` | `Serialize` for the untyped values, and `Deserialize` for Frozen's |
//!
//! In a checkout, `cargo run --example tour` shows all four formats, and
//! `cargo run --example registry --features unix -- SOCKET` lists the keys of a running registry daemon.

#![no_std]
// With this, docs.rs shows which feature an item needs.
#![cfg_attr(docsrs, feature(doc_cfg))]
// The macros that serve both borrowed and owned types declare a lifetime for all of them.
#![allow(clippy::extra_unused_lifetimes)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod dano;
pub mod frozen;
pub mod gpacket;
// The tests run the manual's examples, with the crates that those need.
#[cfg(all(doc, not(doctest)))]
pub mod guide;
pub mod lwmsg;

#[doc(hidden)]
#[path = "command.rs"]
pub mod __command;
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[doc(hidden)]
pub use diagnostics::short_names as __short_names;

mod api;
mod attributes;
mod cursor;
mod diagnostics;
mod error;
mod limits;
mod map;
mod named;
mod types;

pub use error::path::{Path, Segment};
pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;
#[cfg(feature = "derive")]
#[doc = include_str!("reference/dano.md")]
#[doc = include_str!("reference/named.md")]
#[doc = include_str!("reference/common.md")]
pub use marshalry_derive::DanoMessage;
#[cfg(feature = "derive")]
#[doc = include_str!("reference/frozen.md")]
#[doc = include_str!("reference/named.md")]
#[doc = include_str!("reference/common.md")]
pub use marshalry_derive::Frozen;
#[cfg(feature = "derive")]
#[doc = include_str!("reference/gpacket.md")]
#[doc = include_str!("reference/named.md")]
#[doc = include_str!("reference/common.md")]
pub use marshalry_derive::GPacketProps;
#[cfg(feature = "derive")]
#[doc = include_str!("reference/lwmsg.md")]
#[doc = include_str!("reference/common.md")]
pub use marshalry_derive::LwMsg;
