//! Reading and writing instances. docs/formats.md describes each format.
//!
//! Bytes become lines in `decode` and `text`, `detect` tells the format, and `format` lists the
//! reader and the writer of each.

mod certificate;
mod columns;
mod decode;
mod detect;
mod dimacs;
mod edge_list;
mod edges;
mod error;
mod foreign;
mod format;
mod graph6;
mod graphml;
mod huffner;
mod matrix_market;
mod metis;
mod options;
mod places;
mod points;
mod polygons;
mod reader;
mod solution;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tsplib;
mod unpack;

pub(crate) use certificate::{read_certificate, write_certificate};
pub use columns::Columns;
pub(crate) use error::counted;
pub use error::{ReadError, WriteError};
pub use format::{Format, write};
pub use options::{DecimalMark, Encoding, Length, Limits, OptionError, ReadOptions};
pub(crate) use places::earth_radius;
pub use reader::Reader;
pub use solution::read_solution;
pub(crate) use solution::write_solution;
pub(crate) use text::read_text;
