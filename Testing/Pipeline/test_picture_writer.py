"""Pictures in ParaView: they are upright, and Save Data as PNG loses no file."""

import numpy as np
from paraview import simple
from PIL import Image

import support
from fieldtextures import to_array
from files import U, CommandCase, flow_image, full_disk


class PictureWriter(CommandCase):
    def setUp(self):
        super().setUp()
        Image.fromarray(np.uint8(100 * U + 100)).save("wall.png")
        self.field = support.produce(flow_image())

    def assert_harmless(self, name, source, words):
        before = self.contents()
        with support.messages() as said:
            simple.SaveData(name, source)
        self.assertIn(words, said.GetOutput())
        self.assertEqual(self.contents(), before)

    def test_a_picture_from_open_data_file_is_upright(self):
        picture = np.zeros((30, 40), np.uint8)
        picture[:10] = 255
        for name in ("a.png", "a.tif", "a.jpg"):
            Image.fromarray(picture).save(name)
            reader = simple.OpenDataFile(str(self.folder / name))
            painted = simple.LineIntegralConvolution(Input=reader, InputTexture=reader, Length=0,
                                                     FieldType="Contour", Resolution=41)
            simple.SaveData("saved.png", painted)
            saved = np.asarray(Image.open("saved.png").convert("L"))
            self.assertGreater(saved[:8].min(), saved[13:].max() + 200, name)
            slopes = to_array(support.output(painted), "Magnitude")
            self.assertAlmostEqual(slopes.mean(1).argmax(), 20, delta=1)

    def test_a_picture_that_the_pipeline_reads_stays(self):
        reader = simple.PNGSeriesReader(FileNames=[str(self.folder / "wall.png")])
        for source in (
                simple.TexturedStreamlines(Input=self.field, ExemplarFile="wall.png"),
                simple.TextureLayers(simple.LineIntegralConvolution(Input=self.field,
                                                                    InputTexture=reader))):
            self.assert_harmless("./wall.png", source, "is an input")

    def test_a_full_disk_leaves_the_old_file(self):
        lic = simple.LineIntegralConvolution(Input=self.field, Resolution=99)
        with full_disk():
            self.assert_harmless("wall.png", lic, "Cannot write")
        simple.SaveData("wall.png", lic)
        with Image.open("wall.png") as picture:
            self.assertEqual(picture.width, 99)


if __name__ == "__main__":
    support.main()
