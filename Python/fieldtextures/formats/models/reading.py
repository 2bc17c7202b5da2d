"""Reads a field that lies on a model's mesh."""

from typing import Any, Optional

from ...model.data import Data
from ...model.layout import Layout


def read_mesh(dataset: Any, field: list[str], notes: list[str]) -> Optional[tuple[Data, Layout]]:
    """None if the field lies on no mesh that the dataset describes."""
    return None
