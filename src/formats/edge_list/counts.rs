//! A first row `n m`, as Gset and Biq Mac have it. It looks like an edge, so only the whole file
//! tells which it is.

use crate::formats::ReadOptions;
use crate::formats::edges::{Edges, Header};
use crate::formats::error::{Fault, Parsed};
use crate::formats::source::Notes;
use crate::formats::table::{Delimiter, Layout, Row};
use crate::graph::Vertex;
use crate::instance::{Instance, NameTable, Names};

const IF_EDGE: &str = "if that line is an edge, give --header no";

pub(super) struct Counts {
    header: Header,
    /// The row as an edge, unless it is sure to be none.
    ends: Option<[Vertex; 2]>,
}

impl Counts {
    /// The first row, if it may be counts. As an edge it would name the first vertices, so its
    /// names are taken now.
    pub fn find(layout: &Layout, options: &ReadOptions, names: &mut NameTable) -> Option<Self> {
        let (row, below) = match (&layout.header, options.header) {
            (Some((row, _)), Some(true)) => (row, &layout.sample[..]),
            (None, None) => layout.sample.split_first()?,
            _ => return None,
        };
        let (vertices, edges) = (row.get(0).parse().ok()?, row.get(1).parse().ok()?);
        let is_within =
            |row: &Row| (0..2).all(|at| row.get(at).parse().is_ok_and(|v: u64| v <= vertices));
        let is_blank = matches!(layout.delimiter, Delimiter::Blanks | Delimiter::Byte(b'\t'));
        if row.width() != 2 || vertices == 0 || !is_blank || !below.iter().all(is_within) {
            return None;
        }
        let stands_out = below.len() > 1 && below.iter().all(|row| row.width() == 3);
        let is_sure = stands_out || layout.header.is_some();
        Some(Self {
            header: Header {
                vertices,
                edges,
                line: row.line,
            },
            ends: (!is_sure).then(|| [0, 1].map(|at| names.insert(row.get(at)))),
        })
    }

    pub fn line(&self) -> u64 {
        self.header.line
    }

    /// Given all later rows: the instance if the first counted them. If not, it joins the `edges`.
    pub fn settle(
        self,
        edges: &mut Edges,
        names: &NameTable,
        (options, last_line): (&ReadOptions, u64),
        notes: &mut Notes,
    ) -> Parsed<Option<Instance>> {
        let Self { header, ends } = self;
        let fits = edges.listed() == header.edges;
        let numbered = (fits || ends.is_none()).then(|| numbers(edges, names, header.vertices));
        let (first, numbers) = match (numbered.flatten(), ends) {
            // As an edge it would bring a vertex beyond all others, whose number is that of the rows.
            (Some(numbered), Some(_)) if header.edges > header.vertices && header.edges > 2 => {
                numbered
            }
            (Some(_), Some(_)) if header.edges > 3 => {
                let cause = "this row may count the vertices and edges, or be an edge; choose with \
                             --header yes or --header no";
                return Err(Fault::at(header.line, cause));
            }
            (_, Some([u, v])) => return edges.push_new(u, v, header.line).map(|()| None),
            (Some(numbered), None) => numbered,
            (None, None) => {
                let cause = format_args!(
                    "this row counts {} vertices, but the rows below name others; correct it",
                    header.vertices
                );
                return Err(Fault::at(header.line, cause).adding(IF_EDGE));
            }
        };
        options
            .limits
            .check_vertices(header.vertices, header.line)?;
        let simple = edges
            .renumbered(&numbers)
            .simplify(header.vertices as usize, last_line)?;
        (simple.check(&header, last_line, notes)).map_err(|fault| fault.adding(IF_EDGE))?;
        if options.header.is_none() {
            let line = header.line;
            let note =
                format_args!("line {line} is taken to count the vertices and edges; {IF_EDGE}");
            notes.add("counts", note);
        }
        Ok(Some(simple.into_instance(Names::Numbered { first }, notes)))
    }
}

/// If the ends of `edges` are among `count` numbers from 0 or from 1: that first number, and the
/// position among them of each name.
fn numbers(edges: &Edges, names: &NameTable, count: u64) -> Option<(u32, Vec<Vertex>)> {
    let first = u32::from(names.find("0").is_none());
    let mut numbers = vec![0; names.len()];
    for v in edges.ends() {
        let name = names.name(v);
        let number: u32 = name
            .parse()
            .ok()
            .filter(|_| name == "0" || !name.starts_with(['0', '+']))?;
        numbers[v as usize] = Some(number - first).filter(|&at| u64::from(at) < count)?;
    }
    Some((first, numbers))
}
