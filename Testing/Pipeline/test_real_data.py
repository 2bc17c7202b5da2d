"""Each file of real data gives streaks along its field, as ParaView's own probe reads it."""

import gzip
import pathlib
import unittest

import numpy as np
from paraview import servermanager, simple
from PIL import Image
from scipy import ndimage
from vtkmodules.vtkFiltersCore import vtkCompositeDataProbeFilter

import support
import datasets
from fieldtextures import to_array, to_image
from measures import orientation_error


def open_file(name):
    return simple.OpenDataFile(support.real(name))


def open_map(name, **options):
    return simple.NetCDFReader(FileName=[support.real(name)], SphericalCoordinates=0, **options)


def probed(texture, source, name):
    grid = texture.NewInstance()
    grid.CopyStructure(texture)
    probe = vtkCompositeDataProbeFilter()
    probe.SetSourceData(source.GetClientSideObject().GetOutputDataObject(0))
    return to_array(datasets.apply(probe, grid), name)


def major_eigenvector(values, axes):
    matrices = values[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]][..., axes, :][..., axes]
    return np.linalg.eigh(matrices)[1][..., -1]


class RealData(unittest.TestCase):
    def check(self, source, names, covered, limit=4, resolution=500, on_map=False, **options):
        """Returns which pixels hold data."""
        chosen = dict(Field=names[0]) if len(names) == 1 else dict(
            FieldType="Components", ComponentX=names[0], ComponentY=names[1])
        texture = support.output(simple.LineIntegralConvolution(
            Input=source, Resolution=resolution, **chosen, **options))
        valid = to_array(texture, "vtkValidPointMask") != 0
        self.assertAlmostEqual(valid.mean(), covered, delta=0.03)
        if limit is not None:
            axes = [axis for axis in range(3) if texture.GetDimensions()[axis] > 1]
            values = np.dstack([probed(texture, source, name) for name in names])
            field = major_eigenvector(values, axes) if values.shape[-1] == 6 else values[..., axes]
            if on_map:
                latitudes = datasets.positions_of(texture)[:, 1].reshape(valid.shape)
                field[..., 0] /= np.cos(np.radians(latitudes))
            where = ndimage.binary_erosion(valid & values.any(-1), iterations=8)
            error = orientation_error(to_array(texture), *np.moveaxis(field, -1, 0), where)
            self.assertLess(error, limit)
        return valid

    def test_soap_film(self):
        source = open_file("piv_soapfilm.vti")
        self.check(source, ["velocity"], 1, DetectFillValue=0)
        accepted = to_array(servermanager.Fetch(source), "CHC") >= 0
        for named in {}, dict(Mask="CHC", MaskThreshold=0):
            valid = self.check(source, ["velocity"], accepted.mean(), None, 0, **named)
            np.testing.assert_array_equal(valid, accepted)

    def test_carotid(self):
        # Outside the vessel the field is noise that turns within every cell.
        self.check(open_file("carotid.vtk"), ["vectors"], 1, 12, 800)

    def test_storm_plays_through_steps_without_data(self):
        source = open_file("storm/storm.pvd")
        self.check(source, ["wind"], 0.81, on_map=True, FillValue=-9999)
        lic = simple.LineIntegralConvolution(Input=source, Resolution=100)
        with support.messages() as heard:
            shown = [to_array(support.output(lic, time=time), "vtkValidPointMask").mean()
                     for time in source.TimestepValues]
        self.assertEqual([step for step, share in enumerate(shown) if share == 0], [17, 37])
        self.assertLess(max(shown), 0.83)
        self.assertIn('Taking -9999 in "wind"', heard.GetOutput())
        self.assertEqual(heard.GetOutput().count("The result is blank"), 2)

    def test_global_wind(self):
        self.check(open_map("uv300.nc"), ["U", "V"], 1, on_map=True)

    def test_ocean_has_land_and_no_seam(self):
        for as_nan in (0, 1):
            source = open_map("pop.nc", ReplaceFillValueWithNan=as_nan)
            valid = self.check(source, ["urot", "vrot"], 0.72, None, 720)
            # The Southern Ocean circles the globe, and the Sahara is dry.
            self.assertTrue(valid[(79 - 60) * 2].all())
            self.assertFalse(valid[(79 + 22) * 2, :60].any())

    def test_rotor(self):
        valid = self.check(open_file("mhd_rotor.vts"), ["B"], 0.78)
        self.assertFalse(valid[250, 250])

    def test_cylinder(self):
        self.check(open_file("cylinder_Re35/cylinder_Re35.case"), ["velocity"], 0.99)

    def test_office(self):
        self.check(open_file("office.binary.vtk"), ["vectors"], 1)

    def test_rotating_disk(self):
        self.check(open_file("disk_out_ref.ex2"), ["V"], 1 - 7.5 * 10 / (11.5 * 20.16))

    def test_brain(self):
        self.check(open_file("dti_wholebrain.vti"), ["tensors"], 1, 6)

    def test_brain_as_nrrd_equals_its_copy_in_vtks_order(self):
        def lic(source, **options):
            return support.output(simple.LineIntegralConvolution(
                Input=source, Resolution=0, Domain="Volume", Length=3, **options))

        _, body = pathlib.Path(support.real("dti_wholebrain.nrrd")).read_bytes().split(b"\n\n", 1)
        tensors = np.frombuffer(gzip.decompress(body), "<f8")
        # ParaView keeps the file's order, but 5.11 reads only the first slice, which is near empty.
        read = to_array(support.output(open_file("dti_wholebrain.nrrd")), "ImageScalars").ravel()
        np.testing.assert_array_equal(read, tensors[:max(len(read), 32 * 32 * 6)])
        copy = lic(open_file("dti_wholebrain.vti"), Field="tensors")
        whole = to_image(t=tensors.reshape(25, 32, 32, 6))
        whole.SetSpacing(copy.GetSpacing())
        texture = lic(support.produce(whole), TensorOrder="Upper Triangle")
        self.assertLess(np.abs(to_array(texture) - to_array(copy)).mean(), 1e-3)

    def test_notched_beam(self):
        # The stress is nearly uniaxial, so even a wrong TensorOrder errs by only 2.4 degrees.
        self.check(open_file("notch_stress_fixed.vtk"), ["Nodal Stress"], 0.95, 1.8, 700)

    def test_a_photograph_through_either_reader(self):
        path = support.real("chelsea.png")
        for photo in (simple.PNGSeriesReader(FileNames=[path]), simple.OpenDataFile(path)):
            painted = support.output(simple.LineIntegralConvolution(
                Input=photo, InputTexture=photo, Resolution=300, Length=3, Contrast="None"))
            np.testing.assert_allclose(to_array(painted, "Color").mean((0, 1)),
                                       np.mean(Image.open(path), (0, 1)), atol=2)


if __name__ == "__main__":
    support.main()
