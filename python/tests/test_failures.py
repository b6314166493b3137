"""Every failure is a `ugb.Error`, and every long call can be stopped."""

import _thread
import contextlib
import glob
import inspect
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path

import numpy as np
import pytest
import sympy
import ugb

x, y = sympy.symbols("x y")

# fmt: off
ODD_VALUES = [
    None, -1, 0, 2**70, 10**5000, 1.5, 1j, "", "x", "\ud800", "\0", b"\xff", object(), object, slice(0, 1, 0),
    [], [[]], [None], [[None]], ["x", "x"], [(1, 2, 3)], [[1], [1, 2]], [[[1]]], [([], [])],
    {}, {1: 2}, {1, 2}, [{(): 1}], [{(-1, 0): 1}], [{(2**32, 0): 1}],
    x, [1 / x], [sympy.sqrt(2) * x], [sympy.sin(x)], [x < 1], [sympy.I * x], sympy.true,
    sympy.Matrix([[x]]), sympy.Poly(x * y, x), np.array(1), np.zeros((1, 1, 1)), np.array([["a"]]),
]
# fmt: on


def calls():
    """Each public function, with arguments that it takes."""
    ideal, key = ugb.Ideal("Q[x,y]{x-y}"), ugb.PrivateKey.generate(keys=10, pure=True)
    message = ugb.encrypt(b"", key.public)
    return [
        (ugb.Ideal, ["Q[x]{x}"]),
        (ugb.Ideal, [[x - y], [x, y]]),
        (ugb.Ideal.read, ["missing"]),
        (ugb.Ideal.example, ["paper"]),
        (ugb.Ideal.from_graph, [[(1, 2)]]),
        (ugb.Ideal.from_matrix, [[[1]]]),
        (ugb.Ideal.from_lattice, [[[1]]]),
        (ideal.groebner_basis, []),
        (ideal.initial, [[1, 1]]),
        (ideal.reduce, ["x"]),
        (ideal.eliminate, ["x"]),
        (ideal.fan, []),
        (ideal.cones, []),
        (ideal.graver, []),
        (ideal.fan().__getitem__, [0]),
        (ugb.PrivateKey.generate, [10]),
        (ugb.PrivateKey.from_text, [key.to_text()]),
        (ugb.PublicKey.from_text, [key.public.to_text()]),
        (ugb.PublicKey.read, ["missing"]),
        (ugb.encrypt, [b"", [key.public]]),
        (ugb.decrypt, [message, [key]]),
        (ugb.attack, [message, key.public]),
    ]


def test_no_argument_raises_anything_else():
    refused = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ugb.Warning)
        for function, arguments in calls():
            signature = inspect.signature(function)
            for name in signature.parameters:
                for number, value in enumerate(ODD_VALUES):
                    try:
                        function(**{**signature.bind(*arguments).arguments, name: value})
                    except ugb.Error as error:
                        assert error.kind != "internal", (function, name, number)
                        refused += 1
                    except Exception as error:
                        pytest.fail(f"{function.__qualname__}({name}=ODD_VALUES[{number}]) raised {error!r}")
    assert refused > 2000


def endless_calls():
    fan, system = ugb.Ideal.example("bipartite:5,5"), ugb.Ideal.example("cyclic:10")
    return [
        fan.count_cones,
        fan.fan,
        lambda **limits: sum(1 for _ in fan.cones(**limits)),
        system.groebner_basis,
        system.universal_basis,
        lambda **limits: system.reduce("x01", **limits),
        ugb.Ideal.from_matrix([range(1, 40)]).graver,
    ]


@pytest.mark.parametrize("call", endless_calls())
def test_a_time_limit_ends_a_call(call):
    with pytest.raises(ugb.Error, match="time limit") as caught:
        call(max_seconds=0.1, threads=2)
    assert caught.value.kind == "timed-out"


def test_a_slow_reader_of_cones_meets_the_time_limit():
    cones = ugb.Ideal.example("bipartite:5,5").cones(max_seconds=2)
    next(cones)
    time.sleep(2)
    with pytest.raises(ugb.Error, match="time limit"):
        next(cones)


def thread_names():
    """Those of this process, on Linux."""
    for file in glob.glob("/proc/self/task/*/comm"):
        with contextlib.suppress(OSError):
            yield Path(file).read_text()


@pytest.mark.parametrize("call", endless_calls())
def test_ctrl_c_ends_a_call(call):
    """The signal comes from a Python thread, which could not run if the call held the GIL.

    Nothing else would end the call, or the threads that it started.
    """
    threading.Timer(0.1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    while "ugb\n" in thread_names():
        time.sleep(0.01)
    assert ugb.Ideal.example("paper").count_cones() == 5


def test_no_other_package_is_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["sympy", "numpy", "networkx", "sage"]))
import ugb
cones = ugb.Ideal.example("bipartite:5,5").cones()
try:
    next(cones).basis.to_sympy()
except ugb.Error as error:
    print(error.kind)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert (run.stdout, run.stderr) == ("missing-package\n", "")
