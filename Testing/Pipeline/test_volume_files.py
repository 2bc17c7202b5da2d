"""Vectors and tensors in NIfTI and NRRD files."""

import bz2
import gzip

import nibabel
import numpy as np

import support
from files import U, V, FileCase

TURN = np.array([[0.8, -0.6, 0], [0.6, 0.8, 0], [0, 0, 1]])
#: Its major axis is (2, 1, 0).
TENSOR = np.array([[5, 2, 0], [2, 2, 0], [0, 0, 3]])
ORDERS = dict(lower=([0, 1, 1, 2, 2, 2], [0, 0, 1, 0, 1, 2]), upper=np.triu_indices(3),
              mrtrix=([0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]))
VECTORS = np.stack([U, V], -1)


def along(vector):
    return lambda *_: vector


def nrrd(fields, body):
    return b"NRRD0005\n# a remark\n" + "".join(
        f"{name}: {value}\n" for name, value in fields.items()).encode() + b"\n" + body


PLANAR = {"type": "float", "dimension": 3, "sizes": "2 31 21", "kinds": "2-vector space space",
          "space directions": "none (0.1,0) (0,0.1)", "space origin": "(-1.5,-1)",
          "endian": "little", "encoding": "raw"}
RAW = VECTORS.astype("<f4").tobytes()


class Nrrd(FileCase):
    def test_encodings_and_layouts(self):
        self.write("a.raw", b"skip" + RAW)
        for changes, body in (({}, RAW), (dict(encoding="gzip"), gzip.compress(RAW)),
                              (dict(encoding="bzip2"), bz2.compress(RAW)), (dict(encoding="hex"),
                                                                            RAW.hex().encode()),
                              (dict(encoding="ascii"), " ".join(map(str,
                                                                    VECTORS.ravel())).encode()),
                              (dict(type="double", endian="big"), VECTORS.astype(">f8").tobytes()),
                              ({"data file": "a.raw", "byte skip":
                                4}, b""), ({"byte skip": -1}, b"junk" + RAW), ({
                                    "sizes":
                                    "31 21 2", "kinds":
                                    "domain domain vector", "space directions":
                                    "(0.1,0) (0,0.1) none"}, np.float32([U, V]).tobytes())):
            with self.subTest(changes):
                self.assert_follows(
                    self.open(self.write("a.nrrd", nrrd({**PLANAR, **changes}, body))))

    def test_tensors_turn_with_their_measurement_frame_and_keep_their_confidence(self):
        values = np.tile(np.r_[1, TENSOR[ORDERS["upper"]]], (3, 8, 9, 1)).astype("<f4")
        values[:, 0, 0, 0] = 0
        data = self.open(self.write("a.nrrd", nrrd({
            **PLANAR, "dimension": 4, "sizes": "7 9 8 3", "space origin": "(0,0,0)",
            "kinds": "3D-masked-symmetric-matrix space space space",
            "space directions": "none (0,2,0) (-2,0,0) (0,0,1)",
            "measurement frame": "(0.8,0.6,0) (-0.6,0.8,0) (0,0,1)"}, values.tobytes())))
        self.assertTrue(np.isnan(data["tensors"][:, 0, 0]).all())
        self.assertEqual(data.to_vtk().GetBounds(), (-14, 0, 0, 16, 0, 2))
        self.assert_follows(data, along(TURN @ [2, 1, 0]), False)

    def test_bounds_are_those_of_the_nodes_or_of_the_cells(self):
        bare = {name: value for name, value in PLANAR.items() if not name.startswith("space")}
        nodes = {"centers": "??? node node", "axis mins": "nan -1.5 -1"}
        for fields in ({**nodes, "axis maxs": "nan 1.5 1"}, {**nodes, "spacings": "nan 0.1 0.1"},
                       {"axis mins": "nan -1.55 -1.05", "axis maxs": "nan 1.55 1.05"},
                       {"centerings": "none cell node", "axis maxs": "nan 1.55 1",
                        "spacings": "nan 0.1 0.1"}):
            with self.subTest(fields):
                data = self.open(self.write("a.nrrd", nrrd({**bare, **fields}, RAW)))
                np.testing.assert_allclose(data.affine[:2], [[0.1, 0, 0, -1.5], [0, 0.1, 0, -1]])

    def test_the_real_file_equals_its_converted_copy(self):
        read = self.open(support.real("dti_wholebrain.nrrd"))["tensors"].reshape(-1, 9)
        copy = self.open(support.real("dti_wholebrain.vti"))["tensors"]
        np.testing.assert_allclose(read[:, [0, 4, 8, 1, 5, 2]], copy, 1e-6, 1e-12)

    def test_bad_files_name_their_cause(self):
        for changes, body, words in (({}, RAW[:-1], "cut short"),
                                     (dict(encoding="gz"), gzip.compress(RAW)[:900], "cut short"),
                                     (dict(sizes="2 99999999 99999999"), RAW,
                                      "cut short"), (dict(sizes="2 -1 3"), RAW, "sizes"),
                                     (dict(encoding="ascii"), b"1 2 x",
                                      "more than numbers"), (dict(type="block"), RAW, "no number"),
                                     ({"data file": "absent"}, b"",
                                      "absent"), ({"space directions": "none (1,0) (2,0)"}, RAW,
                                                  "no area"), (dict(sizes="31 2 21",
                                                                    kinds="list space space"), RAW,
                                                               "Fit tensors")):
            with self.subTest(words):
                self.assert_refused(self.write("a.nrrd", nrrd({**PLANAR, **changes}, body)), words)


class Nifti(FileCase):
    def save(self, values, linear, intent=None, maker="", name="a.nii.gz"):
        affine = np.eye(4)
        affine[:3, :3] = linear
        shape = (9, 8, 3, 1, 1) if intent else (9, 8, 3, 1)
        image = nibabel.Nifti1Image(np.tile(values, shape).astype("f4"), affine)
        image.header["descrip"] = maker
        if intent:
            image.header.set_intent(intent, (3,) * (intent == "symmetric matrix"))
        nibabel.save(image, self.folder / name)
        return self.folder / name

    def test_each_programs_order_and_frame(self):
        mirrored = TURN * [-1, 1, 1]
        for order, linear, intent, wanted, doubt in (
                ("lower", 2 * TURN, "symmetric matrix", TURN @ [2, 1, 0], None),
                ("lower", mirrored, None, mirrored @ [2, 1, 0], None),
                ("upper", mirrored, None, mirrored @ [2, 1, 0], None),
                ("upper", TURN, None, mirrored @ [2, 1, 0], "FSL"),
                ("mrtrix", TURN, None, [2, 1, 0], None)):
            with self.subTest(order=order, intent=intent, doubt=doubt):
                data = self.open(self.save(TENSOR[ORDERS[order]], linear, intent), doubt)
                self.assert_follows(data, along(wanted), False)

    def test_an_order_that_nothing_tells_is_asked_for(self):
        path = self.save(-TENSOR[ORDERS["upper"]], np.diag([-1, 1, 1]))
        self.open(path, "does not state")
        np.testing.assert_array_equal(
            self.open(path, tensor_order="upper_triangle")["tensors"][0, 0, 0], -TENSOR.ravel())

    def test_warps_lie_along_the_world_whatever_the_voxels_do(self):
        for intent, wanted in (("vector", [-2, -1]), ("displacement vector", [2, 1])):
            self.assert_follows(self.open(self.save([2, 1, 0], TURN, intent)), along(wanted))

    def test_a_deformation_is_shown_as_its_displacement(self):
        affine = nibabel.affines.from_matvec(TURN * [1, 2, 3], [5, 6, 7])
        places = nibabel.affines.apply_affine(affine, np.moveaxis(np.indices((9, 8, 3)), 0, -1))
        for program, kind, start in (("Mapping", 0, places), ("NREG_TRANS", 0, places),
                                     ("NREG_TRANS", 1, 0 * places)):
            image = nibabel.Nifti1Image((start + [2, 1, 0])[:, :, :, None], affine)
            image.header.set_intent("vector", name=program)
            image.header["intent_p1"] = kind
            nibabel.save(image, self.folder / "a.nii")
            self.assert_follows(self.open(self.folder / "a.nii"), along([2, 1]))

    def test_every_release_of_fsl_mirrors_its_first_component(self):
        for maker, sign in (("FSL5.0", -1), ("6.0.4:ddd0a010", -1), ("2026 study", 1),
                            ("2203.12-dirty 2024-02-01T16:17:47+00:00", -1)):
            with self.subTest(maker):
                data = self.open(self.save([2, 1, 0], TURN * [1, 2, 3], maker=maker))
                self.assert_follows(data, along(TURN @ [2 * sign, 1, 0]))

    def test_bad_files_name_their_cause(self):
        for name in ("a.nii", "a.nii.gz"):
            whole = self.save(np.random.default_rng(0).random(3), TURN, name=name).read_bytes()
            for size in (0, 30, len(whole) - 20):
                self.assert_refused(self.write("cut" + name, whole[:size]), "cut short|damaged")


if __name__ == "__main__":
    support.main()
