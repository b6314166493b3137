"""The packages that we work with, and never require."""

from __future__ import annotations

import importlib
import sys
from typing import Any

from ._errors import Error

# Sage must be started through one of these before any other of its modules is imported.
_SAGE_ENTRIES = ("sage.all", "sage.all__sagemath_polyhedra", "sage.all__sagemath_modules")


def is_from(package: str, value: object) -> bool:
    """Whether the value's class, or a base of it, is this package's. Nothing is imported."""
    return any(str(kind.__module__).partition(".")[0] == package for kind in type(value).__mro__)


def is_sage_parent(value: object) -> bool:
    """Whether this is a ring, a module or the like. Iterating over one may never end."""
    return is_from("sage", value) and any(kind.__name__ == "Parent" for kind in type(value).__mro__)


def load(module: str) -> Any:
    """The module, or an error that says what to install."""
    package = module.partition(".")[0]
    if package == "sage" and "sage.rings.integer" not in sys.modules:
        for entry in _SAGE_ENTRIES:
            try:
                importlib.import_module(entry)
                break
            except ImportError:
                continue
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise Error(f"this needs {package}, which cannot be imported: {error}", "missing-package") from error
