"""Brings the groups of a netCDF-4 file into one Dataset."""

from typing import Any, Iterator

from ...support.libraries import library
from ..series import Wanted, listed
from . import cf

#: Selects a group as if it were a dimension, and the attribute _group names one that was guessed.
GROUP = "group"


def _walk(group: Any) -> Iterator[Any]:
    for each in group.groups.values():
        yield each
        yield from _walk(each)


def _merit(dataset: Any, wanted: Wanted) -> tuple[bool, bool, int]:
    names = cf.numeric_names(dataset)
    return (bool(wanted.field) and wanted.field[0] in names, bool(cf.fields_in(dataset)),
            max((dataset.variables[name].ndim for name in names), default=0))


def with_groups(file: Any, root: Any, wanted: Wanted) -> Any:
    """The group that holds the field, and what others add to it. Where names clash, the nearest
    group counts, as CF says. `root` is the netCDF4 file as a Dataset that is not decoded yet."""
    xarray = library("xarray", "xarray")
    groups = {"/": root, **{each.path: xarray.open_dataset(
        xarray.backends.NetCDF4DataStore(each), decode_cf=False, cache=False)
        for each in _walk(file) if each.variables}}
    if len(groups) == 1:
        return root
    merits = {name: _merit(each, wanted) for name, each in groups.items()}
    chosen = max(groups, key=lambda name: merits[name])
    rivals = [name for name in groups if merits[name][:2] == merits[chosen][:2]]
    if GROUP in wanted.select:
        chosen, rivals = "/" + str(wanted.select[GROUP]).strip("/"), []
        if chosen not in groups:
            raise ValueError(f"It has no group {chosen}. Select one of: {listed(groups)}.")
    variables: dict[str, Any] = {}
    sizes: dict[str, int] = {}
    for name in sorted(groups, key=lambda name: (
            not (chosen + "/").startswith(name.rstrip("/") + "/"), -len(name))):
        # Another group's field would be taken for the chosen one's.
        foreign: list[str] = sum(cf.fields_in(groups[name]), []) if name != chosen else []
        for key, each in groups[name].variables.items():
            if key not in variables and key not in foreign and all(
                    sizes.get(dimension, size) == size for dimension, size in each.sizes.items()):
                variables[key] = each
                sizes.update(each.sizes)
                if "coordinates" in each.attrs:
                    each.attrs["coordinates"] = " ".join(cf.named_by(each, "coordinates"))
    said = chosen if len(rivals) > 1 and merits[chosen][1] else ""
    whole = xarray.Dataset(variables, attrs={**root.attrs, **groups[chosen].attrs,
                                             f"_{GROUP}": said})
    whole.set_close(root.close)
    return whole
