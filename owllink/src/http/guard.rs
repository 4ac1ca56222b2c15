//! Who is let in: the token, and the checks that keep other sites' pages out.

use std::net::{IpAddr, SocketAddr};
use std::{fmt, io};

use base64::prelude::{BASE64_STANDARD, Engine};
use hyper::header::{self, HeaderMap};
use subtle::ConstantTimeEq;

const SHORTEST_TOKEN: usize = 16;

/// The secret that callers show as `Authorization: Bearer …`. It is never printed.
#[derive(Clone)]
pub struct Token(String);

impl Token {
    /// The token in `text`, without the white space around it. It must be hard to guess, and fit
    /// into a header.
    pub fn new(text: &str) -> Result<Self, String> {
        let token = text.trim_start_matches('\u{feff}').trim();
        if token.len() < SHORTEST_TOKEN || !token.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(format!(
                "a token is one word of {SHORTEST_TOKEN} or more ASCII characters"
            ));
        }
        Ok(Self(token.into()))
    }

    /// A browser cannot send a bearer token, so it is also taken as the password of any user.
    fn is_in(&self, authorization: &str) -> bool {
        let is_token = |shown: &[u8]| bool::from(shown.ct_eq(self.0.as_bytes()));
        let (scheme, shown) = authorization.split_once(' ').unwrap_or_default();
        match scheme.to_ascii_lowercase().as_str() {
            "bearer" => is_token(shown.trim().as_bytes()),
            "basic" => BASE64_STANDARD.decode(shown.trim()).is_ok_and(|pair| {
                pair.splitn(2, |&byte| byte == b':').nth(1).is_some_and(is_token)
            }),
            _ => false,
        }
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Token(…)")
    }
}

#[derive(Debug)]
pub(super) struct Guard {
    token: Option<Token>,
    /// On a loopback listener, the host as the user wrote it. Any other has names unknown to us.
    loopback_name: Option<String>,
}

impl Guard {
    /// The guard of a listener on `address`, which stands for `resolved`.
    pub fn new(address: &str, resolved: &[SocketAddr], token: Option<Token>) -> io::Result<Self> {
        let is_loopback = resolved.iter().all(|address| address.ip().to_canonical().is_loopback());
        if !is_loopback && token.is_none() {
            let cause = "without --token-file, only a loopback address is allowed";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
        }
        Ok(Self { token, loopback_name: is_loopback.then(|| without_port(address).into()) })
    }

    /// Refuses what a page from another site makes a browser send. Such a page either shows its
    /// `Origin`, or has had its own name resolved to loopback and so shows a foreign `Host`.
    pub fn check_site(&self, headers: &HeaderMap) -> Result<(), &'static str> {
        let all = |name| headers.get_all(name).into_iter().map(|it| it.to_str().unwrap_or("?"));
        if !all(header::HOST).all(|host| self.answers_to(without_port(host))) {
            return Err("The Host header does not name this machine. Use localhost or 127.0.0.1.");
        }
        let is_own = |origin: &str| {
            let site = origin.strip_prefix("http://").or(origin.strip_prefix("https://"));
            site.zip(all(header::HOST).next()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        if !all(header::ORIGIN).all(is_own) {
            return Err("Requests from another Origin are refused.");
        }
        Ok(())
    }

    pub fn is_authorised(&self, headers: &HeaderMap) -> bool {
        let shown = headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok());
        self.token.as_ref().is_none_or(|token| shown.is_some_and(|shown| token.is_in(shown)))
    }

    fn answers_to(&self, host: &str) -> bool {
        let Some(own) = &self.loopback_name else { return true };
        let address = host.trim_start_matches('[').trim_end_matches(']').parse::<IpAddr>();
        address.is_ok_and(|address| address.to_canonical().is_loopback())
            || ["localhost", own].iter().any(|name| host.eq_ignore_ascii_case(name))
    }
}

/// The port is never compared, because a tunnel changes it.
fn without_port(authority: &str) -> &str {
    let is_port = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    authority.rsplit_once(':').filter(|(_, port)| is_port(port)).map_or(authority, |(host, _)| host)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_public_listener_needs_a_token_and_answers_to_any_name() {
        let guard = |token| Guard::new("0.0.0.0:1", &["0.0.0.0:1".parse().unwrap()], token);
        assert!(guard(None).is_err());
        let guard = guard(Token::new("0123456789abcdef\n").ok()).unwrap();
        let mut headers = HeaderMap::new();
        headers.insert(header::HOST, "scops.example:1".parse().unwrap());
        assert!(guard.check_site(&headers).is_ok() && !guard.is_authorised(&headers));
        headers.insert(header::ORIGIN, "http://other.example".parse().unwrap());
        assert!(guard.check_site(&headers).is_err());
    }
}
