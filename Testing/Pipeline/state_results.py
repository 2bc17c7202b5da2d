"""What the filters in each state file must show, from the formulas in its Calculator filters."""

import numpy as np

import support  # noqa: F401  (puts the common helpers on the path)
from datasets import positions_of
from filters import arrays_of, results_of
from judging import (at_least, at_most, in_box, judge_colours, judge_glyphs, judge_places,
                     judge_samples, judge_singularities, judge_texture, on_ball)
from surfaces import point_array

SAMPLES = "MajorAxis MinorAxis"
#: Released arrays that each port has under any settings, beside those that a judgement reads.
ARRAYS = {
    "vtkAnisotropicEllipseSampler": [SAMPLES, "Metric vtkValidPointMask"],
    "vtkAnisotropicLloydRelax": [SAMPLES + " Magnitude Iterations", "Label vtkValidPointMask"],
    "vtkFieldGlyphs": [SAMPLES + " Normals", "Texture vtkValidPointMask"],
    "vtkFieldSingularities": ["Type Jacobian EigenvaluesReal EigenvaluesImaginary"],
    "vtkPUPsTexture": ["Label", "Label Value"],
    "vtkSampleQuality": ["InteriorCoverage LatticeOrder LowFrequencyPower MajorDensityRatio "
                         "MinorDensityRatio PrincipalFrequency", "Density vtkValidPointMask",
                         "Angle Density Ratio", "Power", "Frequency Power RelativeFrequency"],
    "vtkTextureLayers": ["Texture Layer1Range Legend"],
}


def judge_arrays(algorithm):
    for names, arrays in zip(ARRAYS.get(algorithm.GetClassName(), ()), results_of(algorithm)):
        lacking = set(names.split()) - {key[1] for key, values in arrays.items() if len(values)}
        assert not lacking, f"it lacks {lacking}"


def vectors(*formulas):
    return lambda p: np.stack([each(*np.moveaxis(p, -1, 0)) + 0 * p[..., 0] for each in formulas],
                              -1)


def also(judge, arrays):
    """With point arrays that this filter's settings ask for."""
    def both(result):
        judge(result)
        for name in arrays.split():
            assert result.GetPointData().HasArray(name), f"it lacks {name}"
    return both


def texture(truth, width, degrees, judge=judge_texture):
    def both(result):
        judge(result, truth, degrees)
        at_most(0.1, abs(result.GetDimensions()[0] / width - 1), "the error of the width")
    return both


def version_1_0():
    field = vectors(lambda x, y, z: np.sin(y / 3 + 0.4), lambda x, y, z: np.cos(x / 3),
                    lambda x, y, z: 0)
    square = in_box(field, (0, 0, 0), (20, 20, 0), 0.3, (0, 0, 1))

    def clusters(result):
        """Its preset makes a few large regions, without any input."""
        np.testing.assert_array_equal(result.GetDimensions(), (96, 96, 1))
        labels = point_array(result, "Label").reshape(96, 96)
        at_least(2, len(np.unique(labels)), "the number of labels")
        at_most(0.25, np.mean(np.diff(labels) != 0), "the share of pixels on a border")
        at_least(0.1, point_array(result, "Texture").std(), "the contrast")

    def figures(table):
        found = {key[1]: values[0] for key, values in arrays_of(table).items()}
        at_most(8, abs(found["NumberOfSamples"] - 80), "the error of the count")
        at_most(0.12, abs(found["Coverage"] - 0.5), "the error of Coverage")
        at_most(0, found["OverlapCount"], "OverlapCount")

    samples = also(lambda result: judge_samples(result, square, 80), "v RTData")
    # This LIC has a short kernel with ripples, and the spots are large beside the image.
    return dict(
        LineIntegralConvolution1=also(texture(square, 96, 18), "v RTData"),
        SpotNoiseTexture1=texture(square, 96, 30),
        SteerableTextureSynthesis1=texture(square, 96, 5),
        TexturedStreamlines1=texture(square, 96, 4),
        PUPsTexture1=texture(square, 96, None),
        PUPsTextureSource1=clusters,
        TextureLayers1=texture(square, 96, 18, judge_colours),
        AnisotropicEllipseSampler1=samples,
        AnisotropicLloydRelax1=samples,
        FieldGlyphs1=lambda result: judge_glyphs(result, square, 80),
        SampleQuality1=figures,
        FieldSingularities1=lambda result: judge_singularities(result, square, (-1, -1, 1, 1)))


def version_1_1():
    field = vectors(lambda x, y, z: np.sin(y / 3) + 0.3, lambda x, y, z: np.cos(x / 3),
                    lambda x, y, z: np.sin(x / 4))
    whole, region, inner = (in_box(field, (x0, -y, 0), (x1, y, 0), 0.3, (0, 0, 1))
                            for x0, x1, y in ((-8, 8, 8), (-4, 6, 5), (-2, 6, 5)))
    ball = on_ball(vectors(lambda x, y, z: 1 + y, lambda x, y, z: z, lambda x, y, z: 0), 0.5, 0.02)

    def stresses(truth, count):
        """The tensor is the symmetric part of the field's gradient."""
        def judge(result):
            centres = positions_of(result)
            at_most(0.12, abs(len(centres) / count - 1), "the error of the count")
            judge_places(centres, truth, 7)
            slopes = np.stack([field(centres + step) - field(centres - step)
                               for step in np.eye(3) / 2], -1)
            tensors = (slopes + slopes.transpose(0, 2, 1)) / 2
            np.testing.assert_allclose(np.sort(point_array(result, "PrincipalStresses")),
                                       np.linalg.eigvalsh(tensors), atol=0.02)
            axes = point_array(result, "MajorAxis")
            axes = axes / np.linalg.norm(axes, axis=1, keepdims=True)
            at_most(0.02, np.linalg.norm(np.cross(axes, np.einsum("nij,nj->ni", tensors, axes)),
                                         axis=1).max(), "the long axes' distance from eigenvectors")
        return judge

    def solids(result):
        """One closed shape for each of the sampler's ellipsoids, which reach out of the slice."""
        at_most(4, abs(len(np.unique(point_array(result, "MajorAxis"), axis=0)) - 40),
                "the error of the count")
        at_least(20 * 40, result.GetNumberOfPolys(), "the number of polygons")
        np.testing.assert_allclose(result.GetBounds(), (-8, 8, -8, 8, -1.2, 1.2), atol=0.8)

    return dict(
        LineIntegralConvolution1=also(texture(region, 80, 4), "v RTData"),
        LineIntegralConvolution2=lambda result: judge_texture(result, ball, 11, contrast=0.03),
        LineIntegralConvolution3=texture(whole, 60, 11),
        SpotNoiseTexture1=texture(region, 60, 9),
        SpotNoiseTexture2=texture(whole, 60, 17),
        TextureLayers1=texture(inner, 64, 5, lambda *given: judge_texture(*given, "Color", 0.015)),
        AnisotropicEllipseSampler1=also(lambda result: judge_samples(result, whole, 60, leeway=2.5),
                                        "Fade SampleId"),
        AnisotropicEllipseSampler2=stresses(whole, 40),
        FieldGlyphs1=also(solids, "Color PrincipalStress"),
        PackedGlyphs1=lambda result: judge_glyphs(result, whole, 60),
        PackedGlyphs2=also(stresses(in_box(field, [-8] * 3, [8] * 3, 0.3), 60),
                           "Color GlyphOrientation GlyphRadii GlyphVariant"))


RESULTS = {"1.0.0": version_1_0(), "1.1.0": version_1_1()}
