"""The vortex street behind a cylinder at Re = 120, with a D2Q9 lattice-Boltzmann model."""

import numpy as np

from writing import FOLDER, Array, write_image

WIDTH, HEIGHT, RADIUS, SPEED, REYNOLDS = 320, 128, 10, 0.1, 120
SETTLING_STEPS, FRAMES, STEPS_PER_FRAME = 9000, 6, 60

MOVES = np.array([(x, y) for y in (-1, 0, 1) for x in (-1, 0, 1)], np.float32)
WEIGHTS = (4 / 9 / 4 ** np.abs(MOVES).sum(1)).astype(np.float32)[:, None, None]


def equilibrium(density: Array, velocity: Array) -> Array:
    along = 3 * np.tensordot(MOVES, velocity, 1)
    result: Array = WEIGHTS * density * (1 + along + along**2 / 2 - 1.5 * (velocity**2).sum(0))
    return result


def simulate() -> None:
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    distance = np.hypot(x - 60, y - HEIGHT / 2) - RADIUS
    solid = distance < 0
    relaxation = 1 / (3 * SPEED * 2 * RADIUS / REYNOLDS + 0.5)
    ones = np.ones((HEIGHT, WIDTH), np.float32)
    inflow = equilibrium(ones, np.stack([SPEED * ones, 0 * ones]))
    # A sideways push in the wake starts the shedding early.
    push = 0.3 * SPEED * np.exp(-((x - 90) / 20) ** 2).astype(np.float32)
    f = equilibrium(ones, np.stack([SPEED * ones, push]))
    entries = []
    for step in range(SETTLING_STEPS + (FRAMES - 1) * STEPS_PER_FRAME + 1):
        f[:, :, 0], f[:, :, -1] = inflow[:, :, 0], f[:, :, -2]
        density = f.sum(0)
        velocity = np.tensordot(MOVES.T, f, 1) / density
        bounced = f[::-1, solid]
        f += relaxation * (equilibrium(density, velocity) - f)
        f[:, solid] = bounced
        f = np.stack([np.roll(part, (int(dy), int(dx)), (0, 1))
                      for part, (dx, dy) in zip(f, MOVES)])
        frame, rest = divmod(step - SETTLING_STEPS, STEPS_PER_FRAME)
        if frame >= 0 and rest == 0:
            # Lengths are in diameters, and speeds in that of the inflow.
            u, v = np.where(solid, np.nan, velocity / SPEED)[:, ::2, ::2]
            name = f"vortex_street/step_{frame}.vti"
            write_image(name, (0, 0, 0), 1 / RADIUS, velocity=np.dstack([u, v, 0 * u]).round(4))
            time = frame * STEPS_PER_FRAME * SPEED / (2 * RADIUS)
            entries.append(f'    <DataSet timestep="{time:g}" file="{name}"/>\n')
    (FOLDER / "vortex_street.pvd").write_text(
        '<VTKFile type="Collection" version="0.1">\n  <Collection>\n'
        + "".join(entries) + "  </Collection>\n</VTKFile>\n")


if __name__ == "__main__":
    (FOLDER / "vortex_street").mkdir(exist_ok=True)
    simulate()
