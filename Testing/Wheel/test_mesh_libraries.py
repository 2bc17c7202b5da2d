"""The mesh formats whose libraries only PyPI has, and the others with PyPI's versions."""

import pathlib
import sys
import unittest

import numpy as np
import xarray as xr

TESTING = pathlib.Path(__file__).resolve().parents[1]
sys.path += [str(TESTING / "Common"), str(TESTING / "Pipeline")]

import fieldtextures as ft  # noqa: E402
from files import FileCase  # noqa: E402
from test_element_files import QUADS, X, Y, Exodus, Meshio, swirl  # noqa: E402, F401

TRIANGLES = np.r_[QUADS[:, :3], QUADS[:, [0, 2, 3]]] + 1


class Libraries(FileCase):
    def test_selafin_with_its_times_and_dry_land(self):
        import xarray_selafin.xarray_backend  # noqa: F401  (adds the writer)
        u, v = swirl(X, Y)
        steps = dict(U=[-v, u], V=[u, v], H=[1 + 0 * Y, 1.0 * (Y < 1.1)])
        xr.Dataset({name: (("time", "node"), each) for name, each in steps.items()},
                   dict(x=("node", X), y=("node", Y), time=np.array([0, 90], "M8[s]")),
                   dict(ikle2=TRIANGLES, date_start=(1970, 1, 1, 0, 0, 0))
                   ).selafin.write(str(self.folder / "a.slf"))
        data = self.open(self.folder / "a.slf", time_step=1)
        self.assertEqual(data.times, [0, 90])
        self.assert_follows(data, swirl)
        self.assertAlmostEqual(ft.lic(data, resolution=200).mask.mean(), 0.875 / 2, delta=0.02)

    def test_calculix_shows_the_stress_and_not_its_principal_values(self):
        def block(*columns):
            return [f" -1{node:10}" + "".join(f"{each:12.5E}" for each in row)
                    for node, row in enumerate(zip(*columns), 1)] + [" -3"]

        (u, v), zero = swirl(X, Y), 0 * X
        path = self.write("a.frd", "\n".join([
            "    1C", f"    2C{len(X):30}{1:38}", *block(X, Y, zero),
            f"    3C{len(TRIANGLES):30}{1:38}",
            *(f" -1{number:10}    7    0    1\n -2{a:10}{b:10}{c:10}"
              for number, (a, b, c) in enumerate(TRIANGLES, 1)), " -3",
            f"  100CL  101 2.500000000{len(X):12}{0:22}{1:5}{1:12}", " -4  STRESS      6    1",
            *(f" -5  S{name}         1    4" for name in "XX YY ZZ XY YZ ZX".split()),
            *block(u * u + 1, v * v + 1, zero + 1, u * v, zero, zero), " 9999\n"]))
        data = self.open(path)
        self.assertEqual(data.times, [2.5])
        self.assert_follows(data, swirl, signed=False)
        self.assert_refused(self.write("b.frd", path.read_bytes()[:-500]), "cut short")


if __name__ == "__main__":
    unittest.main()
