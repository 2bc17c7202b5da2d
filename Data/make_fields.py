"""Writes the analytic sample fields. Run it with pvpython or ParaView's python3."""

import numpy as np

from writing import Array, write_image


def point_charges(positions: Array, charges: list[tuple[float, tuple[float, ...]]]) -> Array:
    """The electric field of point charges, without physical constants."""
    field = np.zeros_like(positions)
    for charge, centre in charges:
        offset = positions - centre
        field += charge * offset / np.linalg.norm(offset, axis=-1, keepdims=True) ** 3
    return field


def dipole() -> None:
    """Two opposite charges in a cube, as in Cabral and Leedom's Fig. 14."""
    z, y, x = np.meshgrid(*[np.linspace(-1, 1, 24)] * 3, indexing="ij")
    field = point_charges(np.stack([x, y, z], -1), [(1, (-0.4, 0, 0)), (-1, (0.4, 0, 0))])
    write_image("dipole.vti", (-1, -1, -1), 2 / 23, E=field)


def eddies() -> None:
    """A periodic, incompressible flow with random Fourier modes, and its stream function."""
    size = 96
    k = np.fft.fftfreq(size, 1 / size)
    kx, ky = np.meshgrid(k, k)
    radius = np.hypot(kx, ky)
    phases = np.random.default_rng(5).uniform(0, 2 * np.pi, radius.shape)
    modes = np.exp(1j * phases) * radius / (2.5**2 + radius**2) ** 2.25 * (radius < 20)
    u, v, psi = (np.fft.ifft2(factor * modes).real for factor in (1j * ky, -1j * kx, 1))
    scale = np.hypot(u, v).max()
    write_image("eddies.vti", (0, 0, 0), 2 * np.pi / size,
                velocity=np.dstack([u, v, 0 * u]) / scale, psi=psi / scale)


if __name__ == "__main__":
    dipole()
    eddies()
