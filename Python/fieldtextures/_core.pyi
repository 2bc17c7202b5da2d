import enum
from typing import Any, Callable, Optional, Sequence

from .support.arrays import Array

Inputs = Sequence[Optional[Dataset]]

class Error(ValueError): ...

def likelihood(name: str, scalars: Sequence[str]) -> int:
    """How readily a scalar is taken as the field, or as its first part; negative for never."""

def parts(name: str, scalars: Sequence[str]) -> list[str]:
    """The scalars that form one field with this one as the first; none if it starts no field."""

class MapEvidence(enum.IntEnum):
    """How surely a name means an axis of a map; see Core/Interpret/Vocabulary.h."""
    NONE = 0
    MENTIONED = 1
    DIRECTION = 2
    MODEL = 3
    PLAIN = 4

def map_evidence(name: str, axis: str) -> MapEvidence:
    """For longitude if `axis` is "X", and for latitude if it is "Y"."""

def counterparts(name: str, own: int, other: int) -> list[str]:
    """The names that the `other` component may have, if this is the name of the `own` one."""

def points_east(name: str) -> bool: ...

def positions(columns: Sequence[str]) -> tuple[list[str], str]:
    """The columns for x, y and z, each empty if absent, and "Cartesian", "Map" or "Polar"."""

#: The default for shade().
TEXTURE_STRENGTH: float
#: Bytes of red, green and blue, for tension and for compression.
SIGN_COLORS: list[list[int]]

def shade(pixels: Array, tones: Array, strength: float = ...) -> None:
    """Shades packed bytes of RGBA, indexed [y, x, channel], in place by bytes indexed [y, x]."""

def mark(pixels: Array, marks: Array) -> None:
    """Lays the bytes of ArrowMarks over such pixels, in place."""

def magnitude_ink(share: float) -> tuple[float, float, float]:
    """The colour of a vector's glyph, for a share of the range from 0 to 1."""

def color_range(values: Array) -> Optional[tuple[float, float]]:
    """The range of values indexed [y, x], without far outliers; None if none is finite."""

class ImageGeometry:
    first: list[int]
    size: list[int]
    origin: list[float]
    spacing: list[float]
    axes: list[list[float]]
    def __init__(self, first: Sequence[int], size: Sequence[int], origin: Sequence[float],
                 spacing: Sequence[float], axes: Sequence[Sequence[float]]) -> None: ...

class Dataset:
    """It borrows its arrays. Arrays and levels belong to the block that was added last."""
    def make_composite(self) -> None: ...
    def add_image(self, image: ImageGeometry) -> None: ...
    def add_rectilinear(self, lines: Sequence[Sequence[float]]) -> None: ...
    def add_curvilinear(self, first: Sequence[int], size: Sequence[int], points: Sequence[Array],
                        axes: int) -> None: ...
    def add_points(self, points: Sequence[Array]) -> None: ...
    def add_cells(self, points: Array, types: Array, offsets: Array, ids: Array,
                  details: dict[str, Array]) -> None:
        """`details` may hold face_offsets, face_spans, face_ids, degrees and weights."""
    def add_table(self, rows: int) -> None: ...
    def set_level(self, level: int) -> None: ...
    def add_array(self, name: str, parts: Sequence[Array], axes: int, on_cells: bool,
                  role: int, component_names: Sequence[str] = ()) -> None: ...
    def add_field_data(self, name: str, values: Array) -> None: ...
    def array_names(self) -> list[str]: ...
    def take_vtk(self, data: Any, address: int) -> None:
        """Only in a build that has the VTK module."""

class Output:
    def describe(self) -> dict[str, Any]: ...
    def as_dataset(self) -> Dataset: ...

class View:
    """A picture of a plane; see Core/Domain/View.h and Mapping.h."""
    width: int
    height: int
    magnification: float
    def __init__(self, width: int, height: int, magnification: float,
                 locate: Callable[[Array], Array], period: float) -> None:
        """`locate` gives the places that rows of (x, y) among the pixels show."""
    @staticmethod
    def of_camera(width: int, height: int, magnification: float, camera: Sequence[float],
                  color_array: str) -> View: ...
    def look_at(self, points: Array, triangles: Array) -> tuple[Array, Array]:
        """Through the camera, by pixel: the triangle that is seen or -1, and its normal or zero."""

class Filter:
    view: Optional[View]
    values_in_use: dict[str, list[float]]
    threads: int
    displayed: bool
    progress: Optional[Callable[[float], None]]
    heard: list[tuple[str, bool]]
    optional_inputs: list[bool]
    chooses_output_kind: bool
    leaves_xy_plane: bool
    cuts_solid: bool
    #: Of Texture Layers: the title, and rows of value, red, green and blue.
    legend: tuple[str, list[float]]
    moves_between_steps: bool
    loop_times: list[float]
    output_kinds: list[str]
    def __init__(self, class_name: str) -> None: ...
    def set_numbers(self, name: str, values: Sequence[float]) -> None: ...
    def set_texts(self, name: str, texts: Sequence[str]) -> None: ...
    def set_array(self, name: str, array: str) -> None: ...
    def set_plane(self, numbers: Optional[Sequence[float]]) -> None: ...
    def stretch_joining(self, factor: float) -> None: ...
    def plan(self, inputs: Inputs, times: Sequence[float]) -> dict[int, ImageGeometry]: ...
    def run(self, inputs: Inputs, step: int, time: Optional[float],
            seek: Optional[Callable[[int], Inputs]]) -> list[Output]: ...
