"""The main job: line integral convolution through the plugin, on planes and in a volume."""

import os
import pathlib
import sys

from paraview import simple

ROOT = pathlib.Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "Examples"))
from common import open_sample, save_texture, save_view, show_volume  # noqa: E402

REAL_DATA = ROOT / os.environ.get("FIELDTEXTURES_REAL_DATA", "../shared/data")


def sample_fields() -> None:
    for name, file in (("eddies", "eddies.vti"), ("vortex_street", "vortex_street.pvd")):
        save_texture(simple.LineIntegralConvolution(Input=open_sample(file)), name)


def soap_film() -> None:
    film = simple.OpenDataFile(str(REAL_DATA / "piv_soapfilm.vti"))
    lic = simple.LineIntegralConvolution(Input=film, Field="velocity")
    save_texture(lic, "piv_soapfilm")


def carotid() -> None:
    blood = simple.OpenDataFile(str(REAL_DATA / "carotid.vtk"))
    lic = simple.LineIntegralConvolution(Input=blood, Field="vectors")
    save_texture(lic, "carotid_slice")
    volume = simple.LineIntegralConvolution(Input=blood, Field="vectors", Domain="Volume")
    show_volume(volume, direction=(0.3, -0.5, 1), zoom=1.2)
    save_view("carotid_volume", (960, 720))


sample_fields()
if REAL_DATA.is_dir():
    soap_film()
    carotid()
