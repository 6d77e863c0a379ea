//! Between paths and URIs, as editors spell them.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

/// Stands for a document's own URI in the protocol's types, which refuse what is not strictly one.
const OWN: &str = "les:this-document";

pub(super) fn own() -> Uri {
    OWN.parse().expect("it is a URI")
}

/// Puts `spelling` in the place of each [`own`] URI.
pub(super) fn respell(value: &mut Value, spelling: &str) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, spelling)),
        Value::Object(fields) => {
            if let Some(uri) = fields.get_mut("uri").filter(|uri| *uri == OWN) {
                *uri = spelling.into();
            }
            if let Some(edits) = fields.remove(OWN) {
                fields.insert(spelling.into(), edits);
            }
            fields.values_mut().for_each(|field| respell(field, spelling));
        }
        _ => {}
    }
}

/// The same for all spellings of one document's URI.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    File(PathBuf),
    Other(String),
}

impl Key {
    /// The document that a message is about.
    pub(super) fn of(params: &Value) -> Option<Key> {
        let uri = params["textDocument"]["uri"].as_str()?;
        Some(path_of(uri).map_or_else(|| Key::Other(uri.into()), Key::File))
    }
}

pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let path = percent_decode_str(path);
    #[cfg(unix)]
    return {
        let _ = host;
        Some(
            <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path.collect())
                .into(),
        )
    };
    #[cfg(not(unix))]
    Some(match host {
        "" | "localhost" => path.decode_utf8_lossy().trim_start_matches('/').into(),
        _ => format!("//{host}{}", path.decode_utf8_lossy()).into(),
    })
}

pub(super) fn of(path: &Path) -> Option<Uri> {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let mut path = std::path::absolute(path).ok()?.into_os_string().into_encoded_bytes();
    if cfg!(windows) {
        path.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = b'/');
    }
    format!("file:///{}", percent_encode(path.strip_prefix(b"/").unwrap_or(&path), ESCAPED))
        .parse()
        .ok()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_path_survives_as_a_uri() {
        let path = Path::new("/my files/é#1%.les");
        assert_eq!(of(path).unwrap().as_str(), "file:///my%20files/%C3%A9%231%25.les");
        assert_eq!(path_of(of(path).unwrap().as_str()).unwrap(), path);
    }

    #[test]
    fn every_spelling_gives_the_path() {
        for uri in ["file:/[a] é", "FILE:///%5Ba%5d%20%C3%A9", "file://localhost/[a]%20é"] {
            assert_eq!(path_of(uri).unwrap(), Path::new("/[a] é"), "{uri}");
        }
    }
}
