//! An audit as a page of HTML with plots.
