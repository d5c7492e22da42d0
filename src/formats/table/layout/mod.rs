//! Finds a table's delimiter and header from its first lines.

use super::{Delimiter, Row, is_comment, is_number};
use crate::formats::Columns;
use crate::formats::columns::Role;
use crate::formats::error::{Fault, Parsed, quote};
use crate::formats::source::Notes;
use crate::formats::text::{Line, Text};

const SAMPLE_LINES: usize = 200;
/// How many lines that are not comments may stand above a header.
const MAX_TITLES: usize = 30;

/// What a header says that its table holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Heading {
    Points,
    Edges,
}

pub(in crate::formats) struct Layout {
    pub delimiter: Delimiter,
    pub header: Option<(Row, Heading)>,
    /// The first rows below the header, without comments and empty rows.
    pub sample: Vec<Row>,
    /// How many columns without a title come first: R's row names.
    shift: usize,
    columns: Columns,
}

impl Layout {
    /// Leaves the text unread. With `wanted`, only that kind of header is looked for.
    pub fn find(
        text: &mut Text,
        columns: Option<&Columns>,
        wanted: Option<Heading>,
    ) -> Parsed<Self> {
        let lines = (1..)
            .zip(text.preview()?.lines())
            .map(|(number, text)| Line { text, number });
        let (mut rows, mut comments) = (Vec::new(), Vec::new());
        for line in lines.filter(|line| line.text.contains(|c: char| !", ;\t\"".contains(c))) {
            if is_comment(line.text) {
                comments.extend(rows.is_empty().then_some(line));
            } else if rows.len() < SAMPLE_LINES {
                rows.push(line);
            }
        }
        let mut delimiters = likely_delimiters(&rows);
        if let Some(&[byte]) = rows
            .first()
            .and_then(|line| Some(line.text.trim_matches('"').strip_prefix("sep=")?.as_bytes()))
        {
            delimiters = vec![Delimiter::Byte(byte)];
            rows.remove(0);
        }
        let with = |delimiter| {
            let mut layout = Self {
                sample: rows
                    .iter()
                    .map(|line| Row::of(line.text, line.number, delimiter))
                    .collect(),
                columns: columns.cloned().unwrap_or_default(),
                ..Self::bare(delimiter)
            };
            layout.find_header(&comments, wanted);
            layout
        };
        let headed = delimiters
            .iter()
            .map(|&d| with(d))
            .find(|layout| layout.header.is_some());
        Ok(headed.unwrap_or_else(|| with(delimiters[0])))
    }

    /// For a file that is known to have no header.
    pub fn bare(delimiter: Delimiter) -> Self {
        Self {
            delimiter,
            header: None,
            sample: Vec::new(),
            shift: 0,
            columns: Columns::default(),
        }
    }

    fn find_header(&mut self, comments: &[Line], wanted: Option<Heading>) {
        let headings = [Heading::Points, Heading::Edges].into_iter();
        let headings = headings.filter(|&heading| wanted.is_none_or(|wanted| wanted == heading));
        let heading_of = |row: &Row, above: &[Row], below: &[Row]| {
            headings
                .clone()
                .find(|&heading| self.heads(heading, row, above, below))
        };
        let plain = (0..self.sample.len().min(MAX_TITLES)).find_map(|at| {
            let (row, above, below) =
                (&self.sample[at], &self.sample[..at], &self.sample[at + 1..]);
            Some((row.clone(), heading_of(row, above, below)?, at + 1))
        });
        // numpy and SNAP write the header as a comment. Prose is told from it by its width.
        let commented = || {
            let line = comments.last()?;
            let titles = line.text.trim_start_matches(['#', '%', '/', ' ', '\t']);
            [self.delimiter, Delimiter::Blanks, Delimiter::Byte(b',')]
                .iter()
                .find_map(|&d| {
                    let row = Row::of(titles, line.number, d);
                    let fits = self
                        .sample
                        .first()
                        .is_none_or(|first| first.width() == row.width());
                    let heading = heading_of(&row, &[], &self.sample).filter(|_| fits)?;
                    Some((row, heading, 0))
                })
        };
        let Some((row, heading, rows_above)) = plain.or_else(commented) else {
            return;
        };
        self.sample.drain(..rows_above);
        let is_numbered = |(number, below): (usize, &Row)| {
            below.width() == row.len() + 1 && below.get(0).parse() == Ok(number)
        };
        self.shift = usize::from(self.sample.len() > 1 && (1..).zip(&self.sample).all(is_numbered));
        self.header = Some((row, heading));
    }

    /// Whether `row` is a header of that kind, and not an edge between vertices called x and y.
    fn heads(&self, heading: Heading, row: &Row, above: &[Row], below: &[Row]) -> bool {
        use Role::*;
        let pairs: &[[Role; 2]] = match heading {
            Heading::Points => &[[X, Y], [Latitude, Longitude]],
            Heading::Edges => &[[Source, Target]],
        };
        let column = |role| match self.columns.get(role) {
            Some(title) if !is_position(title) => titled(row, title).first().copied(),
            _ => usual(row, role).first().copied(),
        };
        let found = pairs
            .iter()
            .find_map(|&[a, b]| Some([column(a)?, column(b)?]));
        let Some(columns) = found else {
            // The user may have named one column by its title and the others by number.
            let mut titles = Role::ALL.iter().filter_map(|&role| self.columns.get(role));
            return pairs.iter().any(|pair| self.columns.has_any(pair))
                && row.width() > 1
                && titles.any(|title| !is_position(title) && !titled(row, title).is_empty());
        };
        let numeric = |other: &Row| columns.iter().any(|&column| is_number(other.get(column)));
        let recurs = |other: &Row| {
            let titles = columns.map(|column| row.get(column));
            let names = columns.map(|column| other.get(column));
            names != titles && names.iter().any(|name| titles.contains(name))
        };
        let like_data = |other: &Row| other.width() == row.width();
        let are_numbers = !below.is_empty() && below.iter().all(numeric);
        if above
            .iter()
            .any(|other| like_data(other) && other.cells().all(is_number))
        {
            return false;
        }
        let blanks = self.delimiter == Delimiter::Blanks;
        match heading {
            Heading::Points if blanks && row.cells().any(is_number) && !self.is_titled(X) => false,
            Heading::Points => {
                let stands_out = (!blanks || row.width() > 2) && !above.iter().any(like_data);
                stands_out || below.iter().any(numeric)
            }
            Heading::Edges if self.is_titled(Source) => true,
            Heading::Edges => {
                let could_be_edge = row.get(columns[0]).len() == 1 || above.iter().any(like_data);
                let stands_out = are_numbers || !blanks || !could_be_edge;
                stands_out && !below.iter().any(recurs)
            }
        }
    }

    fn is_titled(&self, role: Role) -> bool {
        self.columns
            .get(role)
            .is_some_and(|title| !is_position(title))
    }

    /// How many cells a row should have, if a header says so.
    pub fn width(&self) -> Option<usize> {
        self.header.as_ref().map(|(row, _)| row.len() + self.shift)
    }

    pub fn title(&self, column: usize) -> &str {
        let title = || Some(self.header.as_ref()?.0.get(column.checked_sub(self.shift)?));
        title().unwrap_or("")
    }

    /// Whether `--columns` or the header has anything for `role`.
    pub fn has(&self, role: Role) -> bool {
        !matches!(self.column(role), Ok(None))
    }

    /// The column that `--columns` gives `role`, or else the one with a usual title for it.
    pub fn column(&self, role: Role) -> Parsed<Option<usize>> {
        let header = self.header.as_ref().map(|(row, _)| row);
        let given = self.columns.get(role);
        let mut found = match (header, given) {
            (_, Some(number)) if is_position(number) => {
                return number
                    .parse::<usize>()
                    .ok()
                    .and_then(|n| n.checked_sub(1))
                    .map(Some)
                    .ok_or_else(|| {
                        Fault::new(format_args!(
                            "there is no column {number}; --columns counts from 1"
                        ))
                    });
            }
            (Some(header), Some(title)) => titled(header, title),
            (Some(header), None) => usual(header, role),
            (None, _) => Vec::new(),
        };
        let name = role.name();
        if let Some(header) = header.filter(|_| given.is_none()) {
            // A column that the user gave another role is taken, and `id` beats `node`.
            let others = Role::ALL
                .into_iter()
                .filter(|&other| self.columns.has_any(&[other]));
            let taken: Vec<_> = others
                .filter_map(|other| self.column(other).ok()?)
                .collect();
            found.retain(|column| !taken.contains(&(column + self.shift)));
            if role == Role::Id
                && found
                    .iter()
                    .any(|&at| header.get(at).eq_ignore_ascii_case(name))
            {
                found.retain(|&at| header.get(at).eq_ignore_ascii_case(name));
            }
        }
        let first = header.or(self.sample.first());
        let line = first.map_or(0, |row| row.line);
        match (&found[..], given) {
            ([], None) => Ok(None),
            ([column], _) => Ok(Some(column + self.shift)),
            ([], Some(title)) => {
                let cells = first.iter().flat_map(|row| row.cells()).take(30).map(quote);
                let cause = format!(
                    "no column is called {}; this line has {}; correct --columns",
                    quote(title),
                    cells.collect::<Vec<_>>().join(", ")
                );
                Err(Fault::at(line, cause))
            }
            ([a, b, ..], _) => {
                let [a, b] = [a, b].map(|column| column + self.shift + 1);
                let cause = format!(
                    "columns {a} and {b} could each be {name}; choose with --columns {name}={a}"
                );
                Err(Fault::at(line, cause))
            }
        }
    }

    /// Reads past the header, or past `titles` lines if there is none.
    pub fn skip_head(&self, text: &mut Text, titles: u64) -> Parsed<()> {
        let last = self.header.as_ref().map_or(titles, |(row, _)| row.line);
        while text.lines_read() < last && text.next_line()?.is_some() {}
        Ok(())
    }

    /// Whether `line` is a comment, and not a row that only begins like one, as `#12,0,0` does.
    #[inline]
    pub fn is_comment(&self, line: Line, notes: &mut Notes) -> bool {
        if !is_comment(line.text) {
            return false;
        }
        let second = line.text.trim_start().chars().nth(1);
        let is_row = self.delimiter != Delimiter::Blanks
            && second.is_some_and(|second| !second.is_whitespace())
            && self.width() == Some(Row::of(line.text, line.number, self.delimiter).len());
        if is_row {
            let note = format_args!(
                "line {} is read as a row; a comment begins with `# `",
                line.number
            );
            notes.add("disguised", note);
        }
        !is_row
    }

    /// Whether `row` repeats the header, as where files were joined.
    #[inline]
    pub fn repeats_header(&self, row: &Row) -> bool {
        self.header
            .as_ref()
            .is_some_and(|(header, _)| header.cells().eq(row.cells()))
    }
}

fn is_position(column: &str) -> bool {
    column.bytes().all(|byte| byte.is_ascii_digit())
}

/// The columns with that title: in that case if there are any, or else in any.
fn titled(header: &Row, title: &str) -> Vec<usize> {
    let all = 0..header.len();
    let exact: Vec<usize> = all.clone().filter(|&at| header.get(at) == title).collect();
    match exact[..] {
        [] => all
            .filter(|&at| header.get(at).to_lowercase() == title.to_lowercase())
            .collect(),
        _ => exact,
    }
}

fn usual(header: &Row, role: Role) -> Vec<usize> {
    let plays =
        |&at: &usize| Role::of_title(header.get(at)).is_some_and(|(found, _)| found == role);
    (0..header.len()).filter(plays).collect()
}

/// The delimiters that at least half of the lines have, the likeliest first. Never empty.
fn likely_delimiters(lines: &[Line]) -> Vec<Delimiter> {
    let splits = |line: &str, byte: u8| {
        let unquoted = line
            .split('"')
            .step_by(2)
            .any(|part| part.as_bytes().contains(&byte));
        let words = || line.split_whitespace();
        // Decimal commas between blanks, and what networkx writes: `(0, 1) (0, 2) {'a': 1, 'b': 2}`.
        let first = line.split(char::from(byte)).next().unwrap_or("");
        let blanks_split = (words().nth(1).is_some() && words().all(is_number))
            || first.contains(" {")
            || first.contains(" #")
            || (line.starts_with('(') && line.contains(") ("));
        unquoted && (byte == b'\t' || !blanks_split)
    };
    let common = |&byte: &u8| {
        let count = lines.iter().filter(|line| splits(line.text, byte)).count();
        count > 0 && 2 * count >= lines.len()
    };
    let bytes = b"\t;,|".iter().copied().filter(common);
    bytes
        .map(Delimiter::Byte)
        .chain([Delimiter::Blanks])
        .collect()
}
