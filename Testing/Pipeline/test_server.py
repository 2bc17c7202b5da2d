"""A client connected to a parallel pvserver on loopback."""

import subprocess
import sys
import tempfile
import unittest

import numpy as np
from paraview import servermanager, simple
from PIL import Image

import support
from fieldtextures import plugin_path
from launch import free_port, mpirun, outside_mpi
from measures import fineness


def client(folder, port=None):
    """Saves a screenshot of textures and samples of a mesh, side by side; zooms; and solids."""
    if port:
        simple.Connect("127.0.0.1", int(port))
        assert servermanager.ActiveConnection.IsRemote()
    mesh = simple.MergeBlocks(Input=simple.OpenDataFile(support.sample("vortex_street.pvd")))
    lic = simple.LineIntegralConvolution(Input=mesh, Resolution=300)
    view = simple.GetActiveViewOrCreate("RenderView")
    simple.Show(lic, view)
    others = (simple.SteerableTextureSynthesis(Input=mesh, Resolution=200,
                                               ExemplarFile=folder + "/exemplar.png"),
              simple.TextureLayers(Input=lic),
              simple.AnisotropicEllipseSampler(Input=mesh, NumberOfSamples=200))
    for place, other in zip((7, -7, 14), others):
        support.move(simple.Show(other, view), (0, place, 0))
    ball = simple.Calculator(Input=simple.Sphere(Radius=3, ThetaResolution=24, PhiResolution=16),
                             Function="cross(coords, iHat)")
    curved = simple.Show(simple.LineIntegralConvolution(Input=ball, Resolution=60, Field="Result"),
                         view)
    support.move(curved, (5, -14, 0))
    simple.ColorBy(curved, ("POINTS", "Result", "Y"))
    simple.Render(view)
    simple.SaveScreenshot(folder + "/view.png", view, ImageResolution=(400, 400))
    peaked = simple.LineIntegralConvolution(Resolution=100, Input=simple.Calculator(
        Input=mesh, ResultArrayName="peak",
        Function="1 / (0.01 + (coordsX - 5)^2 + (coordsY - 3)^2)"))
    clipped = simple.Show(peaked, view)
    simple.ColorBy(clipped, ("POINTS", "peak"))
    assert clipped.LookupTable.RGBPoints[-4] < peaked.PointData["peak"].GetRange()[1] / 2
    np.save(folder + "/range.npy", clipped.LookupTable.RGBPoints[::4])
    simple.Hide(peaked, view)
    # The client draws the first close-up, and the server's ranks the second.
    for name, threshold, centre in (("surface", 1e5, (5, -14)), ("sharp", 0, (5, 3))):
        view.RemoteRenderThreshold = threshold
        view.CameraFocalPoint, view.CameraPosition = (*centre, 0), (*centre, 4)
        view.CameraParallelScale = 0.5
        simple.SaveScreenshot(f"{folder}/{name}.png", view, ImageResolution=(400, 400))
    view.RemoteRenderThreshold = 1e5
    lic.FollowView = 1
    view.CameraFocalPoint, view.CameraPosition = (5, 3, 0), (5, 3, 2)
    simple.SaveScreenshot(folder + "/zoom.png", view, ImageResolution=(400, 400))
    assert 1 < lic.Region[1] - lic.Region[0] < 1.2
    simple.SaveData(folder + "/saved.png", lic)
    simple.HideAll(view)
    solid = simple.Clip(Input=simple.Calculator(Input=simple.Wavelet(),
                                                Function="cross(coords, kHat) + 3 * kHat"),
                        ClipType="Sphere")
    solid.ClipType.Radius = 11
    for place, domain in ((-22, "Slice"), (0, "Volume"), (22, "Three Slices")):
        support.move(simple.Show(simple.LineIntegralConvolution(
            Input=solid, Field="Result", Domain=domain, Resolution=48), view), (0, place, 0))
    view.InteractionMode = "3D"
    view.CameraFocalPoint, view.CameraPosition = (0, 0, 0), (90, 30, 90)
    view.CameraParallelProjection = 0
    simple.SaveScreenshot(folder + "/solid.png", view, ImageResolution=(400, 400))


def screenshot(folder, *port):
    subprocess.run(["pvpython", __file__, "client", folder, *port], check=True, timeout=200,
                   env=outside_mpi())
    return [np.asarray(Image.open(f"{folder}/{name}.png"), float)
            for name in ("surface", "sharp", "view", "zoom", "saved", "solid")]


class ClientAndServer(unittest.TestCase):
    def test_a_server_shows_what_a_builtin_session_does(self):
        port = str(free_port())
        server = mpirun(2, "pvserver", "--server-port=" + port, stdout=subprocess.PIPE, text=True)
        with server, tempfile.TemporaryDirectory() as folder:
            stripes = np.uint8(127 + 120 * np.sin(np.mgrid[:48, :48][0]))
            Image.fromarray(stripes).save(folder + "/exemplar.png")
            next(line for line in server.stdout if "Accepting" in line)
            remote = screenshot(folder, port)
            self.assertEqual(server.wait(), 0)
            ends = np.load(folder + "/range.npy")
            local = screenshot(folder)
            np.testing.assert_array_equal(np.load(folder + "/range.npy"), ends)
        for close_up in remote[:2]:
            self.assertGreater(fineness(close_up.mean(-1)), 0.8)
        for near, far in zip(local, remote):
            self.assertGreater(near[:, 180:220].std(), 20)
            self.assertLess(np.abs(near - far).mean(), 0.5)

    def test_a_server_finds_field_reader_unaided(self):
        port = str(free_port())
        bare = ("env", "-u", "PYTHONPATH", "-u", "PV_PLUGIN_PATH")
        server = mpirun(1, *bare, "pvserver", "--server-port=" + port, stdout=subprocess.PIPE,
                        text=True)
        with server:
            next(line for line in server.stdout if "Accepting" in line)
            subprocess.run([*bare, "pvpython", support.ROOT / "Testing/Install/read_field.py",
                            support.ROOT / "Testing/Pipeline/Files/vortex.nrrd", plugin_path(),
                            port], check=True, timeout=200, env=outside_mpi())


if __name__ == "__main__":
    client(*sys.argv[2:]) if sys.argv[1:2] == ["client"] else support.main()
