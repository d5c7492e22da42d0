//! Files that ask for more memory than there is.

use std::process::Command;

use crate::lab::{Lab, assert_has};

/// The error of `solve` under a cap on its address space.
fn refusal(name: &str, content: &str, megabytes: u32) -> String {
    let lab = Lab::with("");
    lab.write(name, content);
    let script = format!("ulimit -v {megabytes}000 && exec \"$0\" solve {name} --threads 1");
    let output = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_diskoct")])
        .current_dir(lab.path(""))
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{message}");
    message
}

#[test]
fn past_a_limit_the_refusal_comes_before_the_memory_is_taken() {
    let header = "p edge 1000000000000 1\ne 1 2\n";
    assert_has(&refusal("a.col", header, 1000), "--max-vertices");
    let crowd = format!("x,y,r\n{}", "1,1,1\n".repeat(100_000));
    assert_has(&refusal("a.csv", &crowd, 1000), "--max-edges");
}

#[test]
fn within_the_limits_a_lack_of_memory_is_an_error() {
    let header = "p edge 100000000 0\n";
    assert_has(
        &refusal("a.col", header, 300),
        "error: the memory is used up",
    );
}
