//! From the bytes of a document to its text: gunzip, character encodings and line ends.
//!
//! Each pass goes chunk by chunk, so that a cancel need not wait for the end of a large file.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use scops_reasoner::Monitor;

use super::form::{Form, LineEnds};
use super::transcode::{detect, transcoded};
use crate::error::{Fault, Parsed};

const CHUNK_BYTES: usize = 1 << 20;

/// Reads at most `most` bytes, counted after gunzip.
pub(crate) fn read_bytes(mut input: impl Read, most: u64, monitor: &Monitor) -> Parsed<Vec<u8>> {
    let mut magic = Vec::new();
    input.by_ref().take(2).read_to_end(&mut magic).map_err(Fault::access)?;
    let input = magic.as_slice().chain(input);
    let input: Box<dyn Read> =
        if magic == [0x1f, 0x8b] { Box::new(MultiGzDecoder::new(input)) } else { Box::new(input) };
    let mut bytes = Vec::new();
    read_all(input.take(most), &mut bytes, monitor)?.map_err(Fault::access)?;
    Ok(bytes)
}

/// The outer fault is the monitor's, and the inner one the input's.
fn read_all(
    mut input: impl Read,
    bytes: &mut Vec<u8>,
    monitor: &Monitor,
) -> Parsed<std::io::Result<()>> {
    loop {
        let read = input.by_ref().take(CHUNK_BYTES as u64).read_to_end(bytes);
        monitor.check().map_err(Fault::stopped)?;
        if !matches!(read, Ok(1..)) {
            return Ok(read.map(drop));
        }
    }
}

/// The text in `bytes`, with every line ended by a line feed alone, and the form that it had. On
/// success `bytes` are left empty; on a fault they are what its offset counts in.
pub(crate) fn decode(
    bytes: &mut Vec<u8>,
    warnings: &mut Vec<String>,
    monitor: &Monitor,
) -> Parsed<(String, Form)> {
    let (mut encoding, mark) = detect(bytes, None).map_err(|cause| Fault::syntax(cause).at(0))?;
    bytes.drain(..mark);
    if encoding != UTF_8 {
        transcode(bytes, encoding, monitor)?;
    }
    let line_ends = normalise_line_ends(bytes, monitor)?;
    let text = String::from_utf8(std::mem::take(bytes)).or_else(|error| {
        let offset = error.utf8_error().valid_up_to();
        *bytes = error.into_bytes();
        // A text with some well-formed UTF-8 beyond ASCII is damaged UTF-8, and not Latin-1.
        if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) || bytes.contains(&0) {
            return Err(Fault::syntax("this is not valid UTF-8").at(offset));
        }
        warnings.push("not valid UTF-8, so it was read as Windows-1252 (Latin-1)".into());
        encoding = WINDOWS_1252;
        transcode(bytes, encoding, monitor)?;
        String::from_utf8(std::mem::take(bytes)).map_err(Fault::syntax)
    })?;
    Ok((text, Form { encoding, has_mark: mark > 0, line_ends }))
}

/// Replaces `bytes` by their UTF-8, as far as they are valid.
fn transcode(bytes: &mut Vec<u8>, encoding: &'static Encoding, monitor: &Monitor) -> Parsed<()> {
    let original = std::mem::take(bytes);
    let read = read_all(transcoded(original.as_slice(), encoding), bytes, monitor)?;
    read.map_err(|error| Fault::syntax(error).at(bytes.len()))
}

/// Only a text without any line feed is taken to end its lines with a bare carriage return.
fn normalise_line_ends(bytes: &mut Vec<u8>, monitor: &Monitor) -> Parsed<LineEnds> {
    let mut returns = Vec::new();
    if !bytes.contains(&b'\r') {
        return Ok(LineEnds::Feeds(returns));
    }
    let (has_line_feeds, mut kept) = (bytes.contains(&b'\n'), 0);
    let mut last = 0;
    for at in 0..bytes.len() {
        if at.is_multiple_of(CHUNK_BYTES) {
            monitor.check().map_err(Fault::stopped)?;
        }
        if bytes[at] == b'\n' {
            returns.push(last == b'\r');
        }
        last = bytes[at];
        bytes[kept] = match bytes[at] {
            b'\r' if !has_line_feeds => b'\n',
            b'\r' if bytes.get(at + 1) == Some(&b'\n') => continue,
            byte => byte,
        };
        kept += 1;
    }
    bytes.truncate(kept);
    Ok(if has_line_feeds { LineEnds::Feeds(returns) } else { LineEnds::Returns })
}
