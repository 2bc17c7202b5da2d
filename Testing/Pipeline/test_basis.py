"""Polar, geographic and grid components, split tensors, bearings and levels, by closed forms."""

import unittest

import numpy as np
from numpy import cos, radians, sin
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
import datasets
from datasets import add, annulus, curvilinear, image, rectilinear, with_scalars
from directions import direction_error
from fieldtextures import to_array
from filters import CLASSES, chain, listen, said_by
from measures import orientation_error

GEOGRAPHIC, GRID = 4, 5


def one(*_):
    return 1


def constant(value):
    return lambda *_: value


def spiral(x, y, z):
    """One outwards and two around."""
    return x - 2 * y, y + 2 * x


def north_east(x, y, z):
    return 1 / cos(radians(y)), 1


def lic(data, **properties):
    return said_by(chain("vtkLineIntegralConvolution", data, **{"Resolution": 300, **properties}))


class Case(unittest.TestCase):
    def check(self, data, wanted, words="", signed=True, doubt="", **properties):
        error, notes, warnings = direction_error(data, wanted, signed, **properties)
        self.assertLess(error, 1.5)
        self.assertIn(words, notes)
        self.assertIn(doubt, warnings) if doubt else self.assertEqual(warnings, "")


class Polar(Case):
    def test_names_tell_cylindrical_components(self):
        for r, t in (("v_r", "v_theta"), ("Br", "Bphi"), ("UR", "UT"), ("u_r [m/s]", "u_θ [m/s]"),
                     ("Radial Velocity", "Tangential Velocity")):
            with self.subTest(r):
                self.check(with_scalars(annulus(), **{t: constant(2), r: one}), spiral,
                           "cylindrical, about the axis (0, 0, 1)")

    def test_an_origin_and_an_axis_of_ones_own(self):
        disc = add(image(), values=lambda p: 0 * p + [1, 2, 0])
        self.check(disc, lambda x, y, z: spiral(x - 0.4, y - 0.6, z), Basis=2,
                   BasisOrigin=(0.4, 0.6, 0))
        self.check(disc, lambda x, y, z: (x + 2 * y, y - 2 * x), Basis=2, BasisAxis=(0, 0, -3))
        self.check(disc, lambda *_: (1, 2), Basis=1)

    def test_cuts_along_the_axis(self):
        across = with_scalars(image(origin=(-0.5, 0, 0)), vr=one, vz=constant(2))
        self.check(across, lambda x, y, z: (np.sign(x), 2), "axis (0, 1, 0)", BasisAxis=(0, 1, 0))
        self.check(with_scalars(image(origin=(0, -0.5, 0)), vr=one, vz=constant(2)),
                   lambda *_: (1, 2), "axis (0, 1, 0)")
        pipe = {"radial-velocity": one, "axial-velocity": constant(2), "swirl-velocity": one}
        self.check(with_scalars(image(), **pipe), lambda *_: (2, 1), doubt="axis (1, 0, 0)")
        self.check(
            with_scalars(image((41, 1, 41), origin=(-0.5, 0, 0)), vr=one, vtheta=one, vz=one),
            lambda x, y, z: (np.sign(x), 0, 1), "axis (0, 0, 1)")

    def test_spherical_components_in_a_slice_and_a_meridian(self):
        parts = dict(B_r=one, B_theta=constant(2), B_phi=constant(3))

        def in_slice(x, y, z):
            up = np.stack([x, y, z]) / np.linalg.norm([x, y, z], axis=0)
            east = np.stack([-y, x, 0 * x]) / np.hypot(x, y)
            return (up + 2 * np.cross(east, up, axis=0) + 3 * east)[:2]

        self.check(with_scalars(image((9, 9, 9), origin=(-0.5,) * 3), **parts), in_slice,
                   "spherical", Plane=datasets.plane((0, 0, 1), (0, 0, 0.3)))
        radius, angle = np.mgrid[1:2:9j, 0:np.pi:60j]
        self.check(with_scalars(curvilinear(radius * sin(angle), radius * cos(angle)), **parts),
                   lambda x, y, z: (x + 2 * y, y - 2 * x), "axis (0, 1, 0)")

    def test_an_unrolled_grid_warns(self):
        grid = with_scalars(image(spacing=(0.1, np.pi / 20, 1)), v_r=one, v_theta=one)
        self.check(grid, lambda *_: (1, 1), doubt="unrolled")

    def test_cartesian_components_win_over_polar_ones(self):
        self.check(with_scalars(annulus(), vr=one, vtheta=one, vx=one, vy=constant(-1)),
                   lambda *_: (1, -1))

    def test_pups_at_points_turn_with_the_basis(self):
        places = np.random.default_rng(0).uniform(-1, 1, (400, 2))
        polar = with_scalars(datasets.cloud(places), v_r=one, v_theta=constant(2))
        plain = add(datasets.cloud(places),
                    values=lambda p: np.stack([*spiral(*p.T), 0 * p[:, 0]], 1))
        first, second = (to_array(said_by(chain("vtkPUPsTexture", each, Resolution=200,
                                                Orientation=5))[0]) for each in (polar, plain))
        np.testing.assert_allclose(first, second, atol=2e-3)


class Tensors(Case):
    def test_separate_entries(self):
        # The major axis of [[5, 2], [2, 2]] is (2, 1).
        for xx, yy, xy, shear in (("stress_xx", "stress_yy", "stress_xy",
                                   2), ("S11", "S22", "S21", 2), ("sigma_x", "sigma_y", "tau_xy",
                                                                  2), ("uu", "vv", "uv", 2),
                                  ("eps_xx", "eps_yy", "gamma_xy", 4), ("SX", "SY", "SXY", 2)):
            with self.subTest(xx):
                grid = with_scalars(image(), **{xy: constant(shear), yy: constant(2),
                                                xx: constant(5)})
                self.check(grid, lambda *_: (2, 1), f'the tensor ("{xx}", "{yy}", "{xy}")', False)

    def test_entries_of_ones_own_choice_and_in_space(self):
        grid = with_scalars(image(), a=constant(5), b=constant(2), c=constant(2))
        texture = lic(grid, FieldType=6, ComponentX="a", ComponentY="b", ComponentZ="c")[0]
        self.assertLess(orientation_error(to_array(texture), -1, 2), 2)
        solid = with_scalars(image((9, 9, 9)), Dxx=one, Dyy=constant(5), Dzz=constant(2),
                             Dxy=constant(0), Dxz=constant(0), Dyz=constant(2))
        self.check(solid, lambda *_: (0, 2, 1), signed=False, Plane=datasets.plane((1, 0, 0)))

    def test_polar_entries(self):
        ring = with_scalars(annulus(), sigma_rr=constant(2), sigma_tt=constant(5),
                            sigma_rt=constant(2))
        self.check(ring, spiral, "cylindrical", False)

    def test_on_a_map_they_follow_the_ground(self):
        grid = add(image((41, 41, 1), (1, 1, 1), (0, 30, 0)), values=lambda p: 0 * p[:, [0] * 4]
                   + [2, 1, 1, 2])
        self.check(grid, north_east, signed=False, Basis=GEOGRAPHIC)


class Bearings(Case):
    def test_towards_and_from(self):
        grid = with_scalars(image(), heading=constant(30))
        self.check(grid, lambda *_: (1, 3 ** 0.5), FieldType=4, AngleUnits=2)
        self.check(grid, lambda *_: (-1, -3 ** 0.5), FieldType=4, AngleUnits=3)

    def test_names_tell_them_and_the_speed_goes_with_them(self):
        wind = with_scalars(image(), wind_speed=constant(7), wind_direction=constant(270))
        self.check(wind, lambda *_: (1, 0), "comes from")
        np.testing.assert_allclose(to_array(lic(wind)[0], "Magnitude"), 7, 1e-6)
        self.check(with_scalars(image(), current_speed=one, current_to_direction=constant(270)),
                   lambda *_: (-1, 0), "goes")
        self.check(with_scalars(image(), speed=one, direction=constant(0)), lambda *_: (0, 1),
                   doubt="AngleUnits")


class Maps(Case):
    def globe(self, **arrays):
        return with_scalars(image((144, 73, 1), (2.5, 2.5, 1), (0, -90, 0)), **arrays)

    def test_a_global_grid_follows_the_airs_path_at_the_true_speed(self):
        grid = self.globe(u=constant(3), v=constant(3))
        self.check(grid, north_east, "wraps round")
        texture = lic(grid)[0]
        np.testing.assert_allclose(to_array(texture, "Magnitude"), 18 ** 0.5, 1e-6)
        self.assertTrue(to_array(texture, "vtkValidPointMask").all())
        self.check(grid, lambda *_: (1, 1), Basis=1)

    def test_streaks_cross_the_date_line(self):
        def across(**properties):
            texture = to_array(
                lic(self.globe(u=one, v=constant(0)), Resolution=600, **properties)[0])
            return np.corrcoef(texture[:, 0], texture[:, -1])[0, 1]

        self.assertGreater(across(), 0.8)
        self.assertLess(across(Basis=1), 0.3)

    def test_every_filter_takes_a_global_grid(self):
        grid = self.globe(u=lambda x, y, z: cos(radians(2 * y)), v=lambda x, y, z: sin(radians(x)))
        for name in CLASSES:
            algorithm = chain(name, grid, Resolution=120, NumberOfSamples=60, PassArrays=True)
            said_by(algorithm)
            self.assertEqual(algorithm.GetLastError(), "", name)

    def test_what_counts_as_evidence_of_a_map(self):
        for on_map, origin, size, u, v in (
                (True, (-140, 20, 0), (41, 41, 1), "uwnd", "vwnd"),
                (True, (10, 30, 0), (41, 41, 1), "u_eastward", "v_northward"),
                (False, (-140, 20, 0), (41, 41, 1), "u", "v"),
                (False, (0, 0, 0), (41, 41, 1), "wind_x", "wind_y"),
                (False, (0, 0, 0), (360, 90, 1), "u", "v"),
                (False, (500, 4000, 0), (41, 41, 1), "eastward_wind", "northward_wind")):
            with self.subTest(u=u, origin=origin):
                grid = with_scalars(image(size, (1, 1, 1), origin), **{u: one, v: one})
                self.check(grid, north_east if on_map else lambda *_: (1, 1))

    def test_a_projected_map_refuses_geographic(self):
        algorithm = chain("vtkLineIntegralConvolution", add(image(origin=(500, 4000, 0))),
                          Basis=GEOGRAPHIC)
        errors = listen(algorithm)
        algorithm.Update()
        self.assertIn("set Basis to Cartesian", errors[0])

    def test_a_slice_through_a_globe(self):
        radius, colatitude, longitude = np.mgrid[0.8:1:3j, 0:np.pi:30j, 0:2 * np.pi:60j]
        shell = curvilinear(radius * sin(colatitude) * cos(longitude),
                            radius * sin(colatitude) * sin(longitude), radius * cos(colatitude))
        self.check(with_scalars(shell, eastward_wind=one, northward_wind=constant(0)),
                   lambda x, y, z: (-y, x), "on a globe", Plane=datasets.plane((0, 0, 1),
                                                                               (0, 0, 0)))

    def test_curl_and_divergence_are_those_on_the_sphere(self):
        def layer(source, **arrays):
            band = with_scalars(image((144, 49, 1), (2.5, 2.5, 1), (0, -60, 0)), **arrays)
            layers = chain("vtkTextureLayers", band, Resolution=360, PassArrays=True)
            layers.SetLayer1Source(source)
            field_data = said_by(layers)[0].GetFieldData()
            return field_data.GetArray("Layer1Range").GetValue(1)

        def solid(x, y, z):
            return cos(radians(y))

        # A solid rotation has the curl 2 sin(latitude) per radian, and its mirror that divergence.
        self.assertAlmostEqual(
            layer(3, u=solid, v=constant(0)) / radians(2), sin(np.pi / 3), delta=0.05)
        self.assertAlmostEqual(
            layer(4, u=constant(0), v=solid) / radians(2), sin(np.pi / 3), delta=0.05)

    def test_a_closed_circulation_is_a_centre(self):
        storm = with_scalars(image((31, 31, 1), (2, 1, 1), (-30.5, 45.2, 0)),
                             uwnd=lambda x, y, z: (60 - y + x / 4) * cos(radians(y)),
                             vwnd=lambda x, y, z: x / 4 - (y - 60) / 4)
        found = said_by(chain("vtkFieldSingularities", storm))[0]
        np.testing.assert_allclose(datasets.positions_of(found), [[0, 60, 0]], atol=0.05)
        self.assertEqual(found.GetPointData().GetAbstractArray("TypeName").GetValue(0), "Center")


class Grids(Case):
    def test_components_along_curved_lines(self):
        # The annulus's first index runs around it, and its second outwards.
        for cells in (False, True):
            ring = add(annulus(), values=lambda p: 0 * p + [2, 1, 0], cells=cells)
            self.check(ring, spiral, Basis=GRID)

    def test_a_texture_remembers_the_lines_for_its_layers(self):
        ring = add(annulus(), values=lambda p: np.hypot(*p.T[:2])[:, None] * [1, 0, 0])
        layers = chain("vtkTextureLayers", ring, Resolution=300, PassArrays=True)
        layers.feeder.SetBasis(GRID)
        layers.SetLayer1Source(3)
        curl = vtk_to_numpy(said_by(layers)[0].GetFieldData().GetArray("Layer1Range"))
        self.assertAlmostEqual(curl[0, 1], 2, delta=0.3)

    def test_a_mesh_has_no_lines(self):
        algorithm = chain("vtkLineIntegralConvolution", add(datasets.unstructured(image())),
                          Basis=GRID)
        errors = listen(algorithm)
        algorithm.Update()
        self.assertIn("structured grid", errors[0])


class Levels(unittest.TestCase):
    def test_the_default_slice_is_one_level_of_a_stack_of_maps(self):
        lon, lat = np.arange(0, 360, 10.0), np.arange(-80, 81, 10.0)
        for grid, level in ((rectilinear(lon, lat, [200, 500, 850, 1000]), 500),
                            (rectilinear(lon, lat, [200, 850]), 200),
                            (rectilinear(lon[:5], lat[:5], [0, 100, 300]), 100),
                            (image((36, 17, 4), (10, 10, 100), (0, -80, 100)), 200),
                            (image((20, 20, 3), (1, 1, 250), (5, 5, 250)), 500)):
            with self.subTest(grid.GetBounds()):
                texture, notes, _ = lic(with_scalars(grid, u=lambda x, y, z: z, v=constant(0)))
                np.testing.assert_allclose(to_array(texture, "Magnitude"), level, 1e-6)
                self.assertIn(f"Showing the level z = {level}.", notes[0])

    def test_a_pipe_is_still_cut_along_its_length(self):
        pipe = add(rectilinear(*2 * [np.linspace(0, 1, 9)], np.linspace(0, 50, 20)))
        self.assertGreater(lic(pipe)[0].GetDimensions()[2], 1)


if __name__ == "__main__":
    support.main()
