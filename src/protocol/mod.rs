//! The key-establishment protocol: keys, η, τ, E, the key table and the age stanza.
