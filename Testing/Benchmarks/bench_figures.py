"""ft.plot beside streamplot: a global wind map for print, and a figure on the screen."""

import io
import itertools

import cartopy.crs as ccrs
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import fieldtextures as ft
from harness import REAL_DATA, heading, report, seconds


def winds():
    """Real ones if they are at hand, and else waves on a jet."""
    if (REAL_DATA / "uv300.nc").exists():
        data = ft.open(REAL_DATA / "uv300.nc")
        return (*data.coordinates, data["U"], data["V"])
    lon, lat = np.arange(-180, 180, 2.8125), np.linspace(-87.9, 87.9, 64)
    x, y = np.radians(np.meshgrid(lon, lat))
    return lon, lat, 20 * np.sin(2 * y) ** 2 - 5, 8 * np.sin(5 * x) * np.cos(y)


LON, LAT, U, V = winds()


def robinson(draw):
    """The whole job, from new axes to the pixels of a page."""
    ax = Figure().add_subplot(projection=ccrs.Robinson())
    ax.set_global()
    draw(ax)
    ax.figure.savefig(io.BytesIO(), format="rgba", dpi=300)


def texture(ax, **options):
    return ft.plot(LON, LAT, U, V, ax=ax, color="speed", **options)


def on_screen(name, ax, **options):
    texture(ax, **options)
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    limits, shares = np.array([ax.get_xlim(), ax.get_ylim()]), itertools.count(0.5, -0.02)

    def zoom():
        ax.set(**dict(zip(("xlim", "ylim"), next(shares) * limits)))
        canvas.draw()

    zoomed = seconds(zoom)
    report(f"A zoom on screen, {name}", zoomed, " s", at_most=0.1)
    report(f"The same view again, {name}", seconds(canvas.draw), " s")


heading("Figures")
DEGREES = ccrs.PlateCarree()
ours = seconds(lambda: robinson(lambda ax: texture(ax, transform=DEGREES)), 3)
theirs = seconds(lambda: robinson(lambda ax: ax.streamplot(
    LON, LAT, U, V, density=3, color=np.hypot(U, V), transform=DEGREES)), 3)
report("ft.plot on Robinson at 300 dpi", ours, " s")
report("The same against streamplot with density 3", theirs / ours, "×", at_least=2)
on_screen("plain axes", Figure().add_subplot())
on_screen("Robinson", Figure().add_subplot(projection=ccrs.Robinson()), transform=DEGREES)
