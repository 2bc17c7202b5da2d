"""Writes the stress under two point loads. Run it with pvpython or ParaView's python3."""

from typing import Union

import numpy as np

from writing import Array, write_image

POISSON_RATIO = 0.3


def boussinesq(x: Array, y: Array, depth: Union[float, Array]) -> Array:
    """The stress below a unit load that presses on an elastic half-space at the origin.

    Tension is positive, z points up, and the components are XX YY ZZ XY YZ XZ.
    """
    r = np.maximum(np.hypot(x, y), 1e-9)
    distance = np.hypot(r, depth)
    spreading = (1 - 2 * POISSON_RATIO) / (distance * (distance + depth))
    radial = spreading - 3 * r**2 * depth / distance**5
    hoop = (1 - 2 * POISSON_RATIO) * depth / distance**3 - spreading
    shear = 3 * r * depth**2 / distance**5
    c, s = x / r, y / r
    stress: Array = np.stack([hoop + (radial - hoop) * c**2, hoop + (radial - hoop) * s**2,
                              -3 * depth**3 / distance**5, (radial - hoop) * c * s,
                              shear * s, shear * c], -1)
    return stress / (2 * np.pi)


def point_loads() -> None:
    """A slice across a pushing and a pulling load, as in Feng, Hotz, Hamann and Joy's Fig. 12."""
    x, y = np.meshgrid(np.linspace(-1, 1, 81), np.linspace(-0.75, 0.75, 61))
    depth = 0.3
    write_image("point_loads.vti", (-1, -0.75, -depth), 0.025,
                stress=boussinesq(x + 0.4, y, depth) - boussinesq(x - 0.4, y, depth))


def loaded_block() -> None:
    """The same loads, and the block below them."""
    z, y, x = np.meshgrid(np.linspace(-0.8, -0.1, 15), np.linspace(-0.5, 0.5, 21),
                          np.linspace(-0.9, 0.9, 37), indexing="ij")
    write_image("loaded_block.vti", (-0.9, -0.5, -0.8), 0.05,
                stress=boussinesq(x + 0.4, y, -z) - boussinesq(x - 0.4, y, -z))


if __name__ == "__main__":
    point_loads()
    loaded_block()
