//! Tells a header by its shape, where its titles name no role, and finds the row names of R and
//! pandas.

use std::collections::HashSet;

use super::{Row, is_number};

/// `0,1,2`, which pandas writes for columns without titles.
pub(in crate::formats) fn counts_up<'a>(titles: impl Iterator<Item = &'a str>) -> bool {
    (0usize..)
        .zip(titles)
        .all(|(number, title)| title == number.to_string())
}

/// The first cell is empty above a column of row names.
pub(super) fn has_blank_corner(header: &Row, below: &[Row]) -> bool {
    header.get(0).is_empty() && header.width() > 2 && below.iter().all(|row| !row.get(0).is_empty())
}

/// Each row has a cell more than the header, and that first cell counts the rows. R quotes its row
/// names, and keeps them when rows are left out.
pub(super) fn has_untitled_index(header: &Row, below: &[Row], are_quoted: bool) -> bool {
    let number = |row: &Row| row.get(0).parse::<usize>().ok();
    let Some(numbers) = below.iter().map(number).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let count = |first| numbers.iter().copied().eq(first..first + numbers.len());
    let are_distinct = || numbers.iter().collect::<HashSet<_>>().len() == numbers.len();
    below.len() > 1
        && below.iter().all(|row| row.width() == header.len() + 1)
        && (count(0) || count(1) || (are_quoted && are_distinct()))
}

/// Whether `row` is a header for all that can be seen.
pub(super) fn looks_like_titles(row: &Row, below: &[Row], are_quoted: bool) -> bool {
    let are_words = !row.cells().any(is_number);
    let has_words = |column| below.iter().all(|row| !is_number(row.get(column)));
    if below.is_empty() || row.width() < 2 {
        false
    } else if has_blank_corner(row, below) {
        are_words || counts_up(row.cells().skip(1))
    } else if has_untitled_index(row, below, are_quoted) {
        let is_of_pandas = counts_up(row.cells()) && below[0].get(0) == "0";
        is_of_pandas || (are_words && (are_quoted || has_words(1) || are_a_pair(row, below)))
    } else {
        (are_words && are_a_pair(row, below))
            || (counts_up(row.cells()) && below.len() > 1 && has_words(0) && has_words(1))
    }
}

/// `protein1` and `protein2`, or `V1` and `V2`, where nothing below is called alike.
fn are_a_pair(row: &Row, below: &[Row]) -> bool {
    const ENDINGS: [[char; 2]; 4] = [['1', '2'], ['0', '1'], ['A', 'B'], ['a', 'b']];
    let stem = ENDINGS.iter().find_map(|&[first, second]| {
        let stem = row.get(0).strip_suffix(first)?;
        (row.get(1).strip_suffix(second)? == stem).then_some(stem)
    });
    stem.is_some_and(|stem| {
        (stem.len() > 2 || stem == "V" || stem == "X")
            && !(below.iter().flat_map(Row::cells)).any(|cell| cell.starts_with(stem))
    })
}
