//! What a key is worth: the audit and the attacks.
