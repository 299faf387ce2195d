//! Counts the bytes that each thread has allocated, so that `--max-memory` covers everything that
//! a script holds, and does not depend on what other threads or processes do.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{Write, stderr};

/// The exit status of a process that a limit has stopped.
pub const STATUS_AT_A_LIMIT: u8 = 3;

thread_local! {
    static IN_USE: Cell<isize> = const { Cell::new(0) };
}

pub fn in_use() -> usize {
    IN_USE.get().max(0) as usize
}

fn record(change: isize) {
    IN_USE.set(IN_USE.get().wrapping_add(change));
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

/// Ends as any limit does, where Rust would abort. Nothing here allocates or unwinds.
#[cold]
fn out_of_memory() -> ! {
    let _ = stderr().write_all(
        b"error[limit]: the system has no more memory to give\n  = help: with a lower \
  `--max-memory`, aut says where it stops\n",
    );
    std::process::exit(STATUS_AT_A_LIMIT.into())
}

/// The system's allocator, with a count of what it has handed out.
pub struct CountingAllocator;

// SAFETY: every call goes on to `System` unchanged. The counter has no destructor and never
// allocates, so it can be used at any point in a thread's life.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        record(new_size as isize - layout.size() as isize);
        granted(unsafe { System.realloc(block, layout, new_size) })
    }
}
