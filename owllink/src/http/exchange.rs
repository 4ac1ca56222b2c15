//! One HTTP request and its response: method, headers and gzip.

use std::convert::Infallible;
use std::io::{self, BufRead, BufReader};
use std::sync::Arc;

use bytes::Bytes;
use flate2::Compression;
use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;
use http_body_util::Full;
use hyper::body::Incoming;
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::{Method, Request, StatusCode};

use super::body;
use crate::service::{Caller, Service};

type Response = hyper::Response<Full<Bytes>>;

pub(super) async fn respond(
    service: Arc<Service>,
    request: Request<Incoming>,
) -> Result<Response, Infallible> {
    let mut response = if request.method() == Method::POST {
        post(service, request).await
    } else {
        let text = "This is Scops. POST an OWLlink RequestMessage here.";
        let mut response = fault(StatusCode::METHOD_NOT_ALLOWED, text);
        response.headers_mut().insert(header::ALLOW, HeaderValue::from_static("POST"));
        response
    };
    // This is how an OWLlink server says that requests may be compressed.
    response.headers_mut().insert(header::ACCEPT_ENCODING, HeaderValue::from_static("gzip"));
    Ok(response)
}

async fn post(service: Arc<Service>, request: Request<Incoming>) -> Response {
    let coding = request.headers().get(header::CONTENT_ENCODING);
    let gunzip = match coding.map(|value| value.as_bytes().to_ascii_lowercase()).as_deref() {
        None | Some(b"identity") => false,
        Some(b"gzip" | b"x-gzip") => true,
        Some(_) => {
            return fault(StatusCode::UNSUPPORTED_MEDIA_TYPE, "The only Content-Encoding is gzip.");
        }
    };
    let gzip = accepts_gzip(request.headers());
    let (feed, body) = body::channel(request.into_body());
    let presence = Presence(Arc::default());
    let caller = presence.0.clone();
    let work = tokio::task::spawn_blocking(move || match gunzip {
        true => answer(&service, BufReader::new(MultiGzDecoder::new(body)), &caller, gzip),
        false => answer(&service, body, &caller, gzip),
    });
    feed.await;
    match work.await.unwrap_or_else(|panic| Err(panic.into())) {
        Ok(message) => {
            let mut response = with_type(message, "text/xml; charset=utf-8");
            if gzip {
                let coding = HeaderValue::from_static("gzip");
                response.headers_mut().insert(header::CONTENT_ENCODING, coding);
            }
            response
        }
        Err(error) => fault(StatusCode::INTERNAL_SERVER_ERROR, &format!("Internal error: {error}")),
    }
}

/// When a connection closes, hyper drops the future that holds this, and the work stops.
struct Presence(Arc<Caller>);

impl Drop for Presence {
    fn drop(&mut self) {
        self.0.hang_up();
    }
}

fn answer(
    service: &Service,
    body: impl BufRead,
    caller: &Caller,
    gzip: bool,
) -> io::Result<Vec<u8>> {
    let mut message = Vec::new();
    if gzip {
        let mut encoder = GzEncoder::new(&mut message, Compression::fast());
        service.answer(body, caller, &mut encoder)?;
        encoder.finish()?;
    } else {
        service.answer(body, caller, &mut message)?;
    }
    Ok(message)
}

fn accepts_gzip(headers: &HeaderMap) -> bool {
    let lists = headers.get_all(header::ACCEPT_ENCODING).into_iter().flat_map(HeaderValue::to_str);
    lists.flat_map(|list| list.split(',')).any(|item| {
        let (coding, parameter) = item.split_once(';').unwrap_or((item, ""));
        let quality = parameter.trim().strip_prefix("q=").and_then(|q| q.parse::<f32>().ok());
        coding.trim().eq_ignore_ascii_case("gzip") && quality != Some(0.0)
    })
}

fn fault(status: StatusCode, text: &str) -> Response {
    let mut response = with_type(format!("{text}\n").into(), "text/plain; charset=utf-8");
    *response.status_mut() = status;
    response
}

fn with_type(body: Vec<u8>, media_type: &'static str) -> Response {
    let mut response = Response::new(body.into());
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}
