"""Polarization, walls, tensors by their names and smoothing, each against its closed form."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk

import support
import fieldtextures as ft
from datasets import add, image, unstructured, with_scalars
from directions import direction_error
from filters import chain, said_by
from surfaces import point_array, sphere, swirl


def turn(x, y):
    """An angle that passes a half turn several times across the unit square."""
    return 5 * x + 2 * y


def along(x, y, z, offset=0):
    return np.cos(turn(x, y) + offset), np.sin(turn(x, y) + offset)


def with_arrays(data, **arrays):
    return with_scalars(data, **{name: lambda x, y, z, of=values: of(x, y)
                                 for name, values in arrays.items()})


def stokes(names="I Q U V"):
    parts = (lambda x, y: 3 + 0 * x, lambda x, y: 2 * np.cos(2 * turn(x, y)),
             lambda x, y: 2 * np.sin(2 * turn(x, y)), lambda x, y: 0.1 + x)
    return with_arrays(image(), **{name: part for name, part in zip(names.split(), parts)
                                   if name != "-"})


def with_field_value(data, name, value):
    array = numpy_to_vtk(np.array([value], float), deep=True)
    array.SetName(name)
    data.GetFieldData().AddArray(array)
    return data


class Polarization(unittest.TestCase):
    def test_stokes_parameters_are_found_by_their_names(self):
        for names in ("I Q U V", "- Q U -", "i q u v", "- stokes_q stokes_u stokes_v",
                      "TEMPERATURE Q_POLARISATION U_POLARISATION -"):
            with self.subTest(names):
                error, notes, warnings = direction_error(stokes(names), along, signed=False)
                self.assertLess(error, 1)
                self.assertIn("polarization", notes)
                self.assertEqual(warnings, "")

    def test_or_are_named_by_the_user(self):
        whole = add(image(), "s", lambda p: np.stack(
            [3 + 0 * p[:, 0], np.cos(2 * turn(*p.T[:2])), np.sin(2 * turn(*p.T[:2]))], 1))
        for data, options in ((whole, {}), (stokes(), dict(Field="I")), (stokes("- Q U V"), {}),
                              (stokes("- a b -"), dict(ComponentX="a", ComponentY="b"))):
            self.assertLess(direction_error(data, along, False, FieldType=9, **options)[0], 1)

    def test_a_humidity_or_a_vortex_criterion_is_no_stokes_parameter(self):
        for others in ("Q", "Q I J"):
            data = with_arrays(image(), U=lambda x, y: along(x, y, 0)[0],
                               V=lambda x, y: along(x, y, 0)[1],
                               **dict.fromkeys(others.split(), lambda x, y: x * y))
            self.assertLess(direction_error(data, along)[0], 1)

    def test_the_magnitude_is_the_polarized_intensity(self):
        lic = said_by(chain("vtkLineIntegralConvolution", stokes(), Resolution=0))[0]
        np.testing.assert_allclose(point_array(lic, "Magnitude"), 2, rtol=1e-5)

    def test_a_reader_says_where_the_angle_starts(self):
        sky = with_field_value(stokes(), "StokesZero", 90)
        self.assertLess(direction_error(sky, lambda *p: along(*p, np.pi / 2), False)[0], 1)

    def test_an_angle_without_a_sign_has_no_seams(self):
        for units, scale in ((0, 1), (1, 180 / np.pi)):
            data = with_arrays(image((51, 51, 1)),
                               angle=lambda x, y: scale * (turn(x, y) % np.pi))
            lic = said_by(chain("vtkLineIntegralConvolution", data, FieldType=10, AngleUnits=units,
                                Resolution=200))[0]
            # Opposite unit vectors would cancel along the seam.
            self.assertGreater(point_array(lic, "Magnitude").min(), 0.95)
            self.assertLess(direction_error(data, along, False, FieldType=10,
                                            AngleUnits=units)[0], 1)
            self.assertIn("Undirected Angle",
                          direction_error(data, along, FieldType=4, AngleUnits=units)[2])


class Walls(unittest.TestCase):
    def test_friction_outranks_a_velocity_only_where_that_is_zero(self):
        for speed, expected in ((0, "Skin_Friction_Coefficient"), (1, "Velocity")):
            wall = add(add(sphere(), "Velocity", lambda p: speed * swirl(p)),
                       "Skin_Friction_Coefficient", swirl)
            wall.GetPointData().SetActiveVectors("Velocity")
            notes = said_by(chain("vtkLineIntegralConvolution", wall, Resolution=50))[1]
            self.assertIn(f'"{expected}"', "".join(notes))
            source = support.produce(wall)
            source.UpdatePipeline()
            self.assertEqual(simple.LineIntegralConvolution(Input=source).Field[1], expected)

    def test_openfoams_wall_shear_stress_is_turned_downstream(self):
        for name, reverse, sign in (("wallShearStress", 0, -1), ("wallShearStress", 1, 1),
                                    ("WallShearStress", 0, 1), ("v", 2, -1)):
            data = add(image(), name, lambda p: np.stack(along(*p.T), 1))
            error, notes, _ = direction_error(data, lambda *p: sign * np.array(along(*p)),
                                              Reverse=reverse)
            self.assertLess(error, 1)
            self.assertEqual("upstream" in notes, sign < 0 and reverse == 0)

    def test_so_the_nose_of_a_body_is_a_source(self):
        # The flow runs from the pole at z = -1, and the stress against it.
        body = add(sphere(), "wallShearStress", lambda p: 0 * p + [0, 0, -1])
        zeros = said_by(chain("vtkFieldSingularities", body))[0]
        nose = np.argmin(np.array(zeros.GetPoints().GetData())[:, 2])
        self.assertEqual(zeros.GetPointData().GetAbstractArray("TypeName").GetValue(nose),
                         "Repelling Node")


class Names(unittest.TestCase):
    def test_components_pair(self):
        for first, second in (("Velocity[i]", "Velocity[j]"), ("ve", "vn"), ("VE", "VN"),
                              ("vel_e", "vel_n"), ("v", "w")):
            data = with_arrays(image(), se=lambda x, y: x, sn=lambda x, y: y, **{
                first: lambda x, y: along(x, y, 0)[0], second: lambda x, y: along(x, y, 0)[1]})
            self.assertLess(direction_error(data, along)[0], 1, first)

    def test_v_and_w_lie_along_y_and_z(self):
        for size in ((1, 33, 33), (3, 33, 33)):
            data = with_scalars(image(size, (1 / 32,) * 3), v=lambda x, y, z: 1,
                                w=lambda x, y, z: y)
            self.assertLess(direction_error(data, lambda x, y, z: (0 * y, 1 + 0 * y, y))[0], 1)

    def test_the_parts_of_a_readers_vector_stand_for_it(self):
        data = add(with_arrays(image(), v=lambda x, y: 1, omega=lambda x, y: 50), "v,omega",
                   lambda p: np.c_[(*along(*p.T), 0 * p[:, 0])])
        for options in (dict(Field="v"), dict(ComponentX="v", ComponentY="omega")):
            self.assertLess(direction_error(data, along, **options)[0], 1, options)

    def major_axis(self, data):
        x, y, _ = ft.ellipses(data, number_of_samples=20).GetPointData().GetArray(
            "MajorAxis").GetTuple3(0)
        return np.degrees(np.arctan2(y, x)) % 180

    def tensor(self, name, **entries):
        data = add(image(), name, lambda p: 0 * p[:, :1] + list(entries.values()))
        for index, entry in enumerate(entries):
            data.GetPointData().GetArray(name).SetComponentName(index, entry)
        return data

    def test_a_tensor_is_read_by_the_names_of_its_components(self):
        for entries in (dict(XX=1, XY=1, XZ=0, YY=-1, YZ=0, ZZ=5), dict(xx=1, xy=1, yy=-1),
                        dict(S11=1, S22=-1, S33=5, S12=1)):
            self.assertAlmostEqual(self.major_axis(self.tensor("S", **entries)), 22.5, delta=0.1)

    def test_engineering_shear_is_halved(self):
        def scalars(names):
            return with_arrays(image(), **{name: lambda x, y, value=value: value + 0 * x
                                           for name, value in zip(names.split(), (1, -1, 2))})

        for data in (*map(scalars, ("LE11 LE22 LE12", "E.E11 E.E22 E.E12", "EPELX EPELY EPELXY")),
                     self.tensor("LE", LE11=1, LE22=-1, LE33=0, LE12=2),
                     self.tensor("E", E11=1, E22=-1, E12=2)):
            self.assertAlmostEqual(self.major_axis(data), 22.5, delta=0.1)
        for data in map(scalars, ("S11 S22 S12", "exx eyy exy")):
            self.assertAlmostEqual(self.major_axis(data), np.degrees(np.arctan(2)) / 2, delta=0.1)

    def test_a_legend_has_the_unit_that_a_reader_states(self):
        data = with_field_value(add(image()), "UnitOf:v:m/s", 1)
        lic = said_by(chain("vtkLineIntegralConvolution", data, Resolution=20))[0]
        self.assertTrue(lic.GetFieldData().HasArray("MagnitudeOf:v in-plane magnitude (m/s)"))


class Smoothing(unittest.TestCase):
    def noisy(self, data, values):
        random = np.random.default_rng(0)
        return add(data, "v", lambda p: values(p) + random.normal(0, 0.5, p.shape))

    def test_noise_goes_on_every_domain(self):
        def even(p):
            return 0 * p + [1, 0, 0]

        for data, clean, wanted in (
                (image((65, 65, 1)), even, lambda x, y, z: (1, 0)),
                (unstructured(image((65, 65, 1))), even, lambda x, y, z: (1, 0)),
                (sphere(20000), lambda p: np.cross([0, 0, 1], p), lambda x, y, z: (-y, x, 0))):
            self.noisy(data, clean)
            rough, smooth = (direction_error(data, wanted, FieldSmoothing=cells)[0]
                             for cells in (0, 6))
            self.assertLess(smooth, rough / 2.5)

    def test_a_wave_fades_as_under_a_gaussian_at_any_resolution(self):
        """Six cells are a standard deviation of three, against a wavelength of 32."""
        for size, options in (((129, 129, 1), dict(Resolution=0)),
                              ((129, 129, 1), dict(Resolution=900)),
                              ((129, 129, 1), dict(Resolution=300, Region=(66, 78, 60, 70, 0, 0))),
                              ((129, 9, 9), dict(Resolution=257, Domain=1))):
            data = add(image(size, (1, 1, 1)), "v",
                       lambda p: (2 + np.sin(p[:, :1] * np.pi / 16)) * [1, 0, 0])
            lic = said_by(chain("vtkLineIntegralConvolution", data, FieldSmoothing=6, Length=0,
                                **options))[0]
            middle = ft.to_array(lic, "Magnitude").T[len(ft.to_array(lic).T) // 4:]
            self.assertAlmostEqual(middle[:len(middle) * 2 // 3].max() - 2,
                                   np.exp(-(3 * np.pi / 16) ** 2 / 2), delta=0.01)

    def test_holes_stay_and_do_not_weaken_their_rim(self):
        data = add(image(), "v", lambda p: np.where(p[:, :1] < 0.4, np.nan, [3.0, 0, 0]))
        plain, smooth = (point_array(said_by(chain(
            "vtkLineIntegralConvolution", data, FieldSmoothing=cells, Resolution=300))[0],
            "Magnitude") for cells in (0, 8))
        np.testing.assert_allclose(smooth, plain, rtol=1e-5)


if __name__ == "__main__":
    support.main()
