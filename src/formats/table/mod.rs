//! Tables as people save them, of edges or of points: rows of cells, below titles and a header.

mod delimiter;
mod head;
mod layout;
mod numbers;
mod row;

pub(super) use head::counts_up;
pub(super) use layout::{Heading, Layout};
pub(super) use numbers::{Numbers, is_number};
pub(super) use row::{Delimiter, Row};

use super::error::Fault;

pub(super) fn cut_short(last_line: u64) -> Fault {
    let cause = "the last row has fewer cells than the others, so the file is cut short; fetch it \
                 again, or complete the row";
    Fault::at(last_line, cause)
}

/// Whether `line` begins as comments do.
#[inline]
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("// ")
}
