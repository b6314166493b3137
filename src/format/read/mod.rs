//! Reading other people's text: bytes are decoded once, the format is found, and its reader takes over.

mod cursor;
mod decode;
mod detect;
pub(super) mod graph;
mod ideal;
mod input;
mod matrix;
mod name;
mod order;
mod pasted;
mod script;
pub(super) mod source;
mod word_list;

use cursor::{C_COMMENTS, Comments, Cursor, MINUS};
pub use decode::read_input;
pub(crate) use ideal::parse_polynomial;
pub(super) use input::with_preamble;
pub(crate) use input::{read_graph, read_ideal};
use name::{Names, function_at, letter, read_name};
pub(crate) use name::{is_variable, named_ring};
pub(crate) use order::{parse_order, parse_variables, parse_weight};
use source::{Context, Source, excerpt, quote};
use word_list::WordList;
