fn main() -> std::process::ExitCode {
    showwork::run(std::env::args_os())
}
