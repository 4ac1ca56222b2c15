//! OWLlink over HTTP.
//!
//! One thread moves the bytes of all connections. Each message is read and answered on a thread of
//! its own, so no reasoning holds up the others.

mod body;
mod exchange;

use std::io;
use std::net::{SocketAddr, TcpListener, ToSocketAddrs};
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;

use crate::service::Service;

/// The stack of a thread that answers a message. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;
/// Messages that wait for a busy knowledge base each keep a thread, so there must be plenty.
const MAX_MESSAGES_AT_ONCE: usize = 2048;
/// The pause after a failure to accept, such as having too many files open.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

/// A socket that is listening.
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
}

impl Server {
    /// Listens on `HOST:PORT`. Callers are not authenticated, so the host must be a loopback one.
    pub fn bind(address: &str) -> io::Result<Self> {
        let addresses: Vec<_> = address.to_socket_addrs()?.collect();
        if !addresses.iter().all(|address| address.ip().to_canonical().is_loopback()) {
            let cause = "callers are not authenticated, so only a loopback address is allowed";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
        }
        Ok(Self { listener: TcpListener::bind(&addresses[..])? })
    }

    /// The address, with the port that was picked for port 0.
    pub fn address(&self) -> io::Result<SocketAddr> {
        self.listener.local_addr()
    }

    /// Answers messages until the process ends.
    pub fn run(self, service: Service) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .thread_name("message")
            .thread_stack_size(STACK_BYTES)
            .max_blocking_threads(MAX_MESSAGES_AT_ONCE)
            .build()?;
        self.listener.set_nonblocking(true)?;
        runtime.block_on(accept(self.listener, Arc::new(service)))
    }
}

async fn accept(listener: TcpListener, service: Arc<Service>) -> io::Result<()> {
    let listener = tokio::net::TcpListener::from_std(listener)?;
    loop {
        match listener.accept().await {
            Ok((stream, _)) => drop(tokio::spawn(converse(stream, service.clone()))),
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(ACCEPT_PAUSE).await;
            }
        }
    }
}

async fn converse(stream: tokio::net::TcpStream, service: Arc<Service>) {
    if let Err(error) = stream.set_nodelay(true) {
        tracing::debug!(%error, "responses may be delayed");
    }
    let respond = service_fn(|request| exchange::respond(service.clone(), request));
    let mut builder = http1::Builder::new();
    builder.max_buf_size(body::CHUNK_BYTES);
    if let Err(error) = builder.serve_connection(TokioIo::new(stream), respond).await {
        tracing::debug!(%error, "a connection ended early");
    }
}
