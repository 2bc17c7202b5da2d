"""Draws fields with Matplotlib. Import `artists` only once Matplotlib is loaded.

plot() wraps its arguments (`inputs`) in a `scene`, which keeps the filters. Whenever Matplotlib
draws, the artist asks `placing` what its pixels show, and the scene for the picture of that.
"""
