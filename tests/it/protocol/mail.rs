//! Keys and armor that went through a mail client or a Windows editor.

use super::{BAD_BODY, Folder, assert_says, plaintext};
use crate::support::json;

/// The text as it might come back, with what happened to it.
fn journeys(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let each_line = |edit: &dyn Fn(&str) -> String| text.lines().map(edit).collect::<String>().into_bytes();
    let crlf = text.replace('\n', "\r\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("a byte-order mark", format!("\u{feff}{crlf}").into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&format!("\u{feff}{crlf}"), u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(&crlf, u16::to_le_bytes)),
        (
            "a letter around it",
            format!("Chère Alice,\n\n-- voilà --\n{text}\nBob\n-- \nSent from afar\n").into(),
        ),
        ("a letter in Windows-1252", [b"Ch\xe8re Alice \x96\r\n", crlf.as_bytes(), b"\xa0\r\n"].concat()),
        ("quoted twice", each_line(&|line| format!("> > {line}\n"))),
        ("indented, with trailing spaces", each_line(&|line| format!("\t  {line}  \n"))),
        ("double-spaced", text.replace('\n', "\n\n").into()),
        ("on one line", text.replace('\n', " ").into()),
        (
            "wrapped at 25",
            each_line(&|line| {
                line.as_bytes().chunks(25).map(|s| format!("{}\n", s.escape_ascii())).collect()
            }),
        ),
        ("hard spaces", text.replace(' ', "\u{a0}").replace('\n', "\u{a0}\n").into()),
        ("typographic dashes", text.replace("-----", "—–").into()),
        ("dash-escaped", text.replace("-----BEGIN", "- -----BEGIN").replace("-----END", "- -----END").into()),
        (
            "quoted-printable",
            text.replace('=', "=3D").replace('\n', "=20\r\n").replace("AB", "A=\r\nB").into(),
        ),
    ]
}

#[test]
fn keys_and_armor_survive_every_journey() {
    let folder = Folder::new();
    let made = folder.keygen("a", &["--keys", "20"]);
    let text = |bytes| String::from_utf8(bytes).unwrap();
    // Longer than the reader's buffers, so that every kind of edit also falls on their ends.
    let messages = journeys(&text(folder.encrypt("a", &["-a"], &plaintext(70_000))));
    let keys = journeys(&text(folder.read("a.key"))).into_iter().zip(journeys(&text(folder.read("a.pub"))));
    for ((journey, message), ((_, private), (_, public))) in messages.into_iter().zip(keys) {
        folder.write("b.key", private);
        assert!(folder.decrypt("b", &message) == plaintext(70_000), "{journey}");
        assert_eq!(json(&["inspect"], &public)["fingerprint"], made["fingerprint"], "{journey}");
        assert_eq!(json(&["fan"], &public)["cones"], made["keys"], "{journey}");
        assert_eq!(json(&["inspect"], &message)["armored"], true, "{journey}");
    }
}

#[test]
fn a_lost_line_of_armor_is_damage() {
    let folder = Folder::new();
    folder.keygen("a", &["--keys", "20"]);
    let armored = String::from_utf8(folder.encrypt("a", &["-a"], &plaintext(9000))).unwrap();
    for lost in [100, armored.lines().count() - 2, armored.lines().count() - 1] {
        let mut lines: Vec<_> = armored.lines().collect();
        lines.remove(lost);
        assert_says(&folder.fails_to_decrypt("a", lines.join("\n").as_bytes()), BAD_BODY);
    }
}

#[test]
fn a_binary_message_sent_as_text_is_explained() {
    let folder = Folder::new();
    folder.keygen("a", &["--keys", "20"]);
    let message = folder.encrypt("a", &[], b"x");
    let converted = message.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..]);
    assert_says(&folder.fails_to_decrypt("a", &converted), "line ends were converted");
}
