"""The cases that test_outputs.py records. Their names read `filter/input/properties`."""

import itertools
import tempfile
import re

import numpy as np
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING

import fieldtextures
import output_inputs as inputs
from datasets import flow, image, packed, plane
from fieldtextures.engine.proxies import PROXIES
from fieldtextures.engine.techniques import TECHNIQUES
from output_inputs import DATASETS, SERIES, add, colours, height, picture, square

#: Each takes a list for messages, and yields its last filter after each update.
CASES = {}

# These keep the cases small, and give them enough features to tell one setting from another.
USUAL = {
    "lic": dict(Field="v", Resolution=48, Length=6),
    "spot_noise": dict(Field="v", Resolution=48, Size=(7, 3)),
    "synthesis": dict(Field="v", Resolution=40),
    "pups": dict(Field="v", Resolution=64, Radius=6, Preset="Noise"),
    "streamlines": dict(Field="v", Resolution=64, Spacing=7),
    "ellipses": dict(Field="v", Resolution=48, NumberOfSamples=50, RelaxIterations=2),
    "singularities": dict(Field="v", Resolution=48),
    "layers": {}, "relax": dict(Resolution=48, Iterations=2), "glyphs": dict(Resolution=64),
    "quality": dict(Resolution=48),
}
ON_FIELDS = [name for name in USUAL if "Field" in USUAL[name]]
TEXTURES = ON_FIELDS[:5]

# Inputs by name. A property that takes a dataset, a plane or a file is given a name from here.
NAMED = {
    **DATASETS, **SERIES,
    "nothing": None,
    "eddies": add(image((33, 29, 1)), v=inputs.eddies, t=inputs.stress, s=height, w=flow),
    "still": square(v=lambda p: flow(p) * ~inputs.in_hole(p)[:, None], s=height),
    "double zero": square(v=lambda p: np.c_[(p[:, 0] - 0.51)**2 - (p[:, 1] - 0.47)**2,
                                            2 * (p[:, 0] - 0.51) * (p[:, 1] - 0.47)]),
    "metric": square(Metric=lambda p: 2000 * packed("xx yy xy", inputs.solid_tensor)(p), s=height),
    "metric with hole": square(Metric=lambda p: np.where(
        inputs.in_hole(p)[:, None], np.nan, [1500, 4000, 500])),
    "grey": picture(lambda p: height(3 * p) / 3),
    "bytes": picture(lambda p: colours(3 * p)[:, 0]),
    "rgb": picture(lambda p: colours(2 * p)),
    "rgba": picture(lambda p: np.c_[colours(2 * p), np.uint8(255 * ~inputs.in_hole(p))]),
    "torn": picture(lambda p: np.where(inputs.in_hole(p), np.nan, height(4 * p) / 3), (40, 40, 1)),
    "solid grey": picture(height, (7, 6, 5)),
    "photo": square(v=colours),
    "cloud": inputs.cloud(),
    "bare cloud": inputs.cloud(vertices=False),
    "solid cloud": inputs.cloud(scale=(1, 0.8, 0.5)),
    "collinear": inputs.cloud(scale=(1, 0, 0)),
    "two points": inputs.cloud(2),
    "foreign": inputs.ellipses(),
    "tilted foreign": inputs.ellipses(np.array([[0.8, 0, 0.6], [0, 1, 0], [-0.6, 0, 0.8]])),
    "oblique": plane((0.2, 0.3, 1), (0.5, 0.5, 0.4)),
}
FOLDER = tempfile.TemporaryDirectory()
NAMED["rgb.png"] = FOLDER.name + "/rgb.png"
fieldtextures.write_png(add(image((24, 20, 1)), Color=colours), NAMED["rgb.png"])


def choices(technique, name):
    return next((each.choices for each in PROXIES[TECHNIQUES[technique].name].properties.values()
                 if each.name == name), {})


def assign(algorithm, technique, properties):
    for key, value in properties.items():
        if isinstance(value, str):
            value = choices(technique, key).get(value, NAMED.get(value, value))
        if key == "MoreExemplars":
            for exemplar in value:
                algorithm.AddExemplar(exemplar)
        elif key == "Metric":
            algorithm.SetInputDataObject(1, value)
        else:
            getattr(algorithm, "Set" + key + "Data" * hasattr(algorithm, f"Set{key}Data"))(value)


def build(technique, source, properties, messages):
    """`source` is a name, or the arguments that build a filter upstream."""
    @calldata_type(VTK_STRING)
    def note(_, event, text):
        # Without the source line and the object that it came from.
        messages.append(f"{event}: " + re.sub(r"(?s)^.*?\(0x[0-9a-f]+\): ", "", text).strip())

    algorithm = getattr(fieldtextures, TECHNIQUES[technique].proxy.class_name)()
    algorithm.AddObserver("ErrorEvent", note)
    algorithm.AddObserver("WarningEvent", note)
    algorithm.AddObserver("TextEvent", lambda *_: None)
    if isinstance(source, tuple):
        feeder = build(*source, messages)
        ports = 2 if technique in ("relax", "quality") and source[0] == "ellipses" else 1
        for port in range(ports):
            algorithm.SetInputConnection(port, feeder.GetOutputPort(port))
    elif source in SERIES:
        # An earlier case may have left it at another time.
        SERIES[source].UpdateTimeStep(0)
        algorithm.SetInputConnection(SERIES[source].GetOutputPort())
    else:
        algorithm.SetInputDataObject(NAMED[source])
    assign(algorithm, technique, {**USUAL[technique], **properties})
    return algorithm


def title(technique, source, properties):
    return "/".join(filter(None, [
        technique, source if isinstance(source, str) else f"({title(*source)})",
        ",".join(f"{key}={value}".replace(", ", " ") for key, value in properties.items()
                 if not hasattr(value, "IsA"))]))


def case(technique, source, pieces=0, times=(), then=(), **properties):
    """One case. It updates each of `pieces` or `times`, or the whole, and again after `then`."""
    def updates(messages):
        algorithm = build(technique, source, properties, messages)
        for piece in range(pieces):
            algorithm.UpdatePiece(piece, pieces, 0)
            yield algorithm
        for time in times:
            algorithm.UpdateTimeStep(time)
            yield algorithm
        for change in () if pieces or times else ({}, *then):
            assign(algorithm, technique, change)
            algorithm.UpdateWholeExtent()
            yield algorithm

    how = dict(pieces=pieces, times=times, then=" ".join(map(",".join, then)))
    CASES[title(technique, source, {**properties, **{k: v for k, v in how.items() if v}})] = updates


def cross(technique, source, *names, **properties):
    """A case for each combination of the named properties' choices."""
    for chosen in itertools.product(*(choices(technique, name) for name in names)):
        case(technique, source, **properties, **dict(zip(names, chosen)))


def vary(technique, source, base=None, **changes):
    """A case for `base`, and one for each change to it. `...` stands for each choice."""
    base = base or {}
    case(technique, source, **base)
    for key, value in changes.items():
        for each in choices(technique, key) if value is ... else [value]:
            case(technique, source, **{**base, key: each})


def lic_of(source, **properties):
    return "lic", source, {"PassArrays": 1, **properties}


def samples_of(source, **properties):
    return "ellipses", source, properties


def every_input():
    for name in DATASETS:
        case("lic", name, PassArrays=1)
        case("ellipses", name, PassArrays=1)
        if name.startswith("solid"):
            case("lic", name, Plane="oblique", PassArrays=1)
            case("lic", name, Domain="Volume", Resolution=14, PassArrays=1)
        if "globe" not in name and name != "amr":
            case("lic", name, Field="t")
            case("singularities", name, Field="s", GradientBlur=0)
        if "image" in name and "blocks" not in name:
            case("lic", name, Resolution=0, PassArrays=1)
    for name, data, properties in (*inputs.missing_data(), *inputs.encodings(), *inputs.faults()):
        NAMED[name] = data
        case("lic", name, **properties)
        if "mesh" not in name:
            case("ellipses", name, **properties)
        if name.endswith("solid"):
            case("lic", name, Domain="Volume", Resolution=14, **properties)
    for name in ("offset image", "turned image", "annulus cells", "solid tetrahedra", "amr",
                 "globe", "hole", "zeros", "all missing", "empty", "absent array"):
        for technique in ("spot_noise", "synthesis", "streamlines", "singularities"):
            case(technique, name)
        case("pups", name, Preset="Field Cells")
        case("layers", lic_of(name), Layer1Source="Curl")
        for technique in ("relax", "glyphs", "quality"):
            case(technique, samples_of(name))


def shared_properties():
    for technique in ON_FIELDS:
        vary(technique, "eddies", Periodic=(1, 1, 0), Field="t", Resolution=0)
        case(technique, "eddies", Mask="s", MaskThreshold=1.1)
        case(technique, "globe", Periodic=(1, 0, 0), Resolution=90)
        case(technique, "solid image", Plane="oblique")
        case(technique, "solid image", Domain=1, Resolution=12)
        case(technique, "triangles", then=(dict(Seed=2), dict(Field="t"), dict(Resolution=33)))
        case(technique, "eddies", pieces=3)
        for name in SERIES:
            case(technique, name, times=(2, 0, 1, 3))
    for technique in TEXTURES:
        vary(technique, "hole", Contrast=..., Seed=7, PassArrays=1, Resolution=300)
        case(technique, "annulus", pieces=4, PassArrays=1)
        case(technique, "fine image", pieces=3, Periodic=(1, 0, 0), Resolution=0, Contrast="None")
    for name, lock in itertools.product(SERIES, ({}, dict(LockScales=1, LockTimeStep=3))):
        timed = dict(times=(2, 0, 1), **lock)
        case("lic", name, ScaleLengthByMagnitude=1, **timed)
        case("spot_noise", name, ScaleSizeBy="Magnitude", **timed)
        case("synthesis", name, ScaleBy="Magnitude", TemporalCoherence=1, **timed)
        case("pups", name, Preset="Field Cells", **timed)
        case("streamlines", name, ScaleByMagnitude=1, **timed)
        case("ellipses", name, **timed)
        case("layers", lic_of(name), Layer2Effect="Bump", Layer2Source="Curl", **timed)
    for name, technique in itertools.product(SERIES, ("relax", "glyphs", "quality")):
        case(technique, samples_of(name, LockScales=1), times=(2, 1))


def line_integral_convolution():
    for method in choices("lic", "Method"):
        base = dict(Method=method)
        vary("lic", "still", base, Kernel=..., ZeroVectors=..., Passes=2, Normalization="Fixed",
             ScaleLengthByMagnitude=1, MagnitudeWindow=(0.5, 1.5), Length=0, Periodic=(1, 1, 0),
             InputTexture="rgb", Resolution=530)
        vary("lic", "solid image", dict(base, Domain="Volume", Resolution=20), Field="t", Passes=2,
             Periodic=(1, 0, 1), InputTexture="solid grey", Noise="Sparse Spots", pieces=2)
        vary("lic", "hole", base, Field="t", Length=70, Normalization="Fixed")
    vary("lic", "image", dict(Kernel="Ripple"), Phase=1, Cycles=1.5, Length=-1, Passes=99)
    vary("lic", "image", dict(ScaleLengthByMagnitude=1), ReferenceMagnitude=0.7, pieces=2)
    cross("lic", "image", "Noise", NoiseCutoff=0.1, SpotSize=2, SpotDensity=0.1)
    cross("lic", "image", "Noise", Periodic=(1, 1, 0))
    for texture in ("grey", "bytes", "rgba", "torn", "photo"):
        cross("lic", "image", "TexturePlacement", InputTexture=texture, Contrast="None")


def spot_noise():
    cross("spot_noise", "still", "Method", "Shape", SpotImage="grey")
    for method in choices("spot_noise", "Method"):
        base = dict(Method=method, Shape="Ellipse")
        vary("spot_noise", "hole", base, Noise="Uniform", Borders="Linear", Normalize=0, Angle=30,
             Density=0.2, Periodic=(1, 1, 0), Size=(30, 0.5), pieces=3, Resolution=135,
             ScaleSizeBy="Magnitude")
        case("spot_noise", "image", **base, Contrast="None", NoiseMean=0.5, NoiseDeviation=1)
        case("spot_noise", "image", **base, Field="t", ScaleSizeBy="Eigenvalues")
    vary("spot_noise", "eddies", dict(Shape="Ellipse", ScaleSizeBy="Array", SizeArray="s"),
         SizeArray="v", ReferenceValue=1, Size=(600, 1), ScaleSizeBy="Eigenvalues")
    vary("spot_noise", "image", dict(Shape="Image"), SpotImage="rgb")
    vary("spot_noise", "nothing", Method="Fourier")


def synthesis():
    vary("synthesis", "eddies", Pattern=..., Weighting=..., Elongation=2.5, NeighborhoodSize=4,
         BilateralRange=0.2, Levels=2, Passes=1, AngleSteps=8, Bend=0, Smoothing=4,
         ExemplarDirection=30, ExemplarScale=0.5, ExemplarFile="rgb.png", ScaleBy=...,
         SecondField="w", SecondInput="triangles", InpaintImage="torn")
    case("synthesis", "eddies", ExemplarFile="absent.png")
    for exemplar in ("grey", "bytes", "rgba", "torn"):
        case("synthesis", "eddies", Exemplar=exemplar)
    vary("synthesis", "eddies", dict(Exemplar="rgb"), Border=..., NeighborhoodSize=11,
         ExemplarScale=2, ColorBy="X")
    vary("synthesis", "hole", dict(Search="Exhaustive", Exemplar="bytes", Resolution=24),
         Neighborhood="Causal", Weighting=..., Epsilon=0.5, EarlyExit=0.1, BilateralRange=0.2,
         Exemplar="rgb", ScaleBy="Magnitude", Periodic=(1, 1, 0), InpaintImage="torn", pieces=2)
    case("synthesis", "eddies", Weighting="Blobs", BlobAngle=40)
    case("synthesis", "eddies", ScaleBy="X", ScaleSteps=3)
    for operator in ("Scale", "Shear", "Brightness", "Contrast", "Blur", "Emboss"):
        case("synthesis", "eddies", Exemplar="bytes", **{operator + "By": "Magnitude"})
        case("synthesis", "eddies", Exemplar="bytes",
             **{operator + "Array": "s", operator + "Range": (0.9, 0.5)})
    case("synthesis", "eddies", ColorArray="s", LowColor=(1, 0, 0), HighColor=(0, 1, 0.5))
    vary("synthesis", "eddies", dict(MoreExemplars=("Arrows", "Bricks")), Mixing="Blend",
         MixArray="s", MixBy="Y")
    marks = dict(SaddleExemplar="Bricks", CenterExemplar="Arrows", AttractingNodeExemplar="Ramps",
                 RepellingNodeExemplar="Fabric", AttractingFocusExemplar="Streamlets",
                 RepellingFocusExemplar="Ramps", SingularityRadius=6)
    vary("synthesis", "eddies", marks, pieces=2, Periodic=(1, 1, 0))
    case("synthesis", "double zero", HigherOrderExemplar="Bricks", SingularityRadius=9)
    case("synthesis", "eddies", Field="t", WedgeExemplar="Arrows", TrisectorExemplar="Bricks",
         SingularityRadius=6)
    vary("synthesis", "eddies", dict(Field="t", WeaveEigenvectors=1), SecondExemplar="Fabric",
         StrandSpacing=8, StrandWidth=0.4, StrandColor=(1, 0, 0), SecondStrandColor=(0, 1, 0))
    case("synthesis", "eddies", SecondField="s", SecondFieldType="Gradient")
    vary("synthesis", "eddies", dict(SecondInput="annulus", SecondInputField="t"),
         SecondInput="offset image")
    case("synthesis", "eddies", InpaintImage="rgb", InpaintMask="s")
    vary("synthesis", "solid image", dict(Domain="Volume", Resolution=16), Field="t",
         Exemplar="rgb", ScaleBy="Z", pieces=2)
    vary("synthesis", "image series", dict(TemporalCoherence=1, Exemplar="bytes", Resolution=24,
                                           times=(0, 1, 2)), TemporalWeight=3, Search="Exhaustive")


def pups():
    cross("pups", "nothing", "Preset", Radius=0, Resolution=128)
    cross("pups", "hole", "Preset", Radius=9, Colored=1)
    cross("pups", "nothing", "Preset", Radius=9, Periodic=(1, 1, 0))
    vary("pups", "image", Mode=..., Placement=..., Density=..., Assignment=..., Orientation=...,
         AxisLength=2, Octaves=3, Turbulence=1, Values="s", DensityArray="s", ReferenceArray="s",
         Radius=0.5)
    vary("pups", "image", dict(Preset="Cells"), Antialias=0, OrientationStrength=0.9, pieces=3)
    vary("pups", "image", dict(Preset="Field Cells"), Field="t", SizeRatio=2, DensityRange=(2, 0))
    case("pups", "image", Orientation="Constant", Direction=(1, 2, 0))
    cross("pups", "image", "RampDirection", Preset="Label Ramp", Density="Ramp")
    vary("pups", "image", dict(Preset="Connected Clusters"), LongEdges=..., Proportion=0.3, Widen=1)
    case("pups", "image", Preset="Connected Clusters", LongEdges="Split", LongEdgeFactor=1.4)
    vary("pups", "image", dict(Preset="Round Robin"), ClusterCount=3, Widen=1)
    case("pups", "image", Preset="Depth First", ClusterSize=4, Colored=1, DarkColor=(0, 0, 1),
         LightColor=(1, 1, 0))
    vary("pups", "image", dict(Preset="Fractal", ReferenceArray="s"), Iterations=2,
         ReferenceRange=(1, 2))
    vary("pups", "photo", Values="v", Preset="Reference")
    vary("pups", "cloud", dict(Values="s", Contrast="None"), Mode="Cellular", Values="zone",
         Mask="zone", Periodic=(1, 1, 0), Orientation="Field", PassArrays=1, pieces=2)
    case("pups", "cloud", Values="colour")
    case("pups", "cloud", Values="v", Colored=1)
    cross("pups", "cloud", "Assignment")
    for name in ("bare cloud", "solid cloud", "tilted foreign", "collinear", "two points",
                 "triangles", "blocks", "pixels cells"):
        case("pups", name, Values="s")
    case("pups", "solid cloud", Values="s", Plane="oblique")
    case("pups", "growing series", Values="s", times=(0, 2))


def streamlines():
    vary("streamlines", "eddies", Pattern=..., Thickness=1.4, Outline=0, ClosestApproach=0.3,
         GapTone=0.5, TransparentGaps=1, TextureScale=2, ScaleArray="s", RandomOffsets=0, Spacing=1,
         Exemplar="rgb", ExemplarFile="rgb.png", ExemplarDirection=40, Weave=...)
    case("streamlines", "still", Exemplar="grey", ScaleByMagnitude=1, ScaleFactors=(1, 3))
    vary("streamlines", "eddies", dict(Weave="Angle"), WeaveAngle=50, SecondPattern="Arrows",
         SecondExemplarFile="rgb.png", StrandColor=(1, 0, 0), SecondStrandColor=(0, 1, 0),
         Field="t", Periodic=(1, 1, 0))
    vary("streamlines", "eddies", dict(Weave="Second Field", SecondField="t"), SecondField="w",
         SecondFieldType="Tensor Minor", pieces=2)


def singularities():
    for field in ("v", "t", "s"):
        vary("singularities", "eddies", dict(Field=field), CenterTolerance=0.5, MergeDistance=8,
             NoiseFloor=0.5, Resolution=200)
    for name in ("still", "double zero", "triangles"):
        vary("singularities", name, Resolution=200, FieldType="Undirected")


def layers():
    texture = lic_of("eddies")
    cross("layers", texture, "Layer1Effect", "Layer1Source", Layer1Array="s",
          HighlightRegion="Ellipse", Background="grey")
    vary("layers", texture, Layer1ColorMap=..., Layer1Opacity=0.5, Layer1Range=(0.2, 0.6),
         Layer1Invert=1, Layer1Array="w", TextureStrength=1, TextureRange=(0.2, 0.7),
         Resolution=70, Layer1Source="Array")
    vary("layers", texture, dict(Layer2Effect="Blur", Layer3Effect="Bump", Layer3Source="Curl",
                                 Layer4Effect="Color", Layer4Array="s", Layer4Opacity=0.4),
         BlurWidth=2, BumpHeight=9, LightAngle=20, DerivativeBlur=3, Periodic=(1, 1, 0), pieces=3)
    case("layers", texture, HighlightRegion="Box", RegionBounds=(0.1, 0.5, 0.2, 0.9, 0, 0),
         HighlightStrength=0.9)
    vary("layers", texture, dict(HighlightSingularities=1, SingularityRadius=5), Field="t",
         Periodic=(1, 1, 0), pieces=2)
    vary("layers", lic_of("hole"), dict(Background="rgb"), Blend=..., BackgroundPlacement=...,
         TextureOpacity=0.3, Background="photo", Layer2Effect="Opacity")
    vary("layers", lic_of("solid image", Domain="Volume", Resolution=14), Layer1Source=...,
         Layer2Effect=..., HighlightRegion="Ellipse")
    for source in (lic_of("image", PassArrays=0), lic_of("image", InputTexture="rgb"), "grey",
                   "rgb", ("layers", texture, {}), ("pups", "nothing", {})):
        vary("layers", source, Layer1Source="Curl")


def packing():
    vary("ellipses", "image", Traversal=..., Centroid=..., Scale=0.02, Elongation=6, Seed=3,
         MaxAnisotropy=1.5, RelaxIterations=0, TargetCoverage=0.7, PreventOverlap=0, Tolerance=0.3,
         KeepInside=0, FillGaps=0, CandidateDensity=9, NumberOfSamples=3000, MaxSizeRatio=0)
    for field in ("v", "t", "s"):
        cross("ellipses", "image", "MetricType", Field=field)
    vary("ellipses", "image", dict(Field="t"), Exponent=0.25, MaxSizeRatio=1.1)
    vary("ellipses", "metric", dict(Field="Metric"), Scale=2, Resolution=200)
    case("ellipses", "eddies", Field="t", MetricType="Tensor")
    case("ellipses", "image", RelaxIterations=6, NumberOfSamples=400)
    options = dict(Iterations=6, Tolerance=0.3, Centroid=..., PreventOverlap=0, TargetCoverage=0.7,
                   Scale=0, KeepInside=0, Periodic=(1, 1, 0), Resolution=0)
    vary("relax", samples_of("hole", PassArrays=1, RelaxIterations=0), **options)
    vary("relax", "cloud", dict(Metric="metric"), **options)
    for name in ("cloud", "bare cloud", "solid cloud", "two points", "foreign", "triangles"):
        vary("relax", name, Metric="metric with hole")
    vary("relax", "foreign", dict(Metric="image", MetricArray="t", Scale=0), MetricArray="s",
         TargetCoverage=0.6)
    for source in (samples_of("image", Field="t"), samples_of("photo"), "foreign"):
        cross("glyphs", source, "Shape", "Coloring")
    vary("glyphs", samples_of("image", Field="t"), dict(Shape="Superquadric"), GlyphScale=1.4,
         Sharpness=1, Segments=8, Resolution=0, pieces=2)
    for source in (samples_of("image", Periodic=(1, 1, 0)), samples_of("eddies", Field="t"),
                   ("relax", samples_of("hole"), {}), "foreign", "tilted foreign", "cloud"):
        vary("glyphs", source, Shape="Arrow", GlyphScale=-1)
        vary("quality", source, Blur=2)
    case("quality", "foreign", Metric="metric with hole")
    case("quality", samples_of("image", NumberOfSamples=1500))


for group in (every_input, shared_properties, line_integral_convolution, spot_noise, synthesis,
              pups, streamlines, singularities, layers, packing):
    group()
