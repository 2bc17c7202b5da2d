"""Each property of each filter changes the result, and each of its choices gives another one.

The properties come from the XML, so a new one is tried unasked. If it matters only together with
other settings, those go into property_needs.py. Each technique's own test measures what they do.
"""

import functools
import itertools
import re
import unittest
import zlib

import numpy as np

import support
from fieldtextures.engine.proxies import PROXIES, Kind
from filters import CLASSES, FEEDERS, chain, listen, results_of, said_by, set_property, use_threads
from property_inputs import INPUTS
from property_needs import needs_of

#: These say how to read an input or a view, in code that all filters share. test_inputs.py,
#: test_basis.py, test_no_data.py, test_points.py and test_follow_view.py measure what they do.
ELSEWHERE = re.compile("[XYZ]Column|FieldType|Component[XYZ]|AngleUnits|Basis.*|TensorOrder|"
                       "GapWidth|(Detect)?FillValue|FollowView")

#: Settings that keep a filter's runs small. `input` names what it, or its feeder, is given.
USUAL = dict(input="square", Field="v", Resolution=32, NumberOfSamples=24, RelaxIterations=2)
OWN = {
    "LineIntegralConvolution": dict(Length=6), "SpotNoiseTexture": dict(Size=(7, 3)),
    "TexturedStreamlines": dict(Spacing=7),
    "SteerableTextureSynthesis": dict(Resolution=28, AngleSteps=4, ScaleSteps=2),
    "PUPsTexture": dict(Preset="Noise", Radius=5), "FieldSingularities": dict(input="eddies"),
    "TextureLayers": dict(input="eddies", PassArrays=1),
}


@functools.cache
def properties_of(name):
    return {each.name: each for each in PROXIES[name].properties.values()}


def assign(algorithm, key, value):
    """To the filter if it has that property, and else to its feeder if that has."""
    each = properties_of(algorithm.GetClassName()[3:]).get(key)
    value = INPUTS.get(value, value) if isinstance(value, str) else value
    if each is None:
        if hasattr(algorithm, "feeder"):
            assign(algorithm.feeder, key, value)
    elif each.kind is Kind.INPUT:
        algorithm.SetInputDataObject(each.port, value)
    elif each.kind is Kind.PLANE:
        algorithm.SetPlane(value)
    else:
        if each.clearing_command:
            getattr(algorithm, each.clearing_command)()
        set_property(algorithm, each, value)


def build(name, settings):
    """Returns the filter, and the list that its errors go to."""
    settings = {**USUAL, **OWN.get(name, {}), **settings}
    algorithm = chain("vtk" + name, INPUTS[settings["input"]])
    for each in (algorithm, getattr(algorithm, "feeder", algorithm)):
        each.AddObserver("TextEvent", lambda *_: None)
    for key, value in settings.items():
        assign(algorithm, key, value)
        if key in ("Field", "Resolution", "PassArrays") and "vtk" + name in FEEDERS:
            assign(algorithm.feeder, key, value)
    for key, value in settings.get("feeder", {}).items():
        assign(algorithm.feeder, key, value)
    return algorithm, listen(algorithm)


def values_for(each):
    """Auto is left out, as it is one of the other choices."""
    if each.choices:
        return [choice for choice in each.choices if choice != "Auto"]
    if each.kind is Kind.ARRAY:
        return ["s", "r"]
    if each.kind is Kind.FLAG:
        return [0, 1]
    if each.kind not in (Kind.REAL, Kind.INTEGER):
        return ["", "Arrows"]
    usual = np.array(each.defaults, float)
    return [usual, usual + 1 if each.kind is Kind.INTEGER else 0.6 * usual + 0.5 * (usual <= 0)]


def outcome(algorithm):
    """Something to compare within this run; nothing is recorded."""
    algorithm.UpdateTimeStep(1.5)
    return algorithm.GetLastError() or {
        (port, key): zlib.crc32(values.tobytes())
        for port, arrays in enumerate(results_of(algorithm)) for key, values in arrays.items()}


class Properties(unittest.TestCase):
    def check(self, name, each):
        needs = needs_of(name, each.name)
        values = needs.pop("values", None) or values_for(each)
        algorithm, errors = build(name, needs)
        results = []
        for value in values:
            assign(algorithm, each.name, value)
            results.append(outcome(algorithm))
            self.assertEqual(errors, [], value)
        for (one, first), (other, second) in itertools.combinations(zip(values, results), 2):
            self.assertFalse(first == second, f"{one} and {other} give the same")
        fresh, _ = build(name, needs)
        assign(fresh, each.name, values[-1])
        self.assertTrue(outcome(fresh) == results[-1], "the earlier values have left a trace")

    def test_each_value_gives_its_own_result_whatever_came_before(self):
        for name in (each[3:] for each in CLASSES):
            for key, each in properties_of(name).items():
                # PUPs have no sense of direction, and warn of that.
                if not ELSEWHERE.fullmatch(key) and (name, key) != ("PUPsTexture", "Reverse"):
                    with self.subTest(f"{name}.{key}"):
                        self.check(name, each)


#: A filter, its settings, and words of the one error that they give.
REFUSALS = [
    ("LineIntegralConvolution", dict(input="bare", Field=""), "no named numeric array"),
    ("LineIntegralConvolution", dict(Field="s", FieldType="Vector"), "but a vector has"),
    ("LineIntegralConvolution", dict(Field="s", FieldType="Tensor Major"), "but a tensor has"),
    ("LineIntegralConvolution", dict(FieldType="Components", ComponentX="s"), "ComponentY"),
    ("LineIntegralConvolution", dict(Length=-1), "Length"),
    ("LineIntegralConvolution", dict(Passes=99), "Passes"),
    ("SpotNoiseTexture", dict(Size=(600, 1)), "Size"),
    ("SpotNoiseTexture", dict(ScaleSizeBy="Eigenvalues"), "no eigenvalues"),
    ("SpotNoiseTexture", dict(Shape="Image"), "SpotImage"),
    ("SpotNoiseTexture", dict(input="nothing"), "no input"),
    ("SteerableTextureSynthesis", dict(NeighborhoodSize=4), "odd"),
    ("SteerableTextureSynthesis", dict(ExemplarFile="absent.png"), "absent.png"),
    ("SteerableTextureSynthesis", dict(SecondInput="elsewhere"), "do not overlap"),
    ("PUPsTexture", dict(input="nothing", Preset="Field Cells"), "needs an input"),
    ("PUPsTexture", dict(Radius=0.5), "Radius"),
    ("PUPsTexture", dict(input="collinear", Values="s"), "collinear"),
    ("TexturedStreamlines", dict(Spacing=1), "Spacing"),
    ("TexturedStreamlines", dict(Weave="Second Field"), "SecondField"),
    ("TextureLayers", dict(Layer1Source="Array"), "Layer1Array"),
    ("TextureLayers", dict(Layer1Source="Highlight"), "nothing is highlighted"),
    ("TextureLayers", dict(Layer2Effect="Opacity"), "Background"),
    ("TextureLayers", dict(Layer1Source="Curl", PassArrays=0, Field=""), "PassArrays"),
    ("AnisotropicEllipseSampler", dict(MaxSizeRatio=0), "MaxSizeRatio"),
    ("AnisotropicEllipseSampler", dict(Field="t", MetricType="Image"), "grey or colour"),
    ("AnisotropicLloydRelax", dict(Metric="nothing"), "Metric"),
    ("FieldGlyphs", dict(GlyphScale=-1), "GlyphScale"),
]
#: The same for every filter that takes a field.
FAULTS = [
    (dict(Field="absent"), 'no array "absent"'), (dict(Resolution=-5), "Resolution"),
    (dict(input="empty"), "empty"), (dict(input="line"), "empty|line"),
    (dict(input="cube", Plane="above"), "misses"),
]


class Refusals(unittest.TestCase):
    def test_each_is_one_error_that_names_its_cause_and_leaves_no_result(self):
        on_fields = [name[3:] for name in CLASSES if name not in FEEDERS]
        for name, settings, words in REFUSALS + [(name, *fault) for name in on_fields
                                                 for fault in FAULTS]:
            with self.subTest(name, **settings):
                if name == "PUPsTexture":
                    settings = {"Orientation": "Field", **settings}
                algorithm, errors = build(name, settings)
                algorithm.Update()
                self.assertEqual(len(errors), 1)
                self.assertRegex(errors[0], words)
                self.assertEqual(algorithm.GetOutputDataObject(0).GetNumberOfPoints(), 0)

    def test_a_field_without_values_or_directions_warns_of_a_blank_result(self):
        for name, blank in itertools.product(
                ("LineIntegralConvolution", "SpotNoiseTexture", "SteerableTextureSynthesis",
                 "TexturedStreamlines"), ("zeros", "all missing")):
            with self.subTest(name, input=blank):
                algorithm, errors = build(name, dict(input=blank))
                self.assertIn("blank", "".join(said_by(algorithm)[2]))
                self.assertEqual(errors, [])


if __name__ == "__main__":
    # These runs are too small to gain from more.
    use_threads(1)
    support.main()
