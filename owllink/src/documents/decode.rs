//! From the bytes of a document to its text: gunzip, character encodings and line ends.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use scops_reasoner::Monitor;

use super::error::{Fault, Parsed, excerpt};

const CHUNK_BYTES: u64 = 1 << 20;

/// Reads at most `most` bytes, counted after gunzip.
pub(super) fn read_bytes(mut input: impl Read, most: u64, monitor: &Monitor) -> Parsed<Vec<u8>> {
    let mut magic = Vec::new();
    input.by_ref().take(2).read_to_end(&mut magic).map_err(Fault::access)?;
    let input = magic.as_slice().chain(input);
    let input: Box<dyn Read> =
        if magic == [0x1f, 0x8b] { Box::new(MultiGzDecoder::new(input)) } else { Box::new(input) };
    let mut input = input.take(most);
    let mut bytes = Vec::new();
    loop {
        let read = input.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes);
        monitor.check().map_err(Fault::stopped)?;
        if read.map_err(Fault::access)? == 0 {
            return Ok(bytes);
        }
    }
}

/// The text in `bytes`, with every line ended by a line feed alone. On success `bytes` may be
/// left empty; on a fault they are what its offset counts in.
pub(super) fn decode(bytes: &mut Vec<u8>, warnings: &mut Vec<String>) -> Parsed<String> {
    let (encoding, mark) = match (Encoding::for_bom(bytes), &bytes[..]) {
        (Some(found), _) => found,
        (None, [0, 1..=255, 0, ..]) => (UTF_16BE, 0),
        (None, [1..=255, 0, _, 0, ..]) => (UTF_16LE, 0),
        (None, _) => (declared_encoding(bytes)?.unwrap_or(UTF_8), 0),
    };
    bytes.drain(..mark);
    let text = if encoding == UTF_8 {
        String::from_utf8(std::mem::take(bytes)).or_else(|error| {
            let offset = error.utf8_error().valid_up_to();
            *bytes = error.into_bytes();
            // A text with some well-formed UTF-8 beyond ASCII is damaged UTF-8, and not Latin-1.
            if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) || bytes.contains(&0) {
                return Err(Fault::syntax("this is not valid UTF-8").at(offset));
            }
            warnings.push("not valid UTF-8, so it was read as Windows-1252 (Latin-1)".into());
            transcode(bytes, WINDOWS_1252)
        })?
    } else {
        transcode(bytes, encoding)?
    };
    Ok(if text.contains('\r') { normalise_line_ends(&text) } else { text })
}

fn transcode(bytes: &mut Vec<u8>, encoding: &'static Encoding) -> Parsed<String> {
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let text = text.into_owned();
    if !malformed {
        return Ok(text);
    }
    let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
    *bytes = text.into_bytes();
    Err(Fault::syntax(format!("this is not valid {}", encoding.name())).at(offset))
}

/// Only a text without any line feed is taken to end its lines with a bare carriage return.
fn normalise_line_ends(text: &str) -> String {
    if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") }
}

/// The encoding named by an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Parsed<Option<&'static Encoding>> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = start
        .trim_start()
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split("?>").next()?.split_once("encoding"))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(None) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was legible as ASCII, so the text is no longer in UTF-16.
        Some(encoding) => Ok(Some(encoding.output_encoding())),
        None => Err(Fault::syntax(format!("unknown encoding `{}`", excerpt(label, 40))).at(0)),
    }
}
