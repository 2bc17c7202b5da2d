"""What the examples share. Each writes its pictures to the folder that its first argument names."""

import pathlib
import sys
from typing import Any

from paraview import simple

import fieldtextures

DATA = pathlib.Path(__file__).resolve().parents[1] / "Data"


def picture_path(name: str) -> str:
    folder = pathlib.Path(sys.argv[1] if len(sys.argv) > 1 else ".")
    folder.mkdir(parents=True, exist_ok=True)
    return str(folder / f"{name}.png")


def open_sample(name: str) -> Any:
    """A reader for one of the fields in Data/."""
    return simple.OpenDataFile(str(DATA / name))


def produce(data: Any) -> Any:
    """A pipeline source for a VTK dataset, such as one from `fieldtextures.to_image`."""
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def save_texture(texture: Any, name: str) -> None:
    """Writes a filter's image pixel for pixel. This needs no display."""
    texture.UpdatePipeline()
    image = texture.GetClientSideObject().GetOutputDataObject(0)
    fieldtextures.write_png(image, picture_path(name))


def save_view(name: str, size: tuple[int, int] = (800, 800)) -> None:
    """Writes what is shown in the active view, on white."""
    view = simple.GetActiveViewOrCreate("RenderView")
    view.OrientationAxesVisibility = 0
    view.ViewSize = size
    simple.SaveScreenshot(picture_path(name), view, ImageResolution=size,
                          OverrideColorPalette="WhiteBackground")


def show_volume(texture: Any, direction: tuple[float, float, float], zoom: float) -> Any:
    """Shows a solid texture's streaks, seen from `direction`. Returns their colour map."""
    view = simple.GetActiveViewOrCreate("RenderView")
    colors = simple.Show(texture, view).LookupTable
    colors.ApplyPreset("Viridis (matplotlib)")
    view.CameraFocalPoint, view.CameraPosition = (0, 0, 0), direction
    view.CameraViewUp = (0, 1, 0)
    simple.Render(view)
    simple.ResetCamera(view)
    view.GetActiveCamera().Zoom(zoom)
    return colors
