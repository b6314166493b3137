"""The two commands that the package installs."""

from __future__ import annotations

import os
import signal
import sys

from . import _native


def ugb() -> int:
    """Runs the `ugb` command on this process's arguments."""
    _restore_signals()
    script = os.path.abspath(sys.argv[0])
    is_script = os.path.basename(script) == "ugb" and os.access(script, os.X_OK)
    return _native.command(["ugb", *sys.argv[1:]], [script] if is_script else [sys.executable, "-m", "ugb"])


def age_plugin() -> int:
    """Runs `age-plugin-ugb` on this process's arguments."""
    _restore_signals()
    return _native.age_plugin(sys.argv)


def _restore_signals() -> None:
    """Python's own handler would act on Ctrl-C only after the command had ended."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
