"""The same flow gives the same picture, however it is stored."""

import unittest

import numpy as np
from vtkmodules.vtkCommonCore import vtkSOADataArrayTemplate
from vtkmodules.vtkCommonDataModel import vtkPartitionedDataSetCollection
from vtkmodules.vtkFiltersCore import vtkCutter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkLinearToQuadraticCellsFilter
from vtkmodules.vtkFiltersSources import vtkLineSource

import support
import datasets
from datasets import add, apply, flow, image, packed, planar, plane, positions_of, unstructured
from fieldtextures import to_array, vtkLineIntegralConvolution as Lic
from measures import orientation_error


def lic(data, **properties):
    return apply(Lic(), data, **{"Resolution": 300, "Field": "v", **properties})


def pixel_positions(texture):
    return positions_of(texture).reshape(*to_array(texture).shape, 3)


def valid(texture):
    return to_array(texture, "vtkValidPointMask") != 0


class InputTest(unittest.TestCase):
    def assert_shows(self, texture, field=flow, covered=1.0):
        steps = datasets.steps_of(texture)[np.array(texture.GetDimensions()) > 1]
        u, v = np.moveaxis(field(pixel_positions(texture)) @ np.linalg.pinv(steps), -1, 0)
        self.assertAlmostEqual(valid(texture).mean(), covered, delta=0.02 if covered < 1 else 0)
        self.assertLess(orientation_error(to_array(texture), u, v, valid(texture)), 3)

    def assert_says(self, words, data, **properties):
        with support.messages() as heard:
            texture = lic(data, **properties)
        self.assertEqual(heard.GetOutput().count(words), 1, heard.GetOutput())
        return texture


class Datasets(InputTest):
    def test_images(self):
        turned = image()
        turned.SetDirectionMatrix(0.8, 0, 0.6, 0.36, 0.8, -0.48, -0.48, 0.6, 0.64)
        for grid in (image(origin=(100, -7, 3), first=(-5, 20, 4)), image((81, 21, 1)),
                     image(spacing=(-0.025, 0.02, 1)), image((41, 1, 41)), image((1, 41, 41)),
                     turned):
            with self.subTest(grid.GetBounds()):
                texture = lic(add(grid))
                self.assert_shows(texture)
                np.testing.assert_allclose(texture.GetBounds(), grid.GetBounds(), atol=0.004)

    def test_an_images_own_grid(self):
        grid = add(image((300, 200, 1), (-0.003, 0.006, 1), (1, 2, 3), (7, -9, 2)))
        texture = lic(grid, Resolution=0)
        self.assert_shows(texture)
        self.assertEqual(texture.GetExtent(), grid.GetExtent())
        self.assertEqual(texture.GetBounds(), grid.GetBounds())

    def test_meshes(self):
        uneven = np.linspace(0, 1, 50) ** 1.5
        for name, mesh in dict(
                rectilinear=datasets.rectilinear(uneven, uneven, [2]),
                pixels=unstructured(image()),
                triangles=apply(vtkDataSetTriangleFilter(), image()),
                quadratic=apply(vtkLinearToQuadraticCellsFilter(),
                                apply(vtkDataSetTriangleFilter(), image((15, 15, 1))))).items():
            for cells in (False, True):
                with self.subTest(name, cells=cells):
                    self.assert_shows(lic(add(mesh, f"{cells}", cells=cells), Field=f"{cells}"))

    def test_a_hole_and_a_concave_border_stay_empty(self):
        texture = lic(add(datasets.annulus()))
        self.assert_shows(texture, covered=np.pi * (0.6**2 - 0.2**2) / 1.2**2)
        radius = np.linalg.norm(pixel_positions(texture), axis=-1)
        self.assertTrue(valid(texture)[(radius > 0.201) & (radius < 0.598)].all())
        self.assertFalse(valid(texture)[(radius < 0.198) | (radius > 0.601)].any())

    def test_composites_are_seamless(self):
        for cells in (False, True):
            whole = add(unstructured(image()), cells=cells)
            halves = [datasets.cells_of(whole, *ids) for ids in ((777, 1600), (0, 777))]
            line = vtkLineSource()
            line.Update()
            composite = datasets.blocks(image(origin=(5, 5, 5)), *halves,
                                        add(line.GetOutput(), cells=cells))
            collection = vtkPartitionedDataSetCollection()
            for index, half in enumerate(halves):
                collection.SetPartition(index, 0, half)
            for data in (composite, collection):
                np.testing.assert_array_equal(to_array(lic(data)), to_array(lic(whole)))

    def test_amr_prefers_the_finer_level(self):
        texture = lic(datasets.amr())
        self.assert_shows(texture)
        expected = np.linalg.norm(planar(pixel_positions(texture)), axis=-1)
        self.assertLess(np.abs(to_array(texture, "Magnitude") - expected).max(), 0.2)

    def test_slices_of_solids_lie_in_their_plane(self):
        cube = image((17, 17, 17))
        normal = np.array([0.2, 0.3, 1])
        for solid in (cube, unstructured(cube), apply(vtkDataSetTriangleFilter(), cube)):
            texture = lic(add(solid), Plane=plane(normal))
            self.assert_shows(texture, covered=0.94)
            np.testing.assert_allclose((positions_of(texture) - 0.5) @ normal, 0, atol=1e-9)
        self.assert_shows(lic(apply(vtkCutter(), cube, CutFunction=plane(normal))), covered=0.94)
        self.assert_says("misses", cube, Plane=plane((0, 0, 1), (0, 0, 2)))

    def test_the_default_slice_and_the_volume(self):
        slab = add(image((21, 9, 21), (0.05, 0.05, 0.05)))
        self.assertEqual(lic(slab).GetBounds(), (0, 1, 0.2, 0.2, 0, 1))
        for data in (slab, unstructured(slab)):
            volume = lic(data, Domain=Lic.VOLUME, Resolution=41, Length=3)
            self.assertEqual(volume.GetDimensions(), (41, 17, 41))
            expected = np.linalg.norm(flow(positions_of(volume)), axis=1)
            np.testing.assert_allclose(to_array(volume, "Magnitude").ravel(), expected, atol=0.04)

    def test_a_mesh_one_cell_thick_is_flat_however_thick(self):
        layer = image((41, 41, 2), (0.025, 0.025, 10), (0, 0, -5))
        for data in (layer, unstructured(layer)):
            add(data, values=lambda p: flow(p * [1, 1, 0]))
            self.assert_shows(lic(data, Domain=Lic.VOLUME))

    def test_a_longitude_seam_neither_smears_nor_gapes(self):
        latitude, longitude = np.mgrid[-80:80:41j, 101:461:4]

        def wind(p):
            return flow(np.stack([np.sin(np.radians(p[..., 0])), p[..., 1] / 99, p[..., 2]], -1))

        texture = lic(add(datasets.curvilinear(longitude % 360.0, latitude), values=wind),
                      Resolution=600)
        self.assert_shows(texture, wind)
        expected = np.linalg.norm(wind(pixel_positions(texture))[..., :2], axis=-1)
        self.assertLess(np.abs(to_array(texture, "Magnitude") - expected).max(), 0.05)


class Arrays(InputTest):
    def test_numeric_types_and_layouts(self):
        for dtype in (np.float32, np.int8, np.int16, np.int64):
            self.assert_shows(lic(add(image(), values=lambda p: (60 * flow(p)).astype(dtype))))
        grid = image()
        apart = vtkSOADataArrayTemplate["float64"]()
        apart.DeepCopy(add(grid).GetPointData().GetArray("v"))
        grid.GetPointData().AddArray(apart)
        self.assert_shows(lic(grid))
        self.assert_shows(lic(add(image(), cells=True)))

    def test_two_components_lie_in_the_plane(self):
        self.assert_shows(lic(add(image((41, 1, 41)), values=lambda p: flow(p)[:, ::2])))

    def test_separate_components_and_angles(self):
        grid = image()
        for name, values in dict(u=lambda p: flow(p)[:, 0], w=lambda p: flow(p)[:, 1],
                                 rad=lambda p: np.arctan2(*flow(p).T[1::-1]),
                                 deg=lambda p: np.degrees(np.arctan2(*flow(p).T[1::-1]))).items():
            add(grid, name, values)
        self.assert_shows(lic(grid, FieldType=Lic.COMPONENTS, ComponentX="u", ComponentY="w"))
        self.assert_shows(lic(grid, FieldType=Lic.ANGLE, Field="rad"))
        self.assert_shows(lic(grid, FieldType=Lic.ANGLE, Field="deg", AngleUnits=Lic.DEGREES))
        self.assert_says("AngleUnits", grid, FieldType=Lic.ANGLE, Field="deg")
        self.assert_says("ComponentY", grid, FieldType=Lic.COMPONENTS, ComponentX="u")

    def test_random_signs(self):
        def flipped(p):
            return flow(p) * np.random.default_rng(0).choice([-1, 1], (len(p), 1))

        for grid in (image(), unstructured(image())):
            self.assert_shows(lic(add(grid, values=flipped), FieldType=Lic.UNDIRECTED))

    def test_contours_and_gradients(self):
        def height(p):
            return np.sin(5 * p[:, 1]) + np.cos(5 * p[:, 0]) + 1000

        def uphill(p):
            return np.stack([-np.sin(5 * p[..., 0]), np.cos(5 * p[..., 1]), 0 * p[..., 0]], -1)

        def colors(p):
            return np.outer(height(p) - 998, [63, 40, 20]).astype(np.uint8)

        for values in (height, colors):
            grid = add(image((41, 31, 1)), values=values)
            self.assert_shows(lic(grid, FieldType=Lic.GRADIENT), uphill)
            self.assert_shows(lic(grid), lambda p: np.cross([0, 0, 1], uphill(p)))

    def test_scale_changes_no_direction(self):
        for values, field_type in ((flow, Lic.VECTOR), (flow, Lic.UNDIRECTED),
                                   (packed("xx yy xy"), Lic.TENSOR_MAJOR)):
            for scale in (1e-30, 1e30):
                grid = add(image(), values=lambda p: (scale * values(p)).astype(np.float32))
                self.assert_shows(lic(grid, FieldType=field_type))

    def test_tensor_layouts(self):
        for entries, order in (("xx yy xy", Lic.ORDER_VTK), ("xx xy yy", Lic.ORDER_UPPER_TRIANGLE),
                               ("xx xy yx yy", Lic.ORDER_VTK), ("xx yy zz xy yz xz", Lic.ORDER_VTK),
                               ("xx xy xz yy yz zz", Lic.ORDER_UPPER_TRIANGLE),
                               ("xx xy yy xz yz zz", Lic.ORDER_LOWER_TRIANGLE),
                               ("xx yy zz yz xz xy", Lic.ORDER_VOIGT),
                               ("xx xy xz yx yy yz zx zy zz", Lic.ORDER_VTK)):
            with self.subTest(entries):
                grid = add(image(), values=packed(entries))
                self.assert_shows(lic(grid, FieldType=Lic.TENSOR_MAJOR, TensorOrder=order))
        self.assert_shows(lic(grid, FieldType=Lic.TENSOR_MINOR),
                          lambda p: np.cross([0, 0, 1], flow(p)))

    def test_zero_padding_does_not_become_the_minor_eigenvector(self):
        grid = add(image(), values=lambda p: packed("xx yy zz xy yz xz")(p) * [1, 1, 0, 1, 0, 0])
        self.assert_shows(lic(grid, FieldType=Lic.TENSOR_MINOR),
                          lambda p: np.cross([0, 0, 1], flow(p)))

    def test_a_tensors_confidence_masks_it(self):
        grid = add(image(), values=lambda p: np.c_[p[:, 0] < 0.71, packed("xx yy zz xy yz xz")(p)])
        self.assert_shows(lic(grid), covered=0.71)

    def test_doubtful_tensors_draw_a_warning(self):
        skew = add(image(), values=lambda p: packed("xx xy yx yy")(p) + [0, 1, -1, 0])
        self.assert_shows(self.assert_says("not symmetric", skew))
        self.assert_says("Upper Triangle", add(image(), values=packed("xx xy xz yy yz zz")))

    def test_passed_arrays_keep_their_type_and_values(self):
        grid = add(add(unstructured(image())), "zone", lambda p: np.int16(p[:, 0] > 0.5) * 7, True)
        texture = lic(grid, PassArrays=True)
        expected = flow(pixel_positions(texture))
        np.testing.assert_allclose(to_array(texture, "v"), expected, atol=0.01)
        self.assertEqual(to_array(texture, "zone").dtype, np.int16)
        np.testing.assert_array_equal(to_array(texture, "zone")[0], [0] * 150 + [7] * 150)


if __name__ == "__main__":
    support.main()
