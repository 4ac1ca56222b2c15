//! The body of a request, carried from the socket to the thread that reads it.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use bytes::{Buf, Bytes};
use http_body_util::BodyExt;
use hyper::body::Incoming;
use tokio::sync::mpsc;

/// The most that is read from a socket at once.
pub(super) const CHUNK_BYTES: usize = 64 << 10;
/// How far the socket may be read ahead of the work. A caller's going away shows only at the end
/// of what it sent, so this is far more than a batch of questions takes.
const CHUNKS_AHEAD: usize = 128;
/// A sender that stalls in a `Tell` keeps the knowledge base from others for no longer than this.
const MAX_SILENCE: Duration = Duration::from_secs(60);

/// Both ends of the way: a future that feeds it, and a reader that blocks until it is fed.
pub(super) fn channel(body: Incoming) -> (impl Future<Output = ()>, Reader) {
    let (sender, chunks) = mpsc::channel(CHUNKS_AHEAD);
    (feed(body, sender), Reader { chunks, current: Bytes::new() })
}

async fn feed(mut body: Incoming, sender: mpsc::Sender<io::Result<Bytes>>) {
    let failure = loop {
        match tokio::time::timeout(MAX_SILENCE, body.frame()).await {
            Ok(None) => return,
            // Even once the reader has given up, the rest is taken: a client that is still sending
            // would not see the response.
            Ok(Some(Ok(frame))) => _ = sender.send(Ok(frame.into_data().unwrap_or_default())).await,
            Ok(Some(Err(error))) => break error.to_string(),
            Err(_) => break format!("nothing arrived for {} seconds", MAX_SILENCE.as_secs()),
        }
    };
    _ = sender.send(Err(io::Error::other(failure))).await;
}

pub(super) struct Reader {
    chunks: mpsc::Receiver<io::Result<Bytes>>,
    current: Bytes,
}

impl Read for Reader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Reader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.current.is_empty() {
            let Some(chunk) = self.chunks.blocking_recv() else { break };
            self.current = chunk?;
        }
        Ok(&self.current)
    }

    fn consume(&mut self, count: usize) {
        self.current.advance(count);
    }
}
