"""PackedGlyphs, and which filters offer themselves for an input."""

import unittest

import numpy as np
from paraview import servermanager, simple
from scipy.stats import spearmanr

import fieldtextures as ft
import support
from datasets import add, image, packed
from filters import arrays_of, chain, said_by
from surfaces import point_array, sphere


def offered(name, source):
    """As the Filters menu decides it."""
    given = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty("Input")
    given.RemoveAllUncheckedProxies()
    given.AddUncheckedInputConnection(source.SMProxy, 0)
    accepted = bool(given.IsInDomains())
    given.RemoveAllUncheckedProxies()
    return accepted


def centres_and(name, glyphs):
    return (np.array(values).reshape(-1, 32, *values.shape[1:]).mean(1)
            for values in (arrays_of(glyphs)["points"], point_array(glyphs, name)))


class PackedGlyphs(unittest.TestCase):
    def test_without_emphasis_it_is_the_sampler_and_the_glyphs(self):
        for data in (add(image()), add(image(), values=packed("xx yy zz xy yz xz"))):
            one, two = (chain(name, data, Emphasize=False, Shape=1, NumberOfSamples=300)
                        for name in ("vtkPackedGlyphs", "vtkFieldGlyphs"))
            one.Update()
            two.Update()
            np.testing.assert_equal(arrays_of(one.GetOutputDataObject(0)),
                                    arrays_of(two.GetOutputDataObject(0)))

    def test_by_default_a_larger_glyph_means_more_stress_of_either_sign(self):
        x = np.tile(np.linspace(-1, 1, 101), (101, 1))
        flat = ft.to_image(s=np.dstack([x, 0.3 * x, 0 * x, 0 * x, 0 * x, 0 * x]))
        solid = add(image((21, 21, 21)), "s", lambda p: (2 * p[:, :1] - 1) * [1, 0.3, 0, 0, 0, 0])
        for name in ("vtkPackedGlyphs", "vtkAnisotropicEllipseSampler"):
            for data, axes in ((flat, ("Major", "Minor")), (solid, ("Major", "Medium", "Minor"))):
                with self.subTest(name, axes=axes):
                    glyphs = said_by(chain(name, data, Domain=len(axes) - 2,
                                           NumberOfSamples=400))[0]
                    sizes = np.prod([np.linalg.norm(point_array(glyphs, axis + "Axis"), axis=1)
                                     for axis in axes], 0)
                    stress = np.abs(point_array(glyphs, "PrincipalStress"))
                    self.assertGreater(spearmanr(sizes, stress)[0], 0.99)

    def test_no_glyph_lies_below_the_least_anisotropy(self):
        brain = simple.OpenDataFile(support.real("dti_wholebrain.vti"))
        for domain, given, least in (("Volume", -1, 0.25), ("Volume", 0.4, 0.4),
                                     ("Slice", 0.25, 0.25)):
            with self.subTest(domain, least=least):
                glyphs = support.output(simple.PackedGlyphs(
                    Input=brain, Domain=domain, MinAnisotropy=given))
                tensors = np.unique(point_array(glyphs, "tensors"), axis=0)
                values = np.linalg.eigvalsh(tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
                anisotropy = np.sqrt(4.5 * values.var(1) / (values ** 2).sum(1))
                self.assertGreaterEqual(anisotropy.min(), least)
                self.assertAlmostEqual(len(tensors), 2000, delta=60)

    def test_emphasis_crowds_glyphs_where_the_stress_is_high(self):
        y, x = np.mgrid[-1:1:101j, -1:1:101j]
        peak = 1 + 4 * np.exp(-20 * (x * x + y * y))
        glyphs = chain("vtkPackedGlyphs", ft.to_image(s=np.dstack([peak, -0.3 + 0 * x, 0 * x])),
                       FieldType=5, Emphasize=True)
        glyphs.Update()
        centres, _ = centres_and("s", glyphs.GetOutputDataObject(0))
        near, far = (np.sum(np.hypot(*(centres[:, :2] - at).T) < 8) for at in (50, 20))
        self.assertGreater(near, 2 * far)

    def test_with_emphasis_the_notch_gets_the_most_glyphs(self):
        glyphs = support.output(simple.PackedGlyphs(
            Input=simple.OpenDataFile(support.real("notch_stress_fixed.vtk")), Emphasize=1))
        centres, stress = centres_and("PrincipalStress", glyphs)
        gaps = np.sort(np.linalg.norm(centres[:, None] - centres, axis=2), axis=1)[:, 1:5].mean(1)
        self.assertLess(gaps[np.argsort(stress)[-20:]].mean(), 0.6 * np.median(gaps))

    def test_filters_are_greyed_out_for_what_they_cannot_take(self):
        field = support.produce(add(image()))
        inputs = {"field": field, "bare": support.produce(image()),
                  "surface": support.produce(add(sphere())),
                  "samples": simple.AnisotropicEllipseSampler(Input=field),
                  "texture": simple.LineIntegralConvolution(Input=support.produce(add(sphere())),
                                                            Resolution=40)}
        for source in inputs.values():
            source.UpdatePipeline()
        for name, taken in {"FieldGlyphs": {"samples"}, "SampleQuality": {"samples"},
                            "TextureLayers": {"field", "bare", "texture"},
                            "PackedGlyphs": set(inputs) - {"bare"},
                            "PUPsTexture": set(inputs)}.items():
            self.assertEqual({key for key in inputs if offered(name, inputs[key])}, taken, name)


if __name__ == "__main__":
    support.main()
