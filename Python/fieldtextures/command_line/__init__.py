"""The program `fieldtextures`; see docs/command-line.md."""

from .commands import main, program  # noqa: F401
