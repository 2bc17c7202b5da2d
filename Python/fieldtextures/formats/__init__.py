"""Reads files; see docs/files.md. `opening` chooses the reader."""
