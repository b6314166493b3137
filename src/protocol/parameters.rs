//! The choices that A makes once and publishes: the mode, τ, E and R_I.

use std::fmt;
use std::str::FromStr;

use crate::base::{Error, Result};

/// Whether the paper's key stands alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The paper's key joined with X-Wing (ML-KEM-768 and X25519). The security is X-Wing's.
    #[default]
    Hybrid,
    /// The paper's scheme alone, which anyone can break with the public key.
    Pure,
}

/// The paper's E, which encrypts the key of an age file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cipher {
    /// ChaCha20-Poly1305.
    #[default]
    ChaCha20Poly1305,
    /// RSA-3072 with OAEP. Both primes come from the shared key, and the modulus is never sent.
    Rsa,
}

/// Which generators make up the public R_I.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Publish {
    /// Generators of which none is redundant.
    #[default]
    Minimal,
    /// One Gröbner basis, trimmed from U_I.
    Groebner,
    /// All of U_I: the paper's breach.
    Universal,
}

/// A choice among a few values. A key stores a value as its place in `ALL`, so that list only grows.
pub(super) trait Choice: Copy + PartialEq + 'static {
    const ALL: &[(Self, &str)];

    fn code(self) -> usize {
        Self::ALL.iter().position(|&(value, _)| value == self).expect("every value is listed")
    }
}

macro_rules! choice {
    ($type:ident: $($value:ident $name:literal),+) => {
        impl Choice for $type {
            const ALL: &[(Self, &str)] = &[$((Self::$value, $name)),+];
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(Self::ALL[self.code()].1)
            }
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let found = Self::ALL.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
                found.map(|&(value, _)| value).ok_or_else(|| {
                    Error::input(format!("expected one of: {}", [$($name),+].join(", ")))
                })
            }
        }
    };
}

choice!(Mode: Hybrid "hybrid", Pure "pure");
choice!(Cipher: ChaCha20Poly1305 "chacha20poly1305", Rsa "rsa");
choice!(Publish: Minimal "minimal", Groebner "groebner", Universal "universal");

/// How much of τ(K) a message carries. Parses from `full`, `none` or a number of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag {
    bits: u32,
}

impl Tag {
    /// All of it: A looks the key up.
    pub const FULL: Self = Self { bits: 256 };
    /// τ = ∅: A tries every key.
    pub const NONE: Self = Self { bits: 0 };

    /// The first `bits` bits, at most 256: A tries one key in 2^`bits`.
    pub fn hint(bits: u32) -> Result<Self> {
        if bits > Self::FULL.bits {
            return Err(Error::input("a tag has at most 256 bits"));
        }
        Ok(Self { bits })
    }

    /// The number of bits sent.
    pub fn bits(self) -> u32 {
        self.bits
    }

    pub(super) fn bytes(self) -> usize {
        self.bits.div_ceil(8) as usize
    }

    /// Clears the bits that are not sent.
    pub(crate) fn cut(self, mut tag: [u8; 32]) -> [u8; 32] {
        tag[self.bytes()..].fill(0);
        if !self.bits.is_multiple_of(8) {
            tag[self.bytes() - 1] &= 0xff << (8 - self.bits % 8);
        }
        tag
    }
}

impl Default for Tag {
    fn default() -> Self {
        Self::FULL
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::FULL => f.pad("full"),
            Self::NONE => f.pad("none"),
            Self { bits } => bits.fmt(f),
        }
    }
}

impl FromStr for Tag {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "full" => Ok(Self::FULL),
            "none" => Ok(Self::NONE),
            bits => Self::hint(
                bits.parse()
                    .map_err(|_| Error::input("expected full, none, or a number of bits up to 256"))?,
            ),
        }
    }
}
