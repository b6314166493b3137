//! Exact linear programs, facets, rays and faces.
