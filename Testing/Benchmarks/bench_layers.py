"""Texture layers beside LIC; streamlines and singularities beside VTK's own filters."""

import numpy as np
from vtkmodules.vtkFiltersFlowPaths import vtkEvenlySpacedStreamlines2D, vtkVectorFieldTopology

from fieldtextures import vtkFieldSingularities as Singularities
from fieldtextures import vtkTexturedStreamlines as Streamlines
from fieldtextures import vtkTextureLayers as Layers
from harness import heading, peak_bytes, report, seconds, update
from harness import one_pass_lic as Lic
from measures import cellular_flow, flow_image

SIZE = 2048


def layers():
    heading(f"Texture layers, {SIZE}²")
    image = flow_image(*cellular_flow(SIZE))
    lic = seconds(lambda: update(Lic, image, Resolution=SIZE), 7)
    texture = update(Lic, image, Resolution=SIZE, PassArrays=True).GetOutput()

    def cost(repeats=3, **properties):
        return seconds(lambda: update(Layers, texture, **properties), repeats) / lic

    report("Default LIC", lic, " s")
    report("Default layers over default LIC", cost(7), "×", at_most=1)
    report("Colour, brightness, contrast and bump, over default LIC",
           cost(Layer2Effect=Layers.EFFECT_BRIGHTNESS, Layer3Effect=Layers.EFFECT_CONTRAST,
                Layer4Effect=Layers.EFFECT_BUMP), "×")
    report("Colour by curl, over default LIC", cost(Layer1Source=Layers.SOURCE_CURL), "×")
    report("Colour and blur, over default LIC", cost(Layer2Effect=Layers.EFFECT_BLUR), "×")
    report("Singularities highlighted, over default LIC", cost(HighlightSingularities=True), "×")
    report("Peak memory per pixel", peak_bytes(lambda: update(Layers, texture)) / SIZE**2, " B")
    small = flow_image(*cellular_flow(1024))
    report("LIC with layers at 1024², over default LIC",
           seconds(lambda: update(Layers, update(Lic, small).GetOutput()), 15)
           / seconds(lambda: update(Lic, small), 15), "×", at_most=2)


def evenly_spaced(image, spacing):
    peer = vtkEvenlySpacedStreamlines2D()
    peer.SetInputData(image)
    peer.SetStartPosition(200, 220, 0)
    peer.SetIntegrationStepUnit(1)  # world lengths
    peer.SetInitialIntegrationStep(3)
    peer.SetSeparatingDistance(spacing)
    peer.SetSeparatingDistanceRatio(0.6)
    peer.SetClosedLoopMaximumDistance(3)
    peer.SetComputeVorticity(False)
    peer.Update()
    return peer.GetOutput().GetNumberOfCells()


def streamlines():
    heading("Textured streamlines, cellular flow at 1024², 20 pixels apart")
    image = flow_image(*cellular_flow(1024))
    ours = seconds(lambda: update(Streamlines, image, Spacing=20))
    report("Placed and drawn", ours, " s")
    report("Against vtkEvenlySpacedStreamlines2D, which only places them",
           seconds(lambda: evenly_spaced(image, 20), 2) / ours, "×")
    report("Woven", seconds(
        lambda: update(Streamlines, image, Spacing=20, Weave=Streamlines.WEAVE_ANGLE)), " s")


def topology(image):
    peer = vtkVectorFieldTopology()
    peer.SetInputData(image)
    peer.SetMaxNumSteps(1)
    peer.Update()
    return peer.GetOutput().GetNumberOfPoints()


def singularities():
    heading("Field singularities, cellular flow at 512²")
    image = flow_image(*(part[3:-3, 3:-3].astype(np.float32) for part in cellular_flow(518)))
    ours = seconds(lambda: update(Singularities, image))
    report("Found and classified", ours, " s")
    report("Points, of 13", update(Singularities, image).GetOutput().GetNumberOfPoints())
    report("Against vtkVectorFieldTopology", seconds(lambda: topology(image), 1) / ours, "×")


layers()
streamlines()
singularities()
