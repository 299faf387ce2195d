//! What the page's worker lends to the engine.

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn has_stack_room() -> bool;
    safe fn receive(text: *const u8, length: usize);
}

/// The stack is asked about once in so many calls, and must have room for as many more.
const CALLS_BETWEEN_PROBES: usize = 16;

/// Whether a call at this depth would overflow the browser's own stack, which cannot grow.
pub fn is_too_deep(depth: usize) -> bool {
    depth >= 2 * CALLS_BETWEEN_PROBES
        && depth.is_multiple_of(CALLS_BETWEEN_PROBES)
        && !has_stack_room()
}

pub fn send(text: &str) {
    receive(text.as_ptr(), text.len());
}
