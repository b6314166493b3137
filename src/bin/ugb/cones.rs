//! Printing a fan's cones as their bases or their initial ideals.

use std::io::Write;

use serde_json::json;
use ugb::{Cone, Ideal, Result};

/// Writes cones one by one, through a buffer.
pub struct ConeWriter {
    text: Vec<u8>,
    /// Whether a cone is shown as its basis, and not as its initial ideal.
    bases: bool,
    json: bool,
    is_first: bool,
}

impl ConeWriter {
    /// One initial ideal a line.
    pub fn ideals() -> Self {
        Self { text: Vec::new(), bases: false, json: false, is_first: true }
    }

    /// The ring and the list of bases, in gfan's text.
    pub fn bases(ideal: &Ideal) -> Self {
        Self { text: format!("{}\n{{", ideal.ring_text()).into(), bases: true, ..Self::ideals() }
    }

    /// The items of a JSON list, after `opening`.
    pub fn json(opening: &str, bases: bool) -> Self {
        Self { text: opening.into(), bases, json: true, is_first: true }
    }

    pub fn finish(mut self, out: &mut dyn Write) -> Result<()> {
        if self.bases && !self.json {
            self.text.extend(b"}\n");
        }
        Ok(out.write_all(&self.text)?)
    }

    pub fn cone(&mut self, cone: Cone<'_>, out: &mut dyn Write) -> Result<()> {
        if !std::mem::take(&mut self.is_first) {
            self.text.extend(match (self.json, self.bases) {
                (true, _) => &b","[..],
                (false, true) => b",\n",
                (false, false) => b"",
            });
        }
        match (self.json, self.bases) {
            (true, false) => write!(self.text, "{}", json!(cone.leading_monomials().collect::<Vec<_>>()))?,
            (true, true) => write!(self.text, "{}", json!(cone.basis().collect::<Vec<_>>()))?,
            (false, false) => self.braces(b"{", cone.leading_monomials(), b","),
            (false, true) => self.braces(b"{\n", cone.basis(), b",\n"),
        }
        if self.text.len() >= 1 << 16 {
            out.write_all(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }

    fn braces<'a, const N: usize>(
        &mut self,
        open: &[u8; N],
        items: impl ExactSizeIterator<Item = &'a str>,
        comma: &[u8; N],
    ) {
        let last_comma = if items.len() == 0 { 0 } else { N };
        self.text.extend_from_slice(open);
        for item in items {
            self.text.extend_from_slice(item.as_bytes());
            self.text.extend_from_slice(comma);
        }
        self.text.truncate(self.text.len() - last_comma);
        self.text.extend_from_slice(b"}\n");
    }
}
