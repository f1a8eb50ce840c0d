#[global_allocator]
static ALLOCATOR: showwork::Allocator = showwork::Allocator;

fn main() -> std::process::ExitCode {
    showwork::run(std::env::args_os())
}
