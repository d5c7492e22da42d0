//! The `diskoct` command.

#[cfg(unix)]
mod out_of_memory;

fn main() -> std::process::ExitCode {
    #[cfg(unix)]
    out_of_memory::explain();
    diskoct::main_with(std::env::args_os().skip(1), Vec::new())
}
