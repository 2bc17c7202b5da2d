"""PackedGlyphs, and which filters offer themselves for an input."""

import unittest

import numpy as np
from paraview import servermanager, simple

import fieldtextures as ft
import support
from datasets import add, image, packed
from filters import arrays_of, chain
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

    def test_glyphs_crowd_where_the_stress_is_high(self):
        y, x = np.mgrid[-1:1:101j, -1:1:101j]
        peak = 1 + 4 * np.exp(-20 * (x * x + y * y))
        glyphs = chain("vtkPackedGlyphs", ft.to_image(s=np.dstack([peak, -0.3 + 0 * x, 0 * x])),
                       FieldType=5)
        glyphs.Update()
        centres, _ = centres_and("s", glyphs.GetOutputDataObject(0))
        near, far = (np.sum(np.hypot(*(centres[:, :2] - at).T) < 8) for at in (50, 20))
        self.assertGreater(near, 2 * far)

    def test_the_notch_gets_the_most_glyphs(self):
        glyphs = support.output(simple.PackedGlyphs(
            Input=simple.OpenDataFile(support.real("notch_stress_fixed.vtk"))))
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
