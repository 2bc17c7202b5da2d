#include "Core/Techniques/Convolution/Tiles.h"

#include "Core/Techniques/Convolution/Window.h"

namespace ft::lic
{
namespace
{

/// How far a tile reaches into its neighbours.
int overlapOf(const Lattice& lattice) { return lattice.dimension() == 3 ? 2 : 4; }

/// The tiles' intervals on one axis that have a part in the pixels from `begin` to `end`.
std::vector<std::pair<int, int>> intervalsOn(const Lattice& lattice, int axis, int begin, int end)
{
  const Index size = lattice.size[axis];
  const int side = lattice.dimension() == 3 ? 64 : 256;
  const Index count = (size + side - 1) / side;
  const int overlap = overlapOf(lattice);
  std::vector<std::pair<int, int>> intervals;
  for (Index i = 0; i < count; ++i)
  {
    const auto low = static_cast<int>(i * size / count);
    const auto high = static_cast<int>((i + 1) * size / count);
    const auto touches = [&](Index shift) {
      return low - overlap + shift < end && high + overlap + shift > begin;
    };
    if (touches(0) || (lattice.periodic[axis] && (touches(size) || touches(-size))))
    {
      intervals.emplace_back(low, high);
    }
  }
  return intervals;
}

std::vector<Tile> tilesFor(const Lattice& lattice, const Box& box)
{
  std::vector<Tile> tiles;
  for (const auto& z : intervalsOn(lattice, 2, box.begin[2], box.end[2]))
  {
    for (const auto& y : intervalsOn(lattice, 1, box.begin[1], box.end[1]))
    {
      for (const auto& x : intervalsOn(lattice, 0, box.begin[0], box.end[0]))
      {
        const Box core{{x.first, y.first, z.first}, {x.second, y.second, z.second}};
        tiles.push_back(
            {core, lattice.clipped(core.grown(overlapOf(lattice), lattice.dimension()))});
      }
    }
  }
  return tiles;
}

/// The least part of a tile's extent that holds all of its pixels in `box`.
Box partIn(const Tile& tile, const Box& box, const Lattice& lattice)
{
  Box part = lattice.box().contains(tile.extent) ? tile.extent.intersection(box) : tile.extent;
  for (int axis = 0; axis < 3 && !part.empty(); ++axis)
  {
    const auto outside = [&](int place) {
      return lattice.wrap(axis, place) < box.begin[axis] ||
             lattice.wrap(axis, place) >= box.end[axis];
    };
    while (part.size(axis) > 0 && outside(part.begin[axis]))
    {
      ++part.begin[axis];
    }
    while (part.size(axis) > 0 && outside(part.end[axis] - 1))
    {
      --part.end[axis];
    }
  }
  return part;
}

/// A tile goes to the rank that needs most of it, which holds the field around it anyway.
int makerOf(const Tile& tile, const std::vector<Box>& boxes, const Lattice& lattice)
{
  std::vector<Index> needs(boxes.size());
  std::transform(boxes.begin(), boxes.end(), needs.begin(),
                 [&](const Box& box) { return partIn(tile, box, lattice).count(); });
  return static_cast<int>(std::max_element(needs.begin(), needs.end()) - needs.begin());
}

} // namespace

std::vector<float> sharesOn(const Tile& tile, int axis, const Lattice& lattice)
{
  const int fade = 2 * overlapOf(lattice);
  const auto risen = [&](int distance) {
    return std::clamp((static_cast<float>(distance) + 0.5F) / static_cast<float>(fade), 0.0F, 1.0F);
  };
  std::vector<float> shares;
  for (int i = tile.extent.begin[axis]; i < tile.extent.end[axis]; ++i)
  {
    const float entered =
        tile.extent.begin[axis] < tile.core.begin[axis] ? risen(i - tile.extent.begin[axis]) : 1;
    const float left =
        tile.extent.end[axis] > tile.core.end[axis] ? risen(i + fade - tile.extent.end[axis]) : 0;
    shares.push_back(entered - left);
  }
  return shares;
}

Box sharingTilesBox(const Lattice& lattice, const Box& box, const Ranks& ranks)
{
  const std::vector<Box> boxes = ranks.allGather(std::vector{box});
  Box all = box;
  for (const Tile& tile : box.empty() ? std::vector<Tile>() : tilesFor(lattice, box))
  {
    const Box& made = makerOf(tile, boxes, lattice) == ranks.index() ? tile.extent : box;
    for (int axis = 0; axis < 3; ++axis)
    {
      all.begin[axis] = std::min(all.begin[axis], made.begin[axis]);
      all.end[axis] = std::max(all.end[axis], made.end[axis]);
    }
  }
  return all;
}

Mosaic::Mosaic(const Lattice& lattice, Raster<float>& image, Ranks ranks)
  : lattice_(lattice), image_(image), ranks_(std::move(ranks)),
    boxes_(ranks_.allGather(std::vector{image.box()})), tiles_(tilesFor(lattice, image.box())),
    spills_(tiles_.size()), forOthers_(tiles_.size())
{
  for (const Tile& tile : tiles_)
  {
    makers_.push_back(makerOf(tile, boxes_, lattice));
  }
}

void Mosaic::lay(Index tile, const Raster<float>& values)
{
  place(tile, values);
  for (int rank = 0; rank < ranks_.count(); ++rank)
  {
    const Box part = rank == ranks_.index() ? Box() : partIn(tiles_[tile], boxes_[rank], lattice_);
    if (!part.empty())
    {
      forOthers_[tile].emplace_back(rank, values.crop(part));
    }
  }
}

void Mosaic::place(Index tile, const Raster<float>& values)
{
  const Box& box = image_.box();
  const Box& part = values.box();
  const Box& core = tiles_[tile].core;
  Spills spills;
  Execution::serial().forRows(part, [&](int y, int z) {
    const Pixel row{box.begin[0], lattice_.wrap(1, y), lattice_.wrap(2, z)};
    const auto put = [&](int begin, int end, bool owned) {
      forRuns(lattice_, std::max(begin, part.begin[0]), std::min(end, part.end[0]),
              [&](int x, int column, int length) {
                const int low = std::max(column, box.begin[0]);
                const int count = (std::min(column + length, box.end[0]) - low) * values.channels();
                if (count <= 0)
                {
                  return;
                }
                const float* from = values.at(x + low - column, y, z);
                float* to = image_.at(low, row[1], row[2]);
                if (owned)
                {
                  std::copy_n(from, count, to);
                  return;
                }
                spills.runs.emplace_back(to, count);
                spills.values.insert(spills.values.end(), from, from + count);
              });
    };
    if (box.contains(row[0], row[1], row[2]))
    {
      put(part.begin[0], core.begin[0], false);
      put(core.begin[0], core.end[0], core.contains(core.begin[0], y, z));
      put(core.end[0], part.end[0], false);
    }
  });
  // Copying, unlike moving, drops the vectors' spare capacity.
  spills_[tile] = spills;
}

void Mosaic::finish(const Execution& execution)
{
  // A parcel holds, for each tile in order, the corner of its core and then its values.
  const auto bytesOf = [](const auto* values, Index count) {
    return std::string_view(reinterpret_cast<const char*>(values), count * sizeof *values);
  };
  std::vector<std::string> parcels(ranks_.count());
  for (std::size_t tile = 0; tile < tiles_.size(); ++tile)
  {
    for (const auto& [rank, values] : std::exchange(forOthers_[tile], {}))
    {
      parcels[rank]
          .append(bytesOf(&tiles_[tile].core.begin, 1))
          .append(bytesOf(values.begin(), values.size()));
    }
  }
  parcels = ranks_.exchange(std::move(parcels));
  std::vector<std::string_view> unread(parcels.begin(), parcels.end());
  for (std::size_t tile = 0; tile < tiles_.size(); ++tile)
  {
    std::string_view& rest = unread[makers_[tile]];
    if (rest.substr(0, sizeof(Pixel)) == bytesOf(&tiles_[tile].core.begin, 1))
    {
      Raster<float> values(partIn(tiles_[tile], image_.box(), lattice_), image_.channels());
      rest.remove_prefix(sizeof(Pixel) + rest.copy(reinterpret_cast<char*>(values.begin()),
                                                   values.size() * sizeof(float), sizeof(Pixel)));
      place(static_cast<Index>(tile), values);
    }
  }
  // In tile order, so that the rounding is the same on any threads and ranks.
  for (const Spills& spills : spills_)
  {
    execution.checkpoint(0);
    const float* from = spills.values.data();
    for (const auto& [to, count] : spills.runs)
    {
      std::transform(to, to + count, from, to, std::plus<>());
      from += count;
    }
  }
}

} // namespace ft::lic
