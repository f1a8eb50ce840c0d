//! Bounds on the time and memory of a template that a user wrote.
//!
//! Tera cannot be interrupted, so the template runs on a thread of its own. When it goes over a
//! limit the caller stops waiting, and the allocator puts the thread to sleep for good.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use mimalloc::MiMalloc;

pub const MAX_SECONDS: u64 = 5;
pub const MAX_MEBIBYTES: isize = 128;
const POLL: Duration = Duration::from_millis(10);
const STACK_BYTES: usize = 16 << 20;
/// A balance that no amount of freed memory makes good.
const BANKRUPT: isize = isize::MIN / 2;

thread_local! {
    /// The bytes that this thread may still allocate; null for a thread without a limit.
    static BALANCE: Cell<*const AtomicIsize> = const { Cell::new(std::ptr::null()) };
}

pub enum Overrun {
    Time,
    Memory,
}

pub fn run<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> Result<T, Overrun> {
    let balance = Arc::new(AtomicIsize::new(MAX_MEBIBYTES << 20));
    let (sender, receiver) = mpsc::channel();
    let own = balance.clone();
    let metered = move || {
        let meter = Meter::start(own);
        let result = job();
        drop(meter);
        // Nobody is listening if the time ran out.
        let _ = sender.send(result);
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(metered).map_err(|_| Overrun::Memory)?;
    let started = Instant::now();
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(result),
            // A request for more memory than can be addressed ends the thread instead.
            Err(mpsc::RecvTimeoutError::Disconnected) => return Err(Overrun::Memory),
            Err(_) if balance.load(Relaxed) < 0 => return Err(Overrun::Memory),
            Err(_) if started.elapsed().as_secs() >= MAX_SECONDS => {
                balance.store(BANKRUPT, Relaxed);
                return Err(Overrun::Time);
            }
            Err(_) => {}
        }
    }
}

/// Keeps the balance alive for as long as the thread points at it.
struct Meter {
    _balance: Arc<AtomicIsize>,
}

impl Meter {
    fn start(balance: Arc<AtomicIsize>) -> Meter {
        BALANCE.set(Arc::as_ptr(&balance));
        Meter { _balance: balance }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        BALANCE.set(std::ptr::null());
    }
}

#[inline]
fn charge(bytes: isize) {
    // SAFETY: the pointer is null unless a `Meter` on this thread owns what it points at.
    let Some(balance) = (unsafe { BALANCE.get().as_ref() }) else { return };
    if balance.fetch_sub(bytes, Relaxed).saturating_sub(bytes) < 0 {
        // An allocator may not unwind, and failing would abort the whole program.
        balance.store(BANKRUPT, Relaxed);
        loop {
            thread::sleep(Duration::from_secs(3600));
        }
    }
}

/// A fast allocator (mimalloc), with the memory limit on authors' templates.
///
/// A program that solves specs from other people should install it. Without it such a template
/// is limited only in time.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: showwork::Allocator = showwork::Allocator;
/// # fn main() {}
/// ```
pub struct Allocator;

// SAFETY: every call goes to `MiMalloc` unchanged, and `charge` neither allocates nor unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as isize);
        unsafe { MiMalloc.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as isize);
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        charge(size as isize - layout.size() as isize);
        unsafe { MiMalloc.realloc(block, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        charge(-(layout.size() as isize));
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
