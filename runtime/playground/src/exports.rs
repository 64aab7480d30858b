//! The C interface. The caller writes a request at [`reserve`], calls [`answer`], and reads the reply.

#![expect(unsafe_code, reason = "an exported name must not be mangled")]

use std::cell::RefCell;

use crate::session::Session;

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
    /// The request, and then its reply.
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

/// Gives the place for a request of `length` bytes.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = vec![0; length];
        buffer.as_mut_ptr()
    })
}

/// Gives the place of the reply, which stays there until the next request.
#[unsafe(no_mangle)]
extern "C" fn answer() -> *const u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = SESSION.with_borrow_mut(|session| session.answer(buffer)).into_bytes();
        buffer.as_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn reply_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}
