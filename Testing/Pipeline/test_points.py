"""Tables and points without cells are fields."""

import unittest

import numpy as np
from scipy import interpolate

import support
import datasets
from datasets import add, cloud, table
from directions import direction_error
from fieldtextures import to_array
from filters import CLASSES, chain, listen, results_of, said_by

RANDOM = np.random.default_rng(1)
Y, X = np.mgrid[-1:1:21j, -1.5:1.5:31j]


def flow(x, y, z=0):
    return np.sin(3 * y) + 0.4, np.cos(2 * x)


U, V = flow(X, Y)


def lic(data, **properties):
    """The output, the notes and the warnings."""
    return said_by(chain("vtkLineIntegralConvolution", data,
                         **{"Resolution": 200, "PassArrays": True, **properties}))


def shown(image):
    """Whether each pixel has data, and its x and y."""
    valid = to_array(image, "vtkValidPointMask") != 0
    return valid, *datasets.positions_of(image).T[:2].reshape(2, *valid.shape)


class Tables(unittest.TestCase):
    def test_positions_are_not_mistaken_for_columns_with_like_names(self):
        plain = lic(table(x=X, y=Y, u=U, v=V))[0]
        height = RANDOM.random(X.shape)
        for columns in (dict(pos1=X, pos2=Y), dict(coords_0=X, coords_1=Y),
                        dict(x=X, y=Y, z0=height), {"y+": height, "x0": height, "x": X, "y": Y}):
            with self.subTest(list(columns)):
                np.testing.assert_array_equal(to_array(lic(table(**columns, u=U, v=V))[0]),
                                              to_array(plain))
        x, y, z = RANDOM.random((3, 800))
        np.testing.assert_array_equal(
            *(to_array(lic(table(x=x, y=y, u=y, v=x, **more))[0]) for more in ({"z500": z}, {})))

    def test_a_spherical_table_is_placed_on_its_spheres(self):
        r, theta, phi = np.meshgrid(np.linspace(0.1, 1, 10), np.linspace(0.05, 3.1, 30),
                                    np.linspace(0, 2 * np.pi, 60, endpoint=False))
        along_x = dict(B_r=np.sin(theta) * np.cos(phi), B_theta=np.cos(theta) * np.cos(phi),
                       B_phi=-np.sin(phi))
        for unit in (1, 180 / np.pi):
            image = lic(table(r=r, theta=unit * theta, phi=unit * phi, **along_x),
                        Plane=datasets.plane((0, 0, 1), (0, 0, 0)))[0]
            np.testing.assert_allclose(image.GetBounds()[:4], (-1, 1, -1, 1), atol=0.02)
            middle = to_array(image)[40:80, 60:140]
            self.assertGreater(np.diff(middle, axis=0).std(), 3 * np.diff(middle, axis=1).std())
        latitudes = chain("vtkLineIntegralConvolution",
                          table(r=r, theta=theta - 1.6, phi=phi, **along_x))
        errors = listen(latitudes)
        latitudes.Update()
        self.assertIn("no colatitude", errors[0])

    def test_a_potential_named_phi_leaves_a_polar_table_flat(self):
        r, theta = np.mgrid[0.2:1:9j, 0:3:20j]
        polar = dict(r=r, theta=theta, u=r, v=theta)
        np.testing.assert_array_equal(
            to_array(lic(table(**polar, phi=r * theta, phi_exact=r * theta))[0]),
            to_array(lic(table(**polar))[0]))

    def test_repeated_points_are_compared_in_every_component(self):
        places = np.tile(np.c_[X.ravel(), Y.ravel()], (2, 1))
        for component, value in ((0, -1), (1, -1), (0, np.nan)):
            vectors = np.ones((len(places), 3)) * [1, 1, 0]
            vectors[X.size:, component] = value
            self.assertEqual(len(lic(add(cloud(places), "v", lambda _: vectors))[2]), 1)

    def test_rows_in_any_order_give_the_image_that_they_form(self):
        grid = datasets.image((31, 21, 1), (0.1, 0.1, 1), (-1.5, -1, 0))
        datasets.with_scalars(grid, u=lambda *_: U.ravel(), v=lambda *_: V.ravel())
        order = RANDOM.permutation(X.size)
        rows = table(**{name: values.ravel()[order] for name, values
                        in dict(x=X.round(4), y=Y.round(4), u=U, v=V).items()})
        image, notes, warnings = lic(rows, Resolution=0)
        np.testing.assert_allclose(to_array(image), to_array(lic(grid, Resolution=0)[0]), atol=1e-5)
        self.assertIn('grid of 31 by 21. Their positions are the columns "x", "y"', notes[0])
        self.assertFalse(warnings)

    def test_missing_rows_and_whole_lines_are_holes(self):
        kept = (np.hypot(X + 0.5, Y) > 0.35) & (np.abs(X - 1) > 0.05)
        image = lic(table(x=X[kept], y=Y[kept], u=U[kept], v=V[kept]), Resolution=0)[0]
        np.testing.assert_array_equal(shown(image)[0], kept)

    def test_uneven_jittered_and_staggered_rows(self):
        jitter = RANDOM.uniform(-2e-4, 2e-4, (2, *X.shape))
        for words, x, y in (("grid of 31 by 21", X, np.sinh(2 * Y) / 3),
                            ("grid of 31 by 21", X + jitter[0], Y + jitter[1]),
                            ("triangles", X + 0.05 * (np.arange(21) % 2)[:, None], Y)):
            u, v = flow(x, y)
            error, notes, _ = direction_error(table(x=x, y=y, u=u, v=v), flow)
            self.assertLess(error, 2)
            self.assertIn(words, notes)

    def test_columns_are_found_by_name_or_are_chosen(self):
        for x, y, u, v in (("X mm", "Y mm", "U m/s", "V m/s"), ("x [m]", "y [m]", "Vx", "Vy"),
                           ("Points:0", "Points:1", "B:0", "B:1"), ("pos_x", "pos_y", "fx", "fy"),
                           ("x-coordinate", "y-coordinate", "x-velocity", "y-velocity")):
            with self.subTest(x):
                self.assertLess(direction_error(table(**{u: U, v: V, y: Y, x: X}), flow)[0], 2)
        odd = table(a=X, b=Y, u=U, v=V)
        self.assertLess(direction_error(odd, flow, XColumn="a", YColumn="b")[0], 2)
        for properties, words in (({}, 'XColumn and YColumn to two of: "a", "b"'),
                                  (dict(XColumn="c", YColumn="b"), 'no column of numbers "c"')):
            algorithm = chain("vtkLineIntegralConvolution", odd, **properties)
            errors = listen(algorithm)
            algorithm.Update()
            self.assertIn(words, errors[0])

    def test_polar_and_geographic_columns(self):
        angle, radius = np.mgrid[0:360:10, 0.3:1:12j]
        disc = table(r=radius, theta=angle, v_r=0 * radius, v_theta=radius)
        self.assertLess(direction_error(disc, lambda x, y, z: (-y, x))[0], 1)
        winds = table(lon=10 * X, lat=60 + 10 * Y, u=1 + 0 * X, v=1 + 0 * X)
        self.assertLess(
            direction_error(winds, lambda x, y, z: (1 / np.cos(np.radians(y)), 1))[0], 1)

    def test_numbered_columns_are_one_tensor(self):
        entries = (U * U + 0.1, V * V + 0.1, 0 * U, U * V, 0 * U, 0 * U)
        rows = table(x=X, y=Y, **{f"T:{index}": each for index, each in enumerate(entries)})
        for field in (None, "T:0"):
            self.assertLess(direction_error(rows, flow, False, Field=field)[0], 2)

    def test_repeated_and_lost_positions_warn(self):
        twice = table(x=[X, X], y=[Y, Y], u=[U, U + 1], v=[V, V])
        self.assertIn("651 points repeat", lic(twice)[2][0])
        self.assertFalse(lic(table(x=[X, X], y=[Y, Y], u=[U, U], v=[V, V]))[2])
        self.assertIn("21 of 651 points have no finite position",
                      lic(table(x=np.where(X > 1.45, np.nan, X), y=Y, u=U, v=V))[2][0])

    def test_a_height_over_a_grid_is_no_third_dimension(self):
        image, notes, _ = lic(table(x=X, y=Y, z=X * Y, u=U, v=V))
        self.assertTrue(shown(image)[0].all())
        self.assertIn("ignoring their z", notes[0])

    def test_every_filter_takes_a_table_as_it_takes_the_same_points(self):
        points = datasets.with_scalars(cloud(np.c_[X.ravel(), Y.ravel()]), u=lambda *_: U.ravel(),
                                       v=lambda *_: V.ravel())
        for name in CLASSES:
            with self.subTest(name):
                results = []
                for data in (points, table(x=X, y=Y, u=U, v=V)):
                    algorithm = chain(name, data, Resolution=80, NumberOfSamples=50)
                    said_by(algorithm)
                    self.assertEqual(algorithm.GetLastError(), "")
                    results.append(results_of(algorithm))
                np.testing.assert_equal(*results)


class Scattered(unittest.TestCase):
    def test_values_are_those_of_scipys_delaunay_interpolation(self):
        for dimension in (2, 3):
            places = RANDOM.uniform(0, 1, (4000, dimension))
            data = add(cloud(places))
            image = lic(data, GapWidth=0, Resolution=90, Plane=datasets.plane((0, 0, 1)))[0]
            pixels = datasets.positions_of(image)[:, :dimension]
            wanted = interpolate.griddata(places, datasets.flow(datasets.positions_of(data)),
                                          pixels)
            inner = (np.abs(pixels - 0.5) < 0.4).all(1)
            np.testing.assert_allclose(to_array(image, "v").reshape(-1, 3)[inner], wanted[inner],
                                       atol=5e-4)

    def test_wide_gaps_and_bays_stay_empty_and_nothing_else(self):
        places = RANDOM.uniform(-1, 1, (30000, 2))

        def depth(x, y):
            return np.maximum(0.15 - np.hypot(x + 0.5, y), np.minimum(x - 0.3, y - 0.3))

        data = add(cloud(places[depth(*places.T) < 0]))
        valid, x, y = shown(lic(data, Resolution=400)[0])
        self.assertFalse(valid[depth(x, y) > 0.03].any())
        self.assertTrue(valid[(depth(x, y) < -0.03) & (np.maximum(abs(x), abs(y)) < 0.97)].all())
        valid, x, y = shown(lic(data, GapWidth=0)[0])
        self.assertTrue(valid[np.hypot(x + 0.5, y) < 0.2].all())

    def test_the_nodes_of_curved_and_turned_solid_grids_leave_no_false_gaps(self):
        r, theta, phi = np.meshgrid(np.geomspace(1, 3, 14), np.linspace(0.05, 3.09, 25),
                                    np.linspace(0, 6.2, 36))
        across = r * np.sin(theta)
        cube = np.mgrid[-3:3:20j, -3:3:20j, -3:3:20j]
        turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
        for name, places in (
                ("spherical", [across * np.cos(phi), across * np.sin(phi), r * np.cos(theta)]),
                ("cylindrical", [r * np.cos(phi), r * np.sin(phi), 2 * theta - 3]),
                ("turned", np.tensordot(turn, cube, 1))):
            with self.subTest(name):
                data = add(cloud(np.reshape(places, (3, -1)).T))
                image = lic(data, Plane=datasets.plane((0.3, 1, 0.1)))[0]
                x, y, z = datasets.positions_of(image).T
                inner = (np.hypot(x, y) > 1.2) & (np.hypot(np.hypot(x, y), z) < 2.8)
                self.assertGreater(inner.sum(), 3000)
                self.assertTrue(to_array(image, "vtkValidPointMask").ravel()[inner].all())

    def test_the_nodes_of_a_graded_mesh_leave_only_its_body_open(self):
        radius, angle = np.meshgrid(np.geomspace(0.1, 3, 40), np.linspace(0, 2 * np.pi, 61)[1:])
        nodes = np.c_[(radius * np.cos(angle)).ravel(), (radius * np.sin(angle)).ravel()]
        valid, x, y = shown(lic(add(cloud(nodes)), Resolution=600)[0])
        self.assertFalse(valid[np.hypot(x, y) < 0.09].any())
        self.assertTrue(valid[np.abs(np.hypot(x, y) - 1.54) < 1.43].all())

    def test_the_order_of_the_points_changes_no_bit(self):
        places = np.c_[X.ravel() + Y.ravel() / 3, Y.ravel()]
        first, second = (to_array(lic(add(cloud(each)))[0]) for each
                         in (places, RANDOM.permutation(places)))
        np.testing.assert_array_equal(first, second)

    def test_points_on_a_tilted_plane_stay_in_it(self):
        flat = RANDOM.uniform(0, 1, (2000, 2))
        data = add(cloud(np.c_[flat, flat[:, 0]]), values=lambda p: p[:, [1, 0, 1]])
        self.assertLess(direction_error(data, lambda x, y, z: (y, x, y))[0], 1)

    def test_points_on_a_sphere_warn(self):
        places = RANDOM.normal(size=(3000, 3))
        places /= np.linalg.norm(places, axis=1, keepdims=True)
        self.assertIn("lie on surfaces", lic(add(cloud(places)))[2][0])
        self.assertFalse(lic(add(cloud(RANDOM.uniform(0, 1, (3000, 3)))))[2])


if __name__ == "__main__":
    support.main()
