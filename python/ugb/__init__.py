"""Exact, fast Gröbner fans, and key establishment by universal Gröbner bases.

The protocol is that of Sergio Da Silva and Aniya Stewart, *Quantum-Resistant Cryptography via Universal
Gröbner Bases*, arXiv 2510.10429. **The paper's scheme alone falls to guessing within seconds**, so keys are
hybrid with ML-KEM by default. Nothing here has been audited.

>>> import ugb
>>> twisted_cubic = ugb.Ideal("Q[a,b,c,d]{a*c-b^2, a*d-b*c, b*d-c^2}")
>>> twisted_cubic.count_cones()
8

Every algebraic job is a method of `Ideal`. A call that can run long takes `threads` and `max_seconds`,
releases the GIL, and stops on Ctrl-C. Every failure is an `Error`.
"""

from ._audit import Audit, audit
from ._errors import Error, Warning
from ._fan import Cone, Fan
from ._graph import Graph
from ._ideal import Ideal
from ._keys import PrivateKey, PublicKey
from ._messages import Broken, attack, decrypt, encrypt
from ._native import VERSION
from ._polynomial import Basis, Polynomial
from ._polytope import Polytope
from ._vectors import Vectors

__version__: str = VERSION

__all__ = [
    "Audit",
    "Basis",
    "Broken",
    "Cone",
    "Error",
    "Fan",
    "Graph",
    "Ideal",
    "Polynomial",
    "Polytope",
    "PrivateKey",
    "PublicKey",
    "Vectors",
    "Warning",
    "attack",
    "audit",
    "decrypt",
    "encrypt",
]

# Tracebacks and `help` then show the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
del VERSION, _name
