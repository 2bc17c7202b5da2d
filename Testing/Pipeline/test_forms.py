"""In each form of a technique, a setting either changes the result or is said to have no effect."""

import unittest

import numpy as np

import support
from datasets import Series, add, image, planar
from filters import chain, listen, said_by
from surfaces import sphere, swirl

CHANGES = dict(CandidateDensity=1, Traversal=2, FillGaps=False, TargetCoverage=0.3,
               RelaxIterations=1, PreventOverlap=False, Tolerance=0.5, Centroid=1)


class Forms(unittest.TestCase):
    def check(self, data, **common):
        def sample(**changed):
            options = {"NumberOfSamples": 150, "RelaxIterations": 4, **common, **changed}
            output, _, warnings = said_by(chain("vtkAnisotropicEllipseSampler", data, **options))
            return np.array(output.GetPoints().GetData()), "".join(warnings)

        for name, value in CHANGES.items():
            # Where gaps are filled, the number of candidates makes little difference.
            also = dict(FillGaps=False) if name == "CandidateDensity" else {}
            with self.subTest(name):
                (usual, _), (changed, said) = sample(**also), sample(**also, **{name: value})
                self.assertEqual(f"{name} has no effect" in said, np.array_equal(usual, changed))

    def test_in_a_plane(self):
        self.check(add(image(), values=planar), Resolution=200)

    def test_on_a_surface(self):
        self.check(add(sphere(), values=swirl))

    def test_in_a_volume(self):
        self.check(add(image((17, 17, 17))), Domain=1)

    def test_in_motion(self):
        series = Series(lambda time: add(image(), values=planar), image())
        self.check(series, Advect=True, Resolution=200)

    def test_a_texture_on_a_surface_is_not_periodic(self):
        ball = add(sphere(), values=swirl)
        for periodic, expected in (((0, 0, 0), 0), ((1, 0, 0), 1)):
            lic = chain("vtkLineIntegralConvolution", ball, Resolution=64, Periodic=periodic)
            self.assertEqual("".join(said_by(lic)[2]).count("Periodic has no effect"), expected)

    def test_a_domain_that_a_technique_or_its_settings_lack_is_refused(self):
        solid, ball = add(image((9, 9, 9))), add(sphere(), values=swirl)
        for name, data, options, cause in (
                ("vtkFieldSingularities", solid, dict(Domain=1), "no 3D form"),
                ("vtkTexturedStreamlines", solid, dict(Domain=1), "no 3D form"),
                ("vtkLineIntegralConvolution", solid, dict(Domain=1, Length=200), "in a volume"),
                ("vtkSpotNoiseTexture", ball, dict(Method=3), "no form for surfaces"),
                ("vtkPUPsTexture", ball, {}, "no form for surfaces")):
            with self.subTest(name):
                algorithm = chain(name, data, **options)
                errors = listen(algorithm)
                algorithm.Update()
                self.assertIn(cause, "".join(errors))


if __name__ == "__main__":
    support.main()
