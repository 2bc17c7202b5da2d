"""East and north on a sphere, as ParaView's netCDF reader lays a map out by default."""

import unittest

import numpy as np
from paraview import simple
from scipy.spatial import cKDTree

import support
import datasets
import fieldtextures as ft
from surfaces import axes_towards, point_array, seen, sphere_error

AXIS = np.array([0.8, 0.6, 0])


def east_and_north(positions):
    east = np.cross([0, 0, 1], positions)
    east /= np.linalg.norm(east, axis=-1, keepdims=True)
    return east, np.cross(positions / np.linalg.norm(positions, axis=-1, keepdims=True), east)


def globe(latitudes, longitudes, cells):
    """Its wind blows straight over both poles."""
    lat, lon = np.radians(np.meshgrid(latitudes, longitudes, indexing="ij"))
    grid = datasets.curvilinear(np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat))
    for index, name in enumerate("UV"):
        datasets.add(grid, name, lambda p: np.sum(np.cross(AXIS, p) * east_and_north(p)[index], 1),
                     cells)
    return grid


class Globe(unittest.TestCase):
    def test_no_mark_at_the_poles_or_the_date_line(self):
        for grid in (globe(np.r_[-90:91:5], np.r_[-180:181:5], True),
                     globe(np.r_[-90:91:5], np.r_[0:360:5], False),
                     globe(np.r_[-87.5:90:5], np.r_[0:360:5], False)):
            surface = ft.lic(grid, resolution=400)
            for view in ((0, 0, 1), (0, 0, -1), (1, 0, 0.8), (-1, 0, 0.8)):
                self.assertLess(sphere_error(surface, view, lambda p: np.cross(AXIS, p), 400), 3)
                speeds, places = seen(surface, axes_towards(view), 0.2, 100, "Magnitude")
                np.testing.assert_allclose(speeds, np.linalg.norm(np.cross(AXIS, places), axis=-1),
                                           atol=0.02)
            found = ft.singularities(grid)
            np.testing.assert_allclose(np.abs(datasets.positions_of(found) @ AXIS), [1, 1], 0.01)

    def test_real_winds_and_currents(self):
        for file, names, land, limit in (("uv300.nc", "UV", 0, 4), ("pop.nc", ("urot", "vrot"),
                                                                    0.27, 8)):
            with self.subTest(file):
                reader = simple.NetCDFReader(FileName=[support.real(file)])
                surface = support.output(simple.LineIntegralConvolution(Input=reader))
                grid = support.output(reader)
                on_cells = not grid.GetPointData().HasArray(names[0])
                places = datasets.positions_of(grid, on_cells)
                group = grid.GetCellData() if on_cells else grid.GetPointData()
                vectors = sum(np.asarray(group.GetArray(name), float)[:, None] * axis
                              for name, axis in zip(names, east_and_north(places)))
                tree = cKDTree(places)
                for view in ((-1, 0, -0.3), (0, 1, -0.6), (-1, -0.3, 0.5)):
                    self.assertLess(
                        sphere_error(surface, view, lambda p: vectors[tree.query(p)[1]]), limit)
                holes = ft.to_array(surface,
                                    "vtkValidPointMask")[ft.to_array(surface, "AtlasCoverage") == 2]
                self.assertAlmostEqual(1 - holes.mean(), land, delta=0.02)
        winds = support.output(simple.NetCDFReader(FileName=[support.real("uv300.nc")]))
        self.assertEqual(point_array(ft.singularities(winds), "PoincareIndex").sum(), 2)


if __name__ == "__main__":
    support.main()
