"""Every filter on seeded random grids, arrays and property values.

Wild cases hold anything, and many are rightly refused. Tame ones hold what a user might mean, so
nearly all must give a result.

FIELDTEXTURES_CASES sets the wild cases per filter, and FIELDTEXTURES_FIRST_CASE the first seed.
"""

import faulthandler
import os
import re
import unittest

import numpy as np
from vtkmodules.vtkCommonCore import vtkSMPTools

import datasets
import fieldtextures
from fieldtextures.engine.proxies import PROXIES, Kind
from filters import CLASSES, FEEDERS, arrays_of, chain, listen, results_of, set_property

CASES = int(os.environ.get("FIELDTEXTURES_CASES", 120))
FIRST_CASE = int(os.environ.get("FIELDTEXTURES_FIRST_CASE", 0))
ODD_NUMBERS = [np.nan, np.inf, -np.inf, 0, 5e-324, 1e-42, -1, 1e30, 3e38, 1e300]
COMPONENTS = dict(v=3, w=2, s=1, t=6, m=9, odd=5)


def pick(random, options):
    return options[random.integers(len(options))]


def random_values(random, positions, components):
    phases = random.normal(size=components)
    waves = np.sin(positions @ random.normal(0, 4, (3, components)) + phases)
    values = pick(random, [waves, waves, waves, 0 * waves, 1 + 0 * waves, waves.round(),
                           random.normal(size=waves.shape)])
    if components == 6 and random.random() < 0.7:
        values = values + [3, 3, 3, 0, 0, 0]
    values = values * pick(random, [1, 1, 1, 1, 1e-40, 1e37, 1e-310, 1e300])
    spoiled = random.random(values.shape) < pick(random, [0, 0, 0, 0.02, 0.02, 0.3, 1])
    values = np.where(spoiled, random.choice(ODD_NUMBERS, values.shape), values)
    return values.astype(pick(random, [np.float32, np.float64, np.float64, np.uint8]))


def random_dataset(random, images_only=False):
    size = [pick(random, [1, 2, 3, 7, 12, 12, 19, 19]) for _ in range(2)]
    size = random.permutation(size + [pick(random, [1, 1, 1, 2, 5])]).tolist()
    spacing = random.uniform(0.05, 0.2, 3) * pick(random, [1] * 9 + [-1, 1e-20, 1e20, [1, 1e-9, 1]])
    data = datasets.image(size, spacing.tolist(), first=random.integers(-3, 4, 3).tolist())
    if not images_only and random.random() < 0.35:
        data = datasets.unstructured(data)
        points = datasets.vtk_to_numpy(data.GetPoints().GetData())
        points[random.integers(len(points))] += pick(random, [0, 0, 0.3, np.nan, 1e30])
        if random.random() < 0.4:
            jitter = pick(random, [0, 1e-9, 0.3]) * spacing * (np.array(size) > 1)
            data = datasets.cloud(points + jitter * random.normal(size=points.shape))
    for name, components in COMPONENTS.items():
        datasets.add(data, name, lambda p: random_values(random, p, components),
                     cells=random.random() < 0.2 and data.GetNumberOfCells() > 0)
    data.GetPointData().SetActiveScalars("s")
    return data


def setters_of(algorithm):
    """Each property's name, with the Python types of its setter's arguments."""
    for name in dir(algorithm):
        if name.startswith("Set") and not hasattr(fieldtextures.vtkFieldTexturesAlgorithm, name):
            arguments = re.search(r"\(self,([^)]*)\)", getattr(algorithm, name).__doc__)
            types = re.findall(r":(\w+)", arguments[1]) if arguments else []
            if types and set(types) <= {"int", "float", "bool", "str"}:
                yield name[3:], types


def random_argument(random, kind, default):
    odd = random.random() < 0.1
    if kind == "str":
        return "missing" if odd else pick(random, list(COMPONENTS))
    if kind == "float":
        usual = (default or 1) * random.uniform(0, 2)
        return float(pick(random, ODD_NUMBERS) if odd else usual)
    if odd:
        return pick(random, [-1, 2**31 - 1, -2**31, 77777777])
    return int(random.integers(0, max(2 * default, pick(random, [2, 2, 3, 5, 12]))))


def wild_filter(name, seed):
    """Returns the filter, its input datasets, and the calls that were made."""
    random = np.random.default_rng([seed, *name.encode()])
    inputs = [random_dataset(random)]
    algorithm = chain(name, inputs[0], Resolution=pick(random, [2, 3, 17, 40, 40, 56]),
                      NumberOfSamples=60, Field=pick(random, ["v", "v", "v", "w", "s", "t", ""]))
    for port in range(algorithm.GetNumberOfInputPorts()):
        if random.random() < 0.15 and (port > 0 or name in FEEDERS):
            inputs.append(random_dataset(random, images_only=True))
            if accepts(algorithm, port, inputs[-1]):
                algorithm.SetInputDataObject(port, inputs[-1])
    calls = []
    setters = list(setters_of(algorithm))
    for _ in range(random.integers(7)):
        key, types = pick(random, setters)
        default = getattr(algorithm, "Get" + key)() if types[0] != "str" and len(types) == 1 else 1
        calls.append((key, [random_argument(random, kind, default) for kind in types]))
        getattr(algorithm, "Set" + key)(*calls[-1][1])
    # These would give the default of a million pixels, which only takes time.
    slow = (-1, 0) if name in FEEDERS or not inputs[0].IsA("vtkImageData") else (-1,)
    if hasattr(algorithm, "GetResolution") and algorithm.GetResolution() in slow:
        algorithm.SetResolution(33)
    return algorithm, inputs, calls


def tame_filter(name, seed):
    """Like wild_filter, with smooth data, offered choices, and numbers near their defaults."""
    random = np.random.default_rng([seed, *name.encode()])
    size = random.permutation([*random.integers(12, 20, 2), pick(random, [1, 1, 2, 5])]).tolist()
    data = datasets.image(size, random.uniform(0.1, 0.2, 3).tolist())
    data = pick(random, [data, datasets.unstructured(data)])
    waves = random.normal(0, 6, (3, 3))
    datasets.add(data, values=lambda p: np.sin(p @ waves + 1).round(8), cells=random.random() < 0.2)
    algorithm = chain(name, data, Resolution=pick(random, [17, 40, 56]), NumberOfSamples=60,
                      Field="v", PassArrays=True, Seed=seed)
    offered = [each for each in PROXIES[name[3:]].properties.values() if each.name != "FieldType"
               and each.kind in (Kind.CHOICE, Kind.FLAG, Kind.REAL)]
    calls = []
    for _ in range(random.integers(1, 5)):
        each = pick(random, offered)
        value = (np.array(each.defaults, float) * random.uniform(0.92, 1) if each.kind is Kind.REAL
                 else pick(random, list(each.choices) or [0, 1]))
        calls.append((each.name, value))
        set_property(algorithm, each, value)
    return algorithm, [data], calls


def accepts(algorithm, port, data):
    information, key = algorithm.GetInputPortInformation(port), algorithm.INPUT_REQUIRED_DATA_TYPE()
    return any(data.IsA(information.Get(key, i)) for i in range(information.Length(key)))


class RandomCases(unittest.TestCase):
    def outcome(self, make, name, seed, threads):
        vtkSMPTools.SetBackend("STDThread")
        vtkSMPTools.Initialize(threads)
        algorithm, inputs, calls = make(name, seed)
        if os.environ.get("FIELDTEXTURES_CASES"):
            print(make.__name__, name, seed, calls, flush=True)
        before = [arrays_of(data) for data in inputs]
        errors = listen(algorithm)
        algorithm.Update()
        np.testing.assert_equal([arrays_of(data) for data in inputs], before)
        self.assertLessEqual(len(errors), 1)
        return results_of(algorithm), errors

    def check(self, make, name, seed):
        """Returns whether the case gave a result."""
        faulthandler.dump_traceback_later(100, exit=True)
        results, errors = self.outcome(make, name, seed, 1)
        np.testing.assert_equal(self.outcome(make, name, seed, 3), (results, errors))
        for arrays in results:
            for key, values in arrays.items():
                if key[0] == 0 and (0, "Part") in arrays and key[1] != "Normals":
                    # The surface under glyphs has no values.
                    values = values[arrays[0, "Part"] == 0]
                may_lack = key[1] in (*COMPONENTS, "Magnitude", "PrincipalValue", "Metric")
                self.assertTrue(np.all(np.isfinite(values) | may_lack & np.isnan(values)), key)
        return not errors and any(map(len, results[0].values()))

    def check_all(self, make, count, least_share):
        """No crash or hang, NaN only in holes, the same bits on any threads, and enough results."""
        for name in filter(re.compile(os.environ.get("FIELDTEXTURES_FILTER", "")).search, CLASSES):
            gave_results = 0
            for seed in range(FIRST_CASE, FIRST_CASE + count):
                with self.subTest(name, seed=seed), np.errstate(all="ignore"):
                    gave_results += self.check(make, name, seed)
            with self.subTest(name):
                self.assertGreaterEqual(gave_results, int(least_share * count))

    def test_wild_cases(self):
        self.check_all(wild_filter, CASES, 0.1)

    def test_tame_cases(self):
        self.check_all(tame_filter, CASES // 3, 0.75)


if __name__ == "__main__":
    unittest.main()
