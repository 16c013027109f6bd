//! The manual: a guide to each format, and pages on what they share.
//!
//! These are the files of `docs/`. A link that is defined here takes the place of the one to a file in the page.

#[doc = "[the command]: crate::guide::command"]
#[doc = ""]
#[doc = include_str!("../docs/lwmsg.md")]
pub mod lwmsg {}

#[doc = include_str!("../docs/gpacket.md")]
pub mod gpacket {}

#[doc = include_str!("../docs/dano.md")]
pub mod dano {}

#[doc = include_str!("../docs/frozen.md")]
pub mod frozen {}

#[doc = "[the LWMsg guide]: crate::guide::lwmsg"]
#[doc = ""]
#[doc = include_str!("../docs/cli.md")]
pub mod command {}

#[doc = "[performance]: crate::guide::performance#growth"]
#[doc = ""]
#[doc = include_str!("../docs/limits.md")]
pub mod limits {}

#[doc = "[limits]: crate::guide::limits"]
#[doc = "[text form]: crate::guide::command#the-text-form"]
#[doc = ""]
#[doc = include_str!("../docs/promises.md")]
pub mod promises {}

#[doc = include_str!("../docs/performance.md")]
pub mod performance {}
