//! What the tables mean, as the C library reads them.

mod directive;
mod link;
pub mod model;
mod parse;
mod protocol;

pub use directive::is_library_macro;
pub use link::collect;
