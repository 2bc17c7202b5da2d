"""The way of a one-liner's arrays to the filters, and back."""
