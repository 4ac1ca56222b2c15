//! How a text was stored, so that parts of it can be written back byte for byte.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// What decoding takes away.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(super) encoding: &'static Encoding,
    pub(super) has_mark: bool,
    pub(super) line_ends: LineEnds,
}

#[derive(Clone, Debug)]
pub(super) enum LineEnds {
    Returns,
    /// Whether a carriage return comes before each line feed. It may stop where no more do.
    Feeds(Vec<bool>),
}

impl Form {
    /// The bytes of `preface` and of the decoded `text`, less the `cuts`, which are in order.
    pub fn restore(
        &self,
        preface: &str,
        text: &str,
        cuts: impl Iterator<Item = Range<usize>>,
    ) -> Vec<u8> {
        let mut out = String::from(if self.has_mark { "\u{feff}" } else { "" });
        out += &preface.replace('\n', self.line_end(0));
        let (mut from, mut line) = (0, 0);
        for cut in cuts.chain(std::iter::once(text.len()..text.len())) {
            for piece in text[from..cut.start].split_inclusive('\n') {
                let content = piece.strip_suffix('\n');
                out.extend(content.map_or([piece, ""], |it| [it, self.line_end(line)]));
                line += usize::from(content.is_some());
            }
            from = cut.end;
            line += text[cut].matches('\n').count();
        }
        match self.encoding {
            it if it == UTF_16LE => out.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            it if it == UTF_16BE => out.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            it => it.encode(&out).0.into_owned(),
        }
    }

    fn line_end(&self, line: usize) -> &'static str {
        match &self.line_ends {
            LineEnds::Returns => "\r",
            LineEnds::Feeds(returns) if returns.get(line) == Some(&true) => "\r\n",
            LineEnds::Feeds(_) => "\n",
        }
    }
}
