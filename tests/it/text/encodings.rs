//! The bytes in which text arrives.

use super::{clean, refusal};

const IDEAL: &str = "# é\nQ[x,é]\n{x²-é,\nx·é-1}\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_one_result() {
    for end in ["\n", "\r\n", "\r", "\r\r\n", "\u{2028}"] {
        let text = IDEAL.replace('\n', end);
        let marked = format!("\u{feff}{text}");
        let mut files =
            vec![text.clone().into_bytes(), marked.clone().into_bytes(), format!("{text}\x1a").into_bytes()];
        files.extend(
            [&text, &marked]
                .iter()
                .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]),
        );
        files.extend(text.chars().map(u8::try_from).collect::<Result<_, _>>());
        for file in files {
            assert_eq!(clean("-", &file), "Q[x,é]{x^2-é,x*é-1}", "{file:?}");
        }
    }
    assert_eq!(clean("-", b"Q[x]{x\xa0\x96 1}"), "Q[x]{x-1}");
    assert_eq!(clean("-", "Q[x]{x\u{200b}\u{2009}-\u{a0}1}"), "Q[x]{x-1}");
}

#[test]
fn what_is_not_text_is_called_by_its_name() {
    refusal("a.csv", b"PK\x03\x04\x14\0", "spreadsheet");
    let message =
        refusal("a", "-----BEGIN OTHER PRIVATE KEY-----\nc2VjcmV0\n", "looks like a key").to_string();
    assert!(!message.contains("c2VjcmV0"));
    refusal("a.ideal", b"\x1f\x8b\x08", "gzip");
    refusal("a.ideal", b"Q[x]{x}\0", "zero byte");
    refusal("a.ideal", b"\xff\xfeQ\0[", "UTF-16LE but is damaged");
    refusal("a.ideal", b"\xff\xfe\0\0Q\0\0\0", "UTF-32");
}
