//! Polyhedral fans, state polytopes and pictures.
