//! From bytes to text: gunzip and character encodings, and the flaws that are found in a text.

pub(crate) mod decode;
pub(crate) mod flaws;
pub(crate) mod form;
pub(crate) mod transcode;
