#[global_allocator]
static ALLOCATOR: showwork::Allocator = showwork::Allocator;

fn main() -> std::process::ExitCode {
    // glibc would reserve 64 MB a thread for a heap that we hardly use, which `ulimit -v` counts.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: no other thread has started.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
    showwork::run(std::env::args_os())
}
