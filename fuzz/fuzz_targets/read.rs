//! Feeds bytes to the parser that `PARSER` names.

#![no_main]

mod instances;
mod stored;

use std::path::PathBuf;
use std::sync::LazyLock;

use diskoct::fuzzing;

/// A format by its name, or one of the words below.
static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER is set"));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    match PARSER.as_str() {
        "polygons" => instances::read(
            &[instances::POLYGONS, data].concat(),
            Some(diskoct::Format::Csv),
        ),
        "detect" => instances::read(data, None),
        "small" => instances::read_solution_and_options(data),
        "experiment" => _ = fuzzing::experiment(&String::from_utf8_lossy(data)),
        "solver-output" => _ = fuzzing::solver_output(&String::from_utf8_lossy(data)),
        "certificate" => stored::verify(data),
        "runs" => stored::report("runs.csv", data),
        "journal" => stored::report("journal.jsonl", data),
        name => instances::read(data, Some(name.parse().expect("PARSER names a format"))),
    }
});

fn scratch_file(name: &str, content: &[u8]) -> PathBuf {
    let path = std::env::temp_dir().join(name);
    std::fs::write(&path, content).unwrap();
    path
}
