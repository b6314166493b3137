"""Integer matrices, in and out."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _arguments, _native
from ._errors import Error, warn
from ._packages import is_from, is_sage_parent, load
from ._polynomial import Basis, basis_of
from ._ring import Ring


def integer_rows(matrix: Any) -> tuple[list[list[int]], int]:
    """The rows of a NumPy, SymPy or Sage matrix, or of a list of lists, and the number of columns."""
    if hasattr(matrix, "toarray"):
        matrix = matrix.toarray()
    elif is_from("pandas", matrix) and hasattr(matrix, "to_numpy"):
        matrix = matrix.to_numpy()
    shape = tuple(matrix.dimensions()) if hasattr(matrix, "nrows") else tuple(getattr(matrix, "shape", ()))
    if is_from("sage", matrix) and hasattr(matrix, "rows"):
        matrix = matrix.rows()
    elif is_from("numpy", matrix) and getattr(matrix, "dtype", None) is not None and matrix.dtype.kind == "f":
        # Each entry must keep its type, which says how precise it is.
        matrix = load("numpy").asarray(matrix)
    elif hasattr(matrix, "tolist"):
        matrix = matrix.tolist()
    rows = []
    for i, row in enumerate(_arguments.items(matrix, "the rows"), start=1):
        entries = enumerate(_arguments.items(row, f"row {i}"), start=1)
        rows.append(
            [x if type(x) is int else _arguments.integer(x, f"entry {j} of row {i}") for j, x in entries]
        )
    columns = len(rows[0]) if rows else int(shape[1]) if len(shape) == 2 else 0
    for i, row in enumerate(rows, start=1):
        if len(row) != columns:
            raise Error(f"row {i} has length {len(row)}, but row 1 has length {columns}")
    return rows, columns


def spanning_rows(lattice: Any) -> tuple[list[list[int]], int]:
    """As `integer_rows`, and also the basis of a Sage module."""
    if is_sage_parent(lattice) and hasattr(lattice, "basis_matrix"):
        if lattice.base_ring().is_field():
            raise Error("a vector space holds many lattices; give a module over ZZ, or rows")
        lattice = lattice.basis_matrix()
    rows, columns = integer_rows(lattice)
    if columns == 1 and len(rows) > 1:
        warn([f"this column was read as {len(rows)} rows of one entry; transpose it if it is one vector"])
    return rows, columns


def to_array(rows: list[tuple[int, ...]], columns: int) -> Any:
    """A NumPy array of int64, or of Python's own integers if an entry needs more."""
    numpy = load("numpy")
    try:
        array = numpy.array(rows, dtype=numpy.int64)
    except OverflowError:
        array = numpy.array(rows, dtype=object)
    return array.reshape(len(rows), columns)


class Vectors(list[tuple[int, ...]]):
    """Lattice vectors: of each ± pair, the one whose first non-zero entry is positive.

    >>> moves = ugb.Ideal.from_matrix([[1, 2, 3]]).circuits()
    >>> moves
    [(3, 0, -1), (2, -1, 0), (0, 3, -2)]
    >>> moves.binomials()
    [x1^3-x3, x1^2-x2, x2^3-x3^2]
    """

    def __init__(self, ring: Ring, vectors: Iterable[tuple[int, ...]]) -> None:
        super().__init__(vectors)
        self._ring = ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The name of each coordinate."""
        return self._ring.names

    def binomials(self) -> Basis:
        """For each vector v, the binomial x^(v+) − x^(v−)."""
        if any(abs(entry) >= 2**32 for vector in self for entry in vector):
            raise Error(f"an exponent exceeds the limit of {2**32 - 1}", "limit")
        minus_one = self._ring.characteristic - 1

        def binomial(vector: tuple[int, ...]) -> _native.Polynomial:
            plus, minus = (tuple(max(sign * entry, 0) for entry in vector) for sign in (1, -1))
            return _native.Polynomial([(plus, 1), (minus, minus_one)])

        return basis_of(self._ring, map(binomial, self))

    def to_numpy(self) -> Any:
        """A NumPy array with a row for each vector: of int64, or of objects if an entry needs more."""
        return to_array(self, len(self.variables))

    def to_sage(self) -> Any:
        """A Sage matrix over the integers, with a row for each vector."""
        integers = load("sage.rings.integer_ring").ZZ
        return load("sage.matrix.constructor").matrix(integers, len(self), len(self.variables), list(self))
