//! The cones of any ideal, by facets and flips.
