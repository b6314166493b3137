//! Files that the first release wrote.
