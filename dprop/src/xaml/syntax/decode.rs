//! Finding out a file's encoding, as XML prescribes: by its byte-order mark, else by its declaration, else UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::xaml::error::{ErrorKind, Place, Result};

pub(super) fn decode(path: Option<&str>, bytes: &[u8]) -> Result<String> {
    let (encoding, mark) =
        detect(bytes).map_err(|cause| Place::after(path, String::new()).error(ErrorKind::Encoding, cause))?;
    let (mut decoder, body) = (encoding.new_decoder_without_bom_handling(), &bytes[mark..]);
    let mut text = String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(body.len()).unwrap_or(0));
    if decoder.decode_to_string_without_replacement(body, &mut text, true).0 == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let advice =
        r#"save the file as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>"#;
    let cause = format!("the bytes here are not valid {}; {advice}", encoding.name());
    Err(Place::after(path, text).error(ErrorKind::Encoding, cause))
}

/// The encoding, and the length of the byte-order mark.
fn detect(bytes: &[u8]) -> Result<(&'static Encoding, usize), String> {
    let unmarked = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("UTF-32 is not supported; save the file as UTF-8".to_owned());
        }
        _ if Encoding::for_bom(bytes).is_some() => None,
        [_, 0, ..] => Some(UTF_16LE),
        [0, _, ..] => Some(UTF_16BE),
        _ => declared(bytes)?,
    };
    Ok(Encoding::for_bom(bytes).unwrap_or((unmarked.unwrap_or(UTF_8), 0)))
}

fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let Some(label) = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1)) else {
        return Ok(None);
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes());
    // .NET declares UTF-16 in what it writes to a string, and that is often saved as UTF-8.
    encoding
        .map(|encoding| Some(encoding.output_encoding()))
        .ok_or_else(|| format!("the encoding `{label}` is unknown"))
}
