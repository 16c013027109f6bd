//! Just enough of C to find tables and the numbers in them. It passes over whatever else it does not understand.

mod constants;
mod declarations;
mod lexer;
mod macros;
mod number;
mod preprocess;
mod sources;
mod token;

pub use constants::{Names, Unknown};
pub use declarations::{Declared, Initializer, Unit};
pub use sources::{Definition, Sources};
pub use token::{FileId, Place, Token, TokenKind, closing, is_null, spelling, split};
