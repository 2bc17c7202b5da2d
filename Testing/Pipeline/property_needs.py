"""The settings under which each property matters, for test_properties.py.

A table's keys are patterns for a property's name, and later entries add to earlier ones. `values`
are those to try, where the property's choices, or a change to its default, will not do. `input`
and other datasets are named as in property_inputs.py.
"""

import re

EVERY_FILTER = {
    "Field": dict(values=("v", "w", "t", "s")),
    "GradientBlur": dict(Field="s", FieldType="Gradient"),
    "Reverse": dict(values=("Off", "On")),
    "FieldSmoothing": dict(values=(0, 4)),
    "Resolution": dict(values=(30, 36)),
    "Region(Bounds)?": dict(values=[(0, 1, 0, 0.6, 0, 0), (0.1, 0.7, 0.2, 0.9, 0, 0)]),
    "Domain": dict(input="cube", Resolution=14),
    "Plane": dict(input="cube", values=("level", "oblique")),
    "Periodic": dict(values=[(0, 0, 0), (1, 0, 0), (1, 1, 0)]),
    "Mask": dict(MaskThreshold=0.6),
    "MaskThreshold": dict(Mask="s", values=(0.9, 1.2)),
    "Advect|LockScales": dict(input="series"),
    "AdvectionScale": dict(input="series", Advect=1, values=(0.02, 0.04)),
    "LockTimeStep": dict(input="series", LockScales=1, values=(0, 3)),
    "ExemplarDirection|.*Angle": dict(values=(20, 50)),
    ".*Color": dict(values=[(1, 0, 0), (0, 1, 0.5)]),
    ".*File": dict(values=("", "a.png")),
    "InputTexture|Exemplar|Background": dict(values=("nothing", "grey", "colours")),
    "Arrow(Length|Spacing)": dict(Arrows="On", Resolution=96, ArrowLength=10),
    "ArrowLength": dict(values=(10, 14)),
    "SecondField": dict(values=("w", "t")),
    "SecondFieldType": dict(SecondField="t", values=("Tensor Major", "Tensor Minor")),
}

LIC = {
    "Phase|Cycles": dict(Kernel="Ripple"),
    "ReferenceMagnitude": dict(ScaleLengthByMagnitude=1),
    "ZeroVectors": dict(input="still"),
    "MagnitudeWindow": dict(values=[(0, 0), (0.5, 1.5)]),
    "NoiseCutoff": dict(Noise="Butterworth"),
    "Spot.*": dict(Noise="Sparse Spots"),
    "StreakDensity": dict(input="cube", Domain="Volume", Resolution=40, values=(1, 3)),
    "TexturePlacement": dict(InputTexture="grey"),
}

SPOTS = {
    "Shape": dict(SpotImage="grey"),
    "SpotImage": dict(Shape="Image", values=("grey", "colours")),
    "Density|Periodic": dict(Method="Splat", Shape="Ellipse"),
    "Angle": dict(Method="Fourier"),
    "Reverse": dict(Shape="Image", SpotImage="grey"),
    "ScaleSizeBy": dict(Field="d", SizeArray="s", Shape="Ellipse"),
    "SizeArray|ReferenceValue": dict(ScaleSizeBy="Array", SizeArray="s"),
    "Noise(Mean|Deviation)": dict(Contrast="None", Normalize=0),
    "Lock.*": dict(ScaleSizeBy="Magnitude"),
}

OPERATORS = ("Scale", "Shear", "Brightness", "Contrast", "Blur", "Emboss", "Color", "Mix")
SYNTHESIS = {
    "NeighborhoodSize": dict(values=(5, 7)),
    "Neighborhood|Epsilon|EarlyExit": dict(Search="Exhaustive", Exemplar="grey", Resolution=16),
    "Search": dict(Exemplar="grey", Resolution=16),
    "Elongation": dict(Weighting="Elliptical", values=(1.6, 3)),
    "AngleSteps": dict(values=(4, 8)),
    "BlobAngle": dict(Weighting="Blobs"),
    # A sheet has no z, and so Z is left out.
    f"({'|'.join(OPERATORS)})By": dict(values=("Magnitude", "X", "Y", "Curvature")),
    **{f"{name}(Range|Steps)": {name + "By": "X"} for name in OPERATORS},
    "ScaleSteps": dict(values=(2, 4)),
    "Shear.*": dict(Exemplar="grey"),
    "(Low|High)Color": dict(ColorBy="X"),
    "Mix.*": dict(MoreExemplars="Arrows"),
    "Mixing|MoreExemplars": dict(MixBy="X"),
    "(Saddle|Center|Attracting.*|Repelling.*|Wedge|Trisector|HigherOrder)Exemplar":
        dict(input="eddies", SingularityRadius=4),
    "(Wedge|Trisector)Exemplar": dict(Field="t"),
    "HigherOrderExemplar": dict(input="double zero"),
    "SingularityRadius": dict(input="eddies", SaddleExemplar="Arrows", values=(3, 6)),
    "SecondInput": dict(values=("nothing", "eddies"), SecondInputField="v"),
    "SecondInputField": dict(SecondInput="eddies", values=("v", "w")),
    "WeaveEigenvectors": dict(Field="t"),
    "SecondExemplar|.*Strand.*": dict(SecondField="w"),
    "InpaintImage": dict(values=("nothing", "torn")),
    "InpaintMask": dict(InpaintImage="colours"),
    "Temporal.*": dict(input="series", TemporalCoherence=1, Exemplar="grey"),
    "Lock.*": dict(ScaleBy="Magnitude"),
}

PUPS = {
    "Preset": dict(Resolution=64, Radius=0),
    "Radius": dict(values=(4, 6)),
    "(Dark|Light)Color": dict(Preset="Cow", Colored=1),
    "SizeRatio|Density(Range|Array)|Lock.*": dict(Density="Data"),
    "(Density|Reference)Range": dict(values=[(0.2, 1.6), (1, 2)]),
    "RampDirection": dict(Density="Ramp"),
    "Proportion|Widen|LongEdge.*": dict(Preset="Connected Clusters"),
    "Proportion": dict(values=(0.3, 0.6)),
    "LongEdgeFactor": dict(LongEdges="Split", values=(1.1, 1.4)),
    "ClusterSize": dict(Preset="Depth First", values=(3, 6)),
    "ClusterCount": dict(Preset="Round Robin", values=(2, 4)),
    "Iterations": dict(Preset="Fractal", Radius=12, values=(1, 2)),
    "AxisLength": dict(values=(1, 2)),
    "Direction": dict(Orientation="Constant", values=[(1, 0, 0), (1, 2, 0)]),
    "OrientationStrength": dict(Orientation="Field", values=(0.3, 0.9)),
    "Octaves": dict(values=(1, 2)),
    "Antialias": dict(Preset="Cells"),
    "Reference(Array|Range)": dict(Preset="Reference", ReferenceArray="s"),
}

STREAMLINES = {
    "ScaleFactors|Lock.*": dict(ScaleByMagnitude=1),
    "Weave": dict(Field="t", SecondField="w"),
    "WeaveAngle|Second(Pattern|ExemplarFile)|.*StrandColor": dict(Weave="Angle"),
    "SecondField.*": dict(Weave="Second Field"),
}

LAYERS = {
    **{f"Layer{n}.*": {f"Layer{n}Effect": "Color", f"Layer{n}Array": "s"} for n in range(1, 5)},
    r"Layer\dEffect|Blend|TextureOpacity|BackgroundPlacement": dict(Background="colours"),
    r"Layer\dSource|RegionBounds|HighlightStrength": dict(HighlightRegion="Ellipse"),
    r"Layer\dRange": dict(values=[(0.2, 1.6), (1, 2)]),
    "TextureRange": dict(values=[(0, 1), (0.2, 0.7)]),
    "Arrows": dict(feeder=dict(Arrows="On", ArrowLength=8)),
    "BlurWidth": dict(Layer2Effect="Blur"),
    "BumpHeight|LightAngle": dict(Layer2Effect="Bump"),
    "Field": dict(values=("v", "w")),
    "DerivativeBlur": dict(values=(0, 2)),
    "DerivativeBlur|Field(Smoothing)?|GradientBlur|Periodic|Reverse": dict(Layer1Source="Curl"),
    "HighlightSingularities|SingularityRadius": dict(HighlightSingularities=1, SingularityRadius=4),
    "SingularityRadius": dict(values=(3, 6)),
    "CustomColors": dict(values=("", "linear 0 2 ff0000 0000ff")),
}

PACKING = {
    "MetricType": dict(Field="d", values=("Metric", "Tensor", "Stress", "Stress Magnitude")),
    "Exponent|MaxAnisotropy|MinAnisotropy|WholeTensor": dict(Field="d"),
    "MaxAnisotropy|MaxSizeRatio": dict(values=(1.1, 8)),
    "MinAnisotropy": dict(values=(0, 0.6)),
    "Tolerance": dict(RelaxIterations=6, values=(0, 0.5)),
    "CandidateDensity": dict(FillGaps=0, values=(1, 8)),
    "NumberOfSamples": dict(values=(20, 40)),
    "Segments": dict(Shape="Ellipse"),
    "TargetCoverage": dict(values=(0.25, 0.4)),
    "MinMagnitude": dict(values=(0, 0.5)),
    "ShowPart": dict(input="cube", Domain="Surface"),
    "Emphasize": dict(Field="t"),
    "Shape": dict(input="cube", Field="d", Domain="Volume", Resolution=14, Instancing="Off"),
    "Sharpness": dict(Field="d", Shape="Superquadric"),
    "Instancing": dict(input="cube", Domain="Volume", Resolution=14),
}

RELAX = {
    "TargetCoverage": dict(values=(0, 0.7)),
    "Metric": dict(values=("metric", "torn metric"), Scale=0),
    "MetricArray": dict(Metric="metric", Scale=0, values=("Metric", "d")),
}

ZEROS = {
    "CenterTolerance": dict(values=(0.02, 0.9)),
    "MergeDistance": dict(values=(1.5, 8)),
    "NoiseFloor": dict(values=(0, 0.5)),
}

TABLES = {
    "LineIntegralConvolution": [LIC], "SpotNoiseTexture": [SPOTS], "PUPsTexture": [PUPS],
    "SteerableTextureSynthesis": [SYNTHESIS], "TexturedStreamlines": [STREAMLINES],
    "TextureLayers": [LAYERS], "AnisotropicEllipseSampler": [PACKING], "FieldGlyphs": [PACKING],
    "PackedGlyphs": [PACKING], "AnisotropicLloydRelax": [PACKING, RELAX], "SampleQuality": [RELAX],
    "FieldSingularities": [ZEROS],
}


def needs_of(filter_name, name):
    needs = {}
    for table in (EVERY_FILTER, *TABLES.get(filter_name, ())):
        for pattern, settings in table.items():
            needs.update(settings if re.fullmatch(pattern, name) else {})
    return needs
