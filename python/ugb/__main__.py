"""`python -m ugb`, which is the `ugb` command."""

from ._commands import ugb

raise SystemExit(ugb())
