"""Classic netCDF and HDF5, which other formats such as Exodus are stored in."""

import math
from typing import BinaryIO

from .cursors import Bytes, require

NETCDF_MARKS = (b"CDF\1", b"CDF\2", b"CDF\5")
HDF5_MARK = b"\x89HDF"

#: The bytes in a value, by netCDF's number for its type.
SIZES = dict(enumerate((1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8), 1))


def _padded(size: int) -> int:
    return -(-size // 4) * 4


def check_netcdf(file: BinaryIO) -> None:
    """The header tells where each variable ends. The library reads zeros beyond a file's end."""
    header = Bytes(file, "big")
    version = header.take(4)[3]
    width = 8 if version == 5 else 4

    def entries() -> range:
        header.skip(4)
        return range(header.integer(width))

    def skip_values(size: int = 1) -> None:
        header.skip(_padded(size * header.integer(width)))

    def skip_attributes() -> None:
        for _ in entries():
            skip_values()
            skip_values(SIZES[header.integer()])

    records, lengths = header.integer(width), []
    for _ in entries():
        skip_values()
        lengths.append(header.integer(width))
    skip_attributes()
    fixed: list[tuple[int, int]] = []
    recorded: list[tuple[int, int]] = []
    for _ in entries():
        skip_values()
        shape = [lengths[header.integer(width)] for _ in range(header.integer(width))]
        skip_attributes()
        size = SIZES[header.integer()] * math.prod(filter(None, shape))
        header.skip(width)
        # The dimension that grows, record by record, has the length 0.
        (recorded if 0 in shape else fixed).append((header.integer(4 if version == 1 else 8), size))
    ends = [start + size for start, size in fixed]
    # A file that was written as a stream has all bits set in place of its number of records.
    if 0 < records < 256 ** width - 1:
        stride = sum(_padded(size) if len(recorded) > 1 else size for _, size in recorded)
        ends += [start + (records - 1) * stride + size for start, size in recorded]
    _require_size(header, max(ends, default=0))


def check_hdf5(file: BinaryIO) -> None:
    """The third address in the superblock is that of the file's end."""
    block = Bytes(file)
    start = block.take(24)
    if start.startswith(HDF5_MARK):
        version = start[8]
        width = start[13 if version < 2 else 9]
        file.seek((24, 28, 12, 12)[version] + 2 * width)
        _require_size(block, block.integer(width))


def _require_size(content: Bytes, size: int) -> None:
    require(content.size >= size, f"it has {content.size:,} of {size:,} bytes.")
