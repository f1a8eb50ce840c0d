//! An interrupted run takes its unfinished files with it.

#[cfg(unix)]
pub fn tidy_up_when_stopped() {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    // Without this an output is still never half-written, so a failure here is not worth a message.
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else { return };
    std::thread::spawn(move || {
        // Once caught, SIGXFSZ makes the write fail as on a full disk.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let _no_more_engines = crate::render::pdf::stop_engines();
            let _no_more_drafts = crate::files::discard_drafts();
            let _ = emulate_default_handler(signal);
        }
    });
}

#[cfg(not(unix))]
pub fn tidy_up_when_stopped() {}
