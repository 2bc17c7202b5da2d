"""What the filters make of arrays' names, for readers that must choose what to read."""

from typing import Sequence

from vtkmodules.vtkCommonCore import VTK_DOUBLE

from .FieldTexturesFilters import vtkFieldDrivenAlgorithm as Engine


def likelihood(name: str, scalars: Sequence[str]) -> int:
    """How readily a scalar is taken as the field, or as its first part; negative for never."""
    return int(Engine.GetFieldLikelihood(name, 1, VTK_DOUBLE, -1, list(scalars)))


def parts(name: str, scalars: Sequence[str]) -> list[str]:
    """The scalars that form one field with this one as the first; none if it starts no field."""
    return list(Engine.GetPartNames(name, list(scalars)))


def positions(columns: Sequence[str]) -> tuple[list[str], str]:
    """The columns for x, y and z, each empty if absent, and "Cartesian", "Map" or "Polar"."""
    *names, kind = Engine.GetPositionColumns(list(columns))
    return names, kind
