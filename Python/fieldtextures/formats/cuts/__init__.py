"""Finds the files that are cut short, where a library would crash, hang or invent values.

Each check follows what a file states of its own size, and raises EOFError if the file ends first.
It passes a file that it does not understand, whose reader then judges it.
"""
