//! The polyhedral fan and the state polytope of a listed fan.
