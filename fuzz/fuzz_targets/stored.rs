//! What diskoct stored, given back to the commands that open it. They may refuse it, but not panic.

use std::ffi::OsString;

use crate::scratch_file;

/// The graph of `seeds/certificate`: a K4, and a 5-cycle through one of its vertices.
const GRAPH: &[u8] = b"a b\na c\na d\nb c\nb d\nc d\nd 1\n1 2\n2 3\n3 4\n4 d\n";
const MANIFEST: &[u8] = include_bytes!("../../tests/data/results-v1/manifest.json");

pub fn verify(certificate: &[u8]) {
    let arguments: [OsString; 5] = [
        "verify".into(),
        scratch_file("graph.edges", GRAPH).into(),
        scratch_file("solution", b"a\nd\n").into(),
        "--certificate".into(),
        scratch_file("certificate", certificate).into(),
    ];
    let _ = diskoct::main_with(arguments, Vec::new());
}

/// Writes the report of a results folder that has only its manifest and this file.
pub fn report(name: &str, content: &[u8]) {
    let manifest = scratch_file("manifest.json", MANIFEST);
    let file = scratch_file(name, content);
    let arguments: [OsString; 2] = ["report".into(), manifest.parent().unwrap().into()];
    let _ = diskoct::main_with(arguments, Vec::new());
    std::fs::remove_file(file).unwrap();
}
