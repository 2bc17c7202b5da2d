"""Every filter of the module, found by looking, so that a new one is tested unasked."""

import re

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkPlane

import fieldtextures
from fieldtextures.engine.proxies import Kind

BASES = ("vtkFieldTexturesAlgorithm", "vtkFieldDrivenAlgorithm", "vtkTextureAlgorithm",
         "vtkSampleAlgorithm", "vtkExemplarAlgorithm")
CLASSES = {name: getattr(fieldtextures, name) for name in dir(fieldtextures)
           if re.match("vtk[A-Z]", name) and name not in BASES}

# The filters that take another's outputs, port for port.
FEEDERS = {"vtkAnisotropicLloydRelax": ("vtkAnisotropicEllipseSampler", 2),
           "vtkFieldGlyphs": ("vtkAnisotropicEllipseSampler", 1),
           "vtkSampleQuality": ("vtkAnisotropicEllipseSampler", 2),
           "vtkTextureLayers": ("vtkLineIntegralConvolution", 1)}


def chain(name, field, **properties):
    """A filter on `field`, behind its feeder if it has one. Each takes the properties it knows."""
    algorithm = CLASSES[name]()
    if name in FEEDERS:
        feeder_name, ports = FEEDERS[name]
        algorithm.feeder = chain(feeder_name, field, **properties)
        for port in range(min(ports, algorithm.GetNumberOfInputPorts())):
            algorithm.SetInputConnection(port, algorithm.feeder.GetOutputPort(port))
    elif hasattr(field, "GetOutputPort"):
        algorithm.SetInputConnection(field.GetOutputPort())
    elif field is not None:
        algorithm.SetInputDataObject(field)
    for key, value in properties.items():
        if hasattr(algorithm, "Set" + key):
            getattr(algorithm, "Set" + key)(value)
    return algorithm


def use_threads(count):
    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(count)


def set_property(algorithm, each, value):
    """Sets a property on a VTK filter by the command that its XML names, as ParaView does."""
    command = getattr(algorithm, each.command)
    if each.kind is Kind.INPUT:
        algorithm.SetInputConnection(each.port, value.GetOutputPort())
    elif each.kind is Kind.ARRAY:
        command(int(each.defaults[0]), int(each.defaults[1]), 0, 0, value or "")
    elif each.kind is Kind.PLANE:
        plane, numbers = vtkPlane(), each.parse(value)
        plane.SetOrigin(numbers[:3])
        plane.SetNormal(numbers[3:])
        command(plane)
    else:
        values = each.parse(value)
        for first in range(0, len(values), each.count):
            command(*values[first:first + each.count])


def arrays_of(data):
    """Copies of all numeric arrays of a dataset or table, coordinates included."""
    found = {}
    for kind in range(data.NUMBER_OF_ATTRIBUTE_TYPES):
        attributes = data.GetAttributesAsFieldData(kind)
        for index in range(attributes.GetNumberOfArrays() if attributes else 0):
            if attributes.GetArray(index):
                found[kind, attributes.GetArrayName(index)] = attributes.GetArray(index)
    if data.IsA("vtkPointSet") and data.GetPoints():
        found["points"] = data.GetPoints().GetData()
    return {key: np.array(vtk_to_numpy(array)) for key, array in found.items()}


def results_of(algorithm):
    return [arrays_of(algorithm.GetOutputDataObject(port))
            for port in range(algorithm.GetNumberOfOutputPorts())]


def listen(algorithm):
    """Silences a filter and its feeder. Returns the list that the filter's errors go to."""
    errors = []
    algorithm.AddObserver("ErrorEvent", lambda caller, _: errors.append(caller.GetLastError()))
    algorithm.AddObserver("WarningEvent", lambda *_: None)
    if hasattr(algorithm, "feeder"):
        listen(algorithm.feeder)
    return errors


def said_by(algorithm):
    """Updates a filter. Returns its output, its notes and its warnings."""
    said = {"TextEvent": [], "WarningEvent": []}
    for event in said:
        algorithm.AddObserver(event, calldata_type(VTK_STRING)(
            lambda _, kind, text: said[kind].append(text)))
    algorithm.Update()
    return algorithm.GetOutputDataObject(0), *said.values()
