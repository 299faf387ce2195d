//! The two functions that the page's worker calls.

use std::cell::RefCell;

use serde_json::json;

use super::Engine;
use crate::host::browser::send;
use crate::host::memory::CountingAllocator;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
}

/// Where to write a request of so many bytes.
#[unsafe(no_mangle)]
extern "C" fn room_for_request(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|bytes| bytes.as_mut_ptr())
}

/// Sends any parts of the answer to that request, and then the answer.
#[unsafe(no_mangle)]
extern "C" fn answer_request() {
    let request = String::from_utf8_lossy(&REQUEST.take()).into_owned();
    let emit = &mut |part| send(&json!({ "part": part }).to_string());
    let message = match ENGINE.with_borrow_mut(|engine| engine.answer(&request, emit)) {
        Ok(answer) => json!({ "answer": answer }),
        Err(error) => json!({ "fault": error.to_string() }),
    };
    send(&message.to_string());
}
