"""The bare arrays of NumPy, HDF5 and MATLAB; PIVlab; optical flow."""

import pathlib
import pickle

import h5py
import numpy as np
import scipy.io

import support
from files import U, V, X, Y, flow
from fieldtextures.formats import own, series
from test_stores import StoreCase


def save_hdf5(name, **arrays):
    with h5py.File(name, "w") as file:
        file.update(arrays)


def save_modern_mat(name, arrays):
    """Version 7.3: HDF5 behind a heading, with reversed axes, and cells as references."""
    def stored(group, label, value):
        if isinstance(value, dict):
            struct = group.create_group(label)
            return [stored(struct, *each) for each in value.items()]
        value = np.atleast_2d(value).T
        if value.dtype == object:
            cells = file.require_group("#refs#").create_group(label)
            value = np.reshape(np.array([stored(cells, str(at), each).ref for at, each
                                         in enumerate(value.flat)], h5py.ref_dtype), value.shape)
        return group.create_dataset(label, data=value, dtype=value.dtype)

    with h5py.File(name, "w", userblock_size=512) as file:
        for each in arrays.items():
            stored(file, *each)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file")


def cells(*rows):
    table = np.empty((len(rows), len(rows[0])), object)
    for index in np.ndindex(table.shape):
        table[index] = rows[index[0]][index[1]]
    return table


class Planted:
    def __reduce__(self):
        return pathlib.Path("unpickled").touch, ()


class Arrays(StoreCase):
    def test_one_array_with_its_components_first_or_last(self):
        both = np.array([U, V])
        for array, step, scale in ((np.dstack(both), 0, 1), (both, 0, 1), (both[None], 0, 1),
                                   ([both * k for k in range(5)], 3, 3),
                                   ([np.dstack(both) * k for k in range(2)], 1, 1)):
            np.save("a.npy", np.asarray(array, ">f4"))
            self.assert_holds(self.open("a.npy", time_step=step), scale)
        self.assert_cuts_are_refused("a.npy")

    def test_positions_tell_the_order_of_the_axes(self):
        for arrays in (dict(x=X[0], y=Y[:, 0], u=U, v=V), dict(x=X[0], y=Y[:, 0], u=U.T, v=V.T),
                       dict(X=X[:, 5:26].T, Y=Y[:, 5:26].T, u=U[:, 5:26].T, v=V[:, 5:26].T),
                       dict(x=X, y=Y[::-1], velocity=np.dstack([U, V])[::-1]),
                       dict(x=X + Y / 3, y=Y, velocity=np.array(flow(X + Y / 3, Y))),
                       dict(points=np.c_[X.flat, Y.flat], velocity=np.c_[U.flat, V.flat]),
                       dict(x=np.linspace(-1.55, 1.55, 32), y=np.linspace(-1.05, 1.05, 22), u=U,
                            v=V),
                       dict(x_coordinate=X[0], y_coordinate=Y[:, 0], t=np.arange(5), Vx=[U.T] * 4,
                            Vy=[V.T] * 4),
                       dict(x=X, y=Y, photo=np.ones((50, 50, 3)), velocity=np.dstack([U, V])),
                       dict(X_star=np.c_[X.flat, Y.flat], t=np.arange(5),
                            U_star=np.dstack([np.c_[U.flat, V.flat]] * 5)),
                       dict(x=X.ravel(), y=Y.ravel(), u=U.ravel(), v=V.ravel())):
            np.savez("a.npz", **arrays)
            save_hdf5("a.h5", **arrays)
            scipy.io.savemat("a.mat", arrays)
            save_modern_mat("b.mat", dict(result=arrays))
            for name in ("a.npz", "a.h5", "a.mat", "b.mat"):
                with self.subTest(name, **{key: np.shape(each) for key, each in arrays.items()}):
                    self.assert_follows(self.open(name))
        for name in ("a.npz", "a.h5", "a.mat", "b.mat"):
            self.assert_cuts_are_refused(name)

    def test_steps_along_an_axis_in_groups_and_in_cells(self):
        places = dict(x=X[0], y=Y[:, 0])
        np.savez("a.npz", **places, t=[0.5, 2], u=[U, 2 * U], v=[V, 2 * V])
        self.assertEqual(self.open("a.npz").times, [0.5, 2])
        save_hdf5("a.h5", **{f"t{number}/{name}": scale * each for name, each in zip("uv", (U, V))
                             for number, scale in ((9, 1), (10, 2))})
        scipy.io.savemat("a.mat", dict(u=np.dstack([U, 2 * U]), v=np.dstack([V, 2 * V])))
        save_modern_mat("b.mat", dict(places, u=cells([U, 2 * U]), v=cells([V, 2 * V])))
        for name in ("a.npz", "a.h5", "a.mat", "b.mat"):
            with self.subTest(name):
                self.assert_holds(self.open(name, time_step=1), 2)

    def test_labels_settle_the_axes_of_a_square(self):
        with h5py.File("a.h5", "w") as file:
            file["tasks/velocity"] = [[U[:, 5:26].T, V[:, 5:26].T]]
            for axis, label, line in ((2, "x", X[0, 5:26]), (3, "y", Y[:, 0])):
                scale = file.create_dataset(f"scales/{label}_hash", data=line)
                scale.make_scale()
                file["tasks/velocity"].dims[axis].attach_scale(scale)
                file["tasks/velocity"].dims[axis].label = label
        self.assert_follows(self.open("a.h5"))

    def test_nothing_is_unpickled(self):
        np.save("a.npy", np.array([Planted()]))
        self.assert_refused("a.npy", "pickled")
        for name in ("b.npy", "b.npz"):
            self.assert_refused(self.write(name, pickle.dumps(Planted())), "damaged")
        np.savez("a.npz", u=U, v=V, settings=np.array([Planted()]))
        self.assert_holds(self.open("a.npz"))
        self.assertFalse(pathlib.Path("unpickled").exists())

    def test_the_hdf5_formats_of_other_readers_are_left_to_them(self):
        save_hdf5("a.h5", **{"VTKHDF/PointData/v": np.dstack([U, V])})
        save_hdf5("a.dat.h5", u=U, v=V)
        for name in ("a.h5", "a.dat.h5"):
            with self.assertRaises(series.ForeignFile):
                own.open_files([self.folder / name], series.Wanted())

    def test_optical_flow_has_its_first_row_on_top(self):
        values = np.float32(np.dstack([U, -V])[::-1])
        self.write("a.flo", b"PIEH" + np.int32([31, 21]).tobytes() + values.tobytes())
        self.assert_holds(self.open("a.flo"))
        values[0, 0] = 1e10
        self.write("a.flo", b"PIEH" + np.int32([31, 21]).tobytes() + values.tobytes())
        self.assertTrue(np.isnan(self.open("a.flo")["u"][-1, 0]))
        self.assert_cuts_are_refused("a.flo")


class Pivlab(StoreCase):
    def test_sessions_and_exports_in_both_forms(self):
        kinds, none = np.ones(U.shape), np.zeros((0, 0))
        checked = np.where(X > 1, 2, np.where(Y > 0.5, 0, 1))
        rows = dict(x=[X, X], y=[Y, Y], u_original=[U, V], v_original=[V, U],
                    typevector_original=[kinds] * 2, spare=[none] * 2, u_filtered=[none, 2 * U],
                    v_filtered=[none, 2 * V], typevector_filtered=[none, checked])
        export = {name: cells(each).T for name, each in rows.items()}
        for save in (scipy.io.savemat, save_modern_mat):
            for arrays, scale in ((dict(export, calxy=5, calu=3), 1),
                                  (dict(resultslist=cells(*rows.values()), calxy=3, caluv=3), 3)):
                with self.subTest(save.__name__, scale=scale):
                    save("a.mat", arrays)
                    self.assert_holds(self.open("a.mat"), scale)
                    second = self.open("a.mat", time_step=1)
                    np.testing.assert_allclose(second.coordinates[0], scale * X[0])
                    np.testing.assert_allclose(second["v"],
                                               np.where(checked == 1, 2 * scale * V, np.nan))


if __name__ == "__main__":
    support.main()
