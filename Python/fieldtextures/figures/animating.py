"""A field that changes or flows, as a Matplotlib animation."""

from typing import TYPE_CHECKING, Any, Optional

from ..calls.steps import paths_among
from ..support.libraries import library
from .inputs import given_to_plot

if TYPE_CHECKING:
    from matplotlib.animation import FuncAnimation


def rate_for(frames: int, advect: bool) -> float:
    """In frames per second. Steps that do not flow into each other need time to be read."""
    return 25 if advect else min(max(frames // 8, 1), 25)


def animate(x: Any = None, y: Any = None, u: Any = None, v: Any = None, *, ax: Any = None,
            title: Optional[str] = None, frames: Optional[int] = None,
            frame_rate: Optional[float] = None, azimuth: Optional[float] = None,
            elevation: Optional[float] = None, **properties: Any) -> "FuncAnimation":
    """ft.animate("storm.nc", color="vorticity").save("storm.mp4")

    Plays a series, with one colour bar for all steps and a time stamp. A steady field flows in a
    loop. It takes what plot() takes, and arrays whose first axis is time. A notebook shows it.

    ax: the axes to draw on. Without them it makes a finished figure.
    title: stands over the time stamp.
    frames: their number, at even times. With advect=True they may outnumber the steps.
    azimuth, elevation: where a curved surface is seen from, in degrees.
    """
    if "time_step" in properties:
        raise TypeError("An animation runs through all steps. For one time_step, use ft.plot().")
    if frame_rate is not None and not 0.01 <= frame_rate <= 1000:
        raise ValueError(f"frame_rate is {frame_rate}. Give a number from 0.01 to 1000.")
    pyplot = library("matplotlib.pyplot", "matplotlib")
    from matplotlib.animation import FuncAnimation

    from .pages import Page

    class Animation(FuncAnimation):  # type: ignore[misc]
        def _repr_html_(self) -> Any:
            return super()._repr_html_() or self.to_jshtml()

    # Asking for frames makes an axis of time count as one.
    options = {**properties, "frames": 1}
    given = given_to_plot((x, y, u, v), 0, options)
    options.pop("frames", None)
    count = max(len(given.steps.times) if given.steps else 0, 1)
    if count == 1:
        options.setdefault("advect", True)
    figure = ax.figure if ax else pyplot.figure()
    try:
        page = Page(figure, given, range(count), {**options, "azimuth": azimuth,
                                                  "elevation": elevation},
                    paths_among((x, y, u, v)), title, ax)
        places = page.artists[0].frames(frames)
    except BaseException:
        if not ax:
            pyplot.close(figure)
        raise
    rate = frame_rate or rate_for(len(places), bool(options.get("advect")))
    return Animation(figure, page.show, places, interval=1000 / rate)
