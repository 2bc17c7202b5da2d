"""Writes the sample fields beside this file."""

import pathlib
from typing import Any

import numpy as np
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import fieldtextures

Array = np.ndarray[Any, Any]
FOLDER = pathlib.Path(__file__).resolve().parent


def write_image(name: str, origin: tuple[float, ...], spacing: float, **arrays: Array) -> None:
    """Writes single-precision point arrays, laid out as for `fieldtextures.to_image`."""
    image = fieldtextures.to_image(**{key: a.astype(np.float32) for key, a in arrays.items()})
    image.SetOrigin(origin)
    image.SetSpacing(spacing, spacing, spacing)
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(FOLDER / name))
    # Debian 12's ParaView cannot read appended data.
    writer.SetDataModeToBinary()
    writer.Write()
