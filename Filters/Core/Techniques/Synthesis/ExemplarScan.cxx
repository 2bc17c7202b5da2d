#include "Core/Techniques/Synthesis/ExemplarScan.h"

namespace ft::synthesis
{
namespace
{
constexpr int phases = 4;
} // namespace

ExemplarScan::ExemplarScan(const ScaledExemplar& exemplar, const ScaledExemplar* coarser,
                           int spacing, int radius, double stretch, const Execution& execution)
  : channels_(exemplar.channels()), matches_(Box::ofSize(0, 0)),
    padding_(static_cast<int>(2 * radius * stretch))
{
  for (int axis = 0; axis < 2; ++axis)
  {
    const int size = (exemplar.size(axis) + spacing - 1) / spacing;
    matches_.begin[axis] = exemplar.wraps(axis) ? 0 : std::min(radius + 1, size / 4);
    matches_.end[axis] = size - matches_.begin[axis];
  }
  const int width = (matches_.size(0) + rowBlock - 1) / rowBlock * rowBlock;
  distances_ = Raster<float>(Box::ofSize(width, matches_.size(1)));
  rowLeast_.resize(matches_.size(1));

  Box box = matches_;
  box.end[0] = box.begin[0] + width;
  box = box.grown(padding_, 2);
  box.end[2] = phases * phases * channels_ * (coarser ? 2 : 1);
  requireMemory(4.0 * static_cast<double>(box.count()), "ExemplarScale");
  shifts_ = Raster<float>(box);
  execution.forRows(box, [&](int y, int slice) {
    const int layer = slice / (phases * phases);
    const ScaledExemplar& from = layer < channels_ ? exemplar : *coarser;
    const auto position = [&](int pixel, int phase) {
      return static_cast<float>(spacing * (pixel * phases + phase % phases)) / phases;
    };
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      shifts_(x, y, slice) =
          from.toneAt(position(x, slice), position(y, slice / phases))[layer % channels_];
    }
  });
}

const float* ExemplarScan::tonesAt(float u, float v, int channel, bool coarse) const
{
  const auto quarters = [&](float offset) {
    const auto reach = static_cast<float>(padding_);
    return (static_cast<int>((std::clamp(offset, -reach, reach) + reach) * 2 * phases) + 1) / 2;
  };
  const int i = quarters(u);
  const int j = quarters(v);
  const int layer = coarse ? channels_ + channel : channel;
  return shifts_.at(shifts_.box().begin[0] + i / phases, shifts_.box().begin[1] + j / phases,
                    (layer * phases + j % phases) * phases + i % phases);
}

void ExemplarScan::add(float u, float v, const float* tone, float weight, bool coarse)
{
  // Terms that cannot matter would only slow the sums down with denormal numbers.
  for (int c = 0; c < channels_ && weight > 1e-12F; ++c)
  {
    terms_.push_back({tonesAt(u, v, c, coarse), tone[c], weight});
    totalWeight_ += weight;
  }
}

void ExemplarScan::copyBest(const SynthesisOptions& options, float chance, float* tone)
{
  const auto goodEnough = static_cast<float>(options.earlyExit * options.earlyExit) * totalWeight_;
  const Index stride = shifts_.box().size(0);
  float least = std::numeric_limits<float>::max();
  bool exited = false;
  int rows = 0;
  for (; rows < matches_.size(1) && !exited; ++rows)
  {
    rowLeast_[rows] = rowDistances(terms_, rows * stride, matches_.size(0), distances_.at(0, rows));
    least = std::min(least, rowLeast_[rows]);
    exited = goodEnough > 0 && least <= goodEnough;
  }

  const float limit = exited ? goodEnough : least * static_cast<float>(1 + options.epsilon);
  places_.clear();
  for (int y = 0; y < rows; ++y)
  {
    for (int x = 0; rowLeast_[y] <= limit && x < matches_.size(0); ++x)
    {
      if (distances_(x, y) <= limit)
      {
        places_.push_back(y * stride + x);
      }
    }
  }
  // An early exit takes the first match that is good enough.
  const Index place =
      places_[exited ? 0 : static_cast<std::size_t>(chance * static_cast<double>(places_.size()))];
  for (int c = 0; c < channels_; ++c)
  {
    tone[c] = tonesAt(0, 0, c, false)[place];
  }
  terms_.clear();
  totalWeight_ = 0;
}

} // namespace ft::synthesis
