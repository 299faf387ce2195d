//! `file:` URIs (RFC 8089).

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.strip_prefix("file://")?).decode_utf8().ok()?;
    let rest = rest.strip_prefix("localhost").filter(|path| path.starts_with('/')).unwrap_or(&rest);
    Some(match rest.as_bytes() {
        [b'/', _, b':', ..] if cfg!(windows) => rest[1..].into(),
        [b'/', ..] => rest.into(),
        _ => format!("//{rest}").into(),
    })
}

pub fn of_path(path: &Path) -> Option<lsp_types::Uri> {
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    let rest = match path.strip_prefix("//") {
        Some(on_host) if cfg!(windows) => on_host.into(),
        _ => format!("/{}", path.trim_start_matches('/')),
    };
    format!("file://{}", utf8_percent_encode(&rest, ESCAPED)).parse().ok()
}
