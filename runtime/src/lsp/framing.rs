//! Cutting a stream into messages, and finding the next one after a bad one.
//!
//! A line that ends with a `Content-Length` cannot stand in JSON, whose strings have no line breaks.
//! So such a line always starts a message, whatever length the one before has claimed.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;
use std::io::{self, Read, Write};

use serde_json::Value;

use super::decoding::well_formed;
use super::rpc::Message;

const FIELD: &[u8] = b"content-length:";
const LONGEST_FIELD: usize = 128;
const LONGEST_HEADER: usize = 4096;
const LONGEST_BODY: usize = 1 << 30;
const BLOCK: usize = 64 * 1024;

pub(super) fn send(output: &mut dyn Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}

#[derive(Default)]
pub(super) struct Inbox {
    /// The messages that have arrived whole, and are yet to be handled.
    pub waiting: VecDeque<Message>,
    /// What is read into.
    block: Vec<u8>,
    /// Memory follows the bytes that arrive, and never a length that is claimed.
    bytes: Vec<u8>,
    /// No line with a length ends before this offset.
    searched: usize,
    /// The length of the body that `bytes` starts with, once its header has been read.
    body: Option<usize>,
    /// Whether the bytes before the next header belong to a message that has had its error.
    is_reported: bool,
}

impl Inbox {
    /// Waits for a message, unless the input has ended.
    pub fn next(&mut self, input: &mut dyn Read) -> io::Result<Option<Message>> {
        while self.waiting.is_empty() {
            self.block.resize(BLOCK, 0);
            match input.read(&mut self.block) {
                Ok(0) => return Ok(None),
                Ok(len) => self.bytes.extend_from_slice(&self.block[..len]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
            while self.step().is_some() {}
        }
        Ok(self.waiting.pop_front())
    }

    /// Takes a header or a body, unless that needs more bytes.
    fn step(&mut self) -> Option<()> {
        let Some(len) = self.body else { return self.header() };
        if let Some(body) = self.bytes.get(..len) {
            match serde_json::from_str(&well_formed(body)) {
                Ok(value) => {
                    self.waiting.push_back(Message::of(value));
                    self.discard(len);
                }
                // Its bytes stay, since the next header may be among them.
                Err(error) => self.report(format!("a body of {len} bytes is not JSON: {error}")),
            }
        } else {
            let found = self.length_field()?.start;
            self.report(format!("a body has {found} bytes, but its Content-Length is {len}"));
        }
        self.body = None;
        Some(())
    }

    fn header(&mut self) -> Option<()> {
        let Some(field) = self.length_field() else {
            self.pass_over(self.bytes.len().saturating_sub(LONGEST_FIELD));
            return None;
        };
        self.pass_over(field.start);
        let number = String::from_utf8_lossy(&self.bytes[FIELD.len()..field.len()]);
        let number = number.trim().to_string();
        let blank_end = |at: usize| match self.bytes[at..] {
            [b'\n', b'\n', ..] => Some(at + 2),
            [b'\n', b'\r', b'\n', ..] => Some(at + 3),
            _ => None,
        };
        let end = (field.len()..self.bytes.len().min(LONGEST_HEADER)).find_map(blank_end);
        if end.is_none() && self.bytes.len() < LONGEST_HEADER + 2 {
            return None;
        }
        self.is_reported = false;
        self.discard(end.unwrap_or(field.len()));
        match number.parse() {
            _ if end.is_none() => self.report("no blank line ends a header".into()),
            Ok(len @ ..=LONGEST_BODY) => self.body = Some(len),
            _ => self.report(format!("Content-Length is {number:?}, not 0 to {LONGEST_BODY}")),
        }
        Some(())
    }

    /// The next `Content-Length`, from its name up to its line feed.
    fn length_field(&mut self) -> Option<Range<usize>> {
        let field_before = |end: usize| {
            let line = (end.saturating_sub(LONGEST_FIELD)..end).rev();
            let is_name = |name: &[u8]| name.eq_ignore_ascii_case(FIELD);
            line.take_while(|&at| !b"\"\n".contains(&self.bytes[at]))
                .find(|&at| self.bytes[at..end].get(..FIELD.len()).is_some_and(is_name))
                .map(|start| start..end)
        };
        let ends = (self.searched..self.bytes.len()).filter(|&at| self.bytes[at] == b'\n');
        let found = { ends }.find_map(field_before);
        self.searched = found.as_ref().map_or(self.bytes.len(), |field| field.end);
        found
    }

    /// Drops what stands before a length: other fields of its header, or a body that had none.
    fn pass_over(&mut self, len: usize) {
        if self.bytes[..len].contains(&b'{') && !replace(&mut self.is_reported, true) {
            self.report("a message has no Content-Length".into());
        }
        self.discard(len);
    }

    fn discard(&mut self, len: usize) {
        self.bytes.drain(..len);
        self.searched = take(&mut self.searched).saturating_sub(len);
    }

    fn report(&mut self, why: String) {
        self.is_reported = true;
        self.waiting.push_back(Message::unreadable(why));
    }
}
