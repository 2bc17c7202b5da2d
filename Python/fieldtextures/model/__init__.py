"""What goes into a filter and what comes out, in plain arrays."""
