"""The benchmark's jobs in Python: `python jobs.py JOB FILE`.

Each prints its answer, and then on the last line the seconds that the job itself took, without the imports.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any


def sage_ideal(path: str) -> Any:
    from sage.all__sagemath_gfan import QQ, PolynomialRing

    ring, generators = Path(path).read_text().split("]")
    return PolynomialRing(QQ, ring.split("[")[1]).ideal(generators.strip().strip("{}").split(","))


def show_bases(bases: Any) -> str:
    return "\n".join(sorted(str(sorted(map(str, basis))) for basis in bases))


def prepare(job: str, path: str) -> tuple[Callable[[], Any], Callable[[Any], str]]:
    """The work to time, and how to print its result."""
    if job == "sage-bases":
        given = sage_ideal(path)
        return lambda: given.groebner_fan().reduced_groebner_bases(), show_bases
    if job == "sage-graver":
        import sage.all__sagemath_gfan  # noqa: F401
        from sage.interfaces.four_ti_2 import four_ti_2

        rows = [list(map(int, line.split())) for line in Path(path).read_text().splitlines()[1:]]
        return lambda: four_ti_2.graver(rows), lambda result: "\n".join(sorted(map(str, result.rows())))

    import ugb

    if job == "bases":
        given = sage_ideal(path)
        return (
            lambda: [cone.basis for cone in ugb.Ideal(given).fan(threads=1)],
            lambda bases: show_bases(basis.to_sage() for basis in bases),
        )
    if job == "bases-in-sage":
        given = sage_ideal(path)
        return lambda: [cone.basis.to_sage() for cone in ugb.Ideal(given).fan(threads=1)], show_bases
    jobs: dict[str, Callable[[], int]] = {
        "count": lambda: ugb.Ideal.read(path).count_cones(),
        "walk": lambda: sum(1 for _ in ugb.Ideal.read(path).cones()),
        "first": lambda: len(next(ugb.Ideal.read(path).cones()).basis),
    }
    return jobs[job], str


work, show = prepare(*sys.argv[1:])
start = time.perf_counter()
result = work()
seconds = time.perf_counter() - start
print(show(result), seconds, sep="\n")
