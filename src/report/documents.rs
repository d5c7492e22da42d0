//! The whole report as one page of HTML, as Markdown, and as LaTeX.

use std::fmt::Write;

use super::plots::Figure;
use super::statistics::largest;
use super::table::{Table, escape};
use super::verdict::{Finding, subject};
use super::{BOUND, Report, counted, shown};
use crate::harness::Status;

const STYLE: &str = include_str!("page.css");

/// A table of times that is this long opens on a click.
const FOLDED_FROM_ROWS: usize = 40;

const MOST_READING_NOTES: usize = 40;

/// Text for a `data:` address.
fn percent_encoded(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b",.-_=".contains(&byte) {
            out.push(byte.into());
        } else {
            write!(out, "%{byte:02X}").ok();
        }
    }
    out
}

/// Escapes a sentence, and sets what it has between backquotes as code.
fn with_code(sentence: &str, escape: fn(&str) -> String, [open, close]: [&str; 2]) -> String {
    let parts = sentence.split('`').map(escape).enumerate();
    parts
        .map(|(i, part)| {
            if i % 2 == 1 {
                format!("{open}{part}{close}")
            } else {
                part
            }
        })
        .collect()
}

impl Report<'_> {
    /// How the numbers were made.
    fn provenance(&self) -> Vec<String> {
        let manifest = &self.results.manifest;
        let experiment = &manifest.experiment;
        let mut lines: Vec<String> = manifest
            .environments()
            .map(|environment| format!("Made by {environment}."))
            .collect();
        let threads = counted(experiment.threads_per_run, "thread");
        lines.push(match experiment.timing {
            Some(repeats) => format!("Runs were made one at a time on {threads}; each time is the median of {repeats}."),
            None => format!("Each run had {threads}, but runs may have shared the machine: `--timing` gives times to publish."),
        });
        lines.push(match experiment.optimum.algorithm {
            Some(algorithm) => format!("Optima were sought by `{}`, and checked against every run's answer and lower bound.", algorithm.name()),
            None => "No optima were sought; the bounds are those that the runs found.".to_owned(),
        });
        lines.push(format!(
            "The master seed is {}. `diskoct run manifest.json --out DIR` makes the runs again.",
            experiment.seed
        ));
        let mut notes = manifest.inputs.graphs.iter().flat_map(|file| {
            let on_file = |note| format!("On reading {}: {note}.", file.name);
            file.notes.iter().map(on_file)
        });
        lines.extend(notes.by_ref().take(MOST_READING_NOTES));
        if let more @ 1.. = notes.count() {
            lines.push(format!(
                "manifest.json has {} on reading.",
                counted(more, "further note")
            ));
        }
        lines
    }

    pub(super) fn html(&self, tables: &[Table], figures: &[Figure]) -> String {
        let experiment = &self.results.manifest.experiment;
        let sentence = |text: &str| with_code(text, escape::xml, ["<code>", "</code>"]);
        let paragraphs = |lines: &[String]| {
            lines
                .iter()
                .map(|line| format!("<p>{}</p>\n", sentence(line)))
                .collect::<String>()
        };
        let (name, description) = (
            escape::xml(&experiment.name),
            escape::xml(&experiment.description),
        );
        let class = match self.verdict.finding {
            Finding::Holds => "holds",
            Finding::Undecided => "undecided",
            Finding::Failed => "failed",
        };
        let mut out = format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n\
             <link rel=\"icon\" href=\"data:,\">\n<title>{name}: diskoct report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
             <header class=\"{class}\">\n<h1>{}</h1>\n{}</header>\n<p class=\"caption\">The experiment <b>{name}</b>. {description}</p>\n",
            sentence(&self.verdict.headline),
            paragraphs(&self.verdict.details),
        );
        let is_on_time = |table: &Table| matches!(table.name.as_str(), "growth" | "phases");
        let section = |table: &Table| {
            let (title, caption) = (escape::xml(&table.title), escape::xml(&table.caption));
            let mut body = format!(
                "<div class=\"scroll\" tabindex=\"0\">{}</div>",
                table.html()
            );
            if let rows @ FOLDED_FROM_ROWS.. = table.rows.len()
                && is_on_time(table)
            {
                body = format!("<details><summary>{rows} rows</summary>{body}</details>");
            }
            format!("<h2>{title}</h2>\n<p class=\"caption\">{caption}</p>\n{body}\n")
        };
        let (before, after): (Vec<&Table>, Vec<&Table>) = tables
            .iter()
            .partition(|table| is_on_time(table) == self.is_timed());
        out.extend(before.into_iter().map(section));
        out += "<h2>Plots</h2>\n<div class=\"figures\">\n";
        for Figure {
            name,
            caption,
            svg,
            csv,
            ..
        } in figures
        {
            let link = |kind: &str, extension: &str, content: &str| {
                format!(
                    "<a download=\"{name}.{extension}\" href=\"data:{kind};charset=utf-8,{}\">{name}.{extension}</a>",
                    percent_encoded(content)
                )
            };
            let (caption, data) = (escape::xml(caption), link("text/csv", "csv", csv));
            writeln!(
                out,
                "<figure>\n{svg}\n<figcaption>{caption} Data: {data}</figcaption>\n</figure>"
            )
            .ok();
        }
        out += "</div>\n";
        out.extend(after.into_iter().map(section));
        out + &format!(
            "<h2>Method</h2>\n{}</body>\n</html>\n",
            paragraphs(&self.provenance())
        )
    }

    pub(super) fn markdown(&self, tables: &[Table], figures: &[Figure]) -> String {
        let experiment = &self.results.manifest.experiment;
        let sentence = |text: &str| with_code(text, escape::markdown, ["*", "*"]);
        let mut parts = vec![
            format!("# {}", escape::markdown(&experiment.name)),
            format!("**{}**", sentence(&self.verdict.headline)),
        ];
        parts.extend(self.verdict.details.iter().map(|line| sentence(line)));
        parts.push(escape::markdown(&experiment.description));
        for table in tables {
            parts.extend([
                format!("## {}", table.title),
                table.caption.clone(),
                table.markdown().trim_end().to_owned(),
            ]);
        }
        for Figure {
            name,
            title,
            caption,
            ..
        } in figures
        {
            parts.extend([
                format!("## {title}"),
                format!("![{title}](plots/{name}.svg)"),
                format!("{caption} [Data](plots/{name}.csv)."),
            ]);
        }
        parts.push("## Method".to_owned());
        parts.extend(self.provenance().iter().map(|line| sentence(line)));
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n") + "\n"
    }

    pub(super) fn latex(&self, tables: &[Table]) -> String {
        let sentence = |text: &str| with_code(text, escape::latex, ["\\texttt{", "}"]) + "\n\n";
        let mut out = format!(
            "\\documentclass{{article}}\n\\usepackage[a4paper,landscape,margin=18mm]{{geometry}}\n\\usepackage{{booktabs,longtable}}\n\
             \\setlength{{\\parindent}}{{0pt}}\n{}\\begin{{document}}\n\\section*{{{}}}\n",
            self.macros(),
            escape::latex(&self.results.manifest.experiment.name),
        );
        out.extend(
            std::iter::once(&self.verdict.headline)
                .chain(&self.verdict.details)
                .map(|line| sentence(line)),
        );
        for table in tables {
            let (title, caption) = (escape::latex(&table.title), sentence(&table.caption));
            write!(
                out,
                "\\subsection*{{{title}}}\n{caption}{}",
                table.latex("longtable")
            )
            .ok();
        }
        out += "\\subsection*{Method}\n";
        out.extend(self.provenance().iter().map(|line| sentence(line)));
        out + "\\end{document}\n"
    }

    /// The headline numbers, for the text of a paper. The ratios are those of `paper`.
    pub(super) fn macros(&self) -> String {
        let results = self.results;
        let method = subject(results.methods());
        let paper = self
            .algorithms
            .iter()
            .find(|group| Some(group.method()) == method);
        let ratio = paper.and_then(|group| group.ratio());
        let (low, high) = ratio.and_then(|ratio| ratio.interval()).unzip();
        let time_outs = self
            .algorithms
            .iter()
            .map(|group| group.count(Status::TimeLimit))
            .sum::<usize>();
        let families =
            super::sample::grouped(&results.instances, |instance| &instance.family).len();
        let numbers = [
            ("Bound", BOUND.to_string()),
            ("Families", families.to_string()),
            ("Instances", results.instances.len().to_string()),
            (
                "ProvedInstances",
                results
                    .instances
                    .iter()
                    .filter(|instance| instance.is_proved())
                    .count()
                    .to_string(),
            ),
            ("Runs", results.rows().count().to_string()),
            ("TimeOuts", time_outs.to_string()),
            ("MeanRatio", shown(ratio.map(|ratio| ratio.mean), 3)),
            ("MeanRatioLow", shown(low, 3)),
            ("MeanRatioHigh", shown(high, 3)),
            (
                "WorstInstanceMean",
                shown(paper.and_then(|group| largest(group.ratios())), 3),
            ),
            (
                "WorstRatio",
                shown(paper.and_then(|group| group.worst()), 3),
            ),
        ];
        numbers
            .map(|(name, value)| {
                format!(
                    "\\newcommand{{\\diskoct{name}}}{{{}}}\n",
                    escape::latex(&value)
                )
            })
            .concat()
    }
}
