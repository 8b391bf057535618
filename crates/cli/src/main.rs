//! The `linrec` command.

fn main() -> std::process::ExitCode {
    linrec_cli::main()
}
