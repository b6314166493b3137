//! Reading ideals and orders, and one Gröbner basis.
