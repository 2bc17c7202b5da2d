// A mapped frame is resampled by way of its nodes; see MappedPlane.h.
#include "Core/Domain/MappedPlane.h"
#include "Core/Resample/Resample.h"

namespace ft
{
namespace
{

Raster<double> valuesAtNodes(const Resampling& job, const Execution& execution)
{
  const MappedPlane& plane = *job.frame.mapped();
  const int count = job.channels.count();
  requireMemory(8.0 * count * static_cast<double>(plane.nodes().box().count()),
                "the picture's size");
  Raster<double> values(plane.nodes().box(), count);
  const auto windows = static_cast<Index>(plane.runs(0).size() * plane.runs(1).size());
  Index done = 0;
  for (const MappedPlane::Run& up : plane.runs(1))
  {
    for (const MappedPlane::Run& across : plane.runs(0))
    {
      // A run at one single place still needs a spacing.
      const auto spacing = [&](const MappedPlane::Run& run) {
        return run.spacing() > 0 ? run.spacing() : 1e-6 * job.frame.pixelSize();
      };
      const Box box = Box::ofSize(across.count, up.count);
      const Frame window({box,
                          plane.part().toWorld({across.span.low, up.span.low}),
                          {spacing(across), spacing(up), job.frame.pixelSize()},
                          plane.part().axes},
                         {});
      const auto keep = [&](int y, int, const double* row) {
        std::copy_n(row, Index{across.count} * count, values.at(across.first, up.first + y));
      };
      resample({job.blocks, job.geometry, job.channels, window, box}, keep,
               execution.step(done++, windows));
    }
  }
  return values;
}

/// Interpolates at a position among the nodes. `sum` has room for the channels and their weight.
template <class Count>
void interpolateNodes(const Raster<double>& nodes, Count count, const float* position, bool blends,
                      double* sum, double* values)
{
  const int x = static_cast<int>(position[0]);
  const int y = static_cast<int>(position[1]);
  const auto shareOf = [=](float part) { return blends ? part : part < 0.5F ? 0.0 : 1.0; };
  const double s = shareOf(position[0] - static_cast<float>(x));
  const double t = shareOf(position[1] - static_cast<float>(y));
  // Only the gap that closes a circle lies past the last column.
  const int columns = nodes.box().end[0];
  const int left = x < columns ? x : 0;
  const int right = x + 1 < columns ? x + 1 : 0;
  const int above = std::min(y + 1, nodes.box().end[1] - 1);
  std::fill_n(sum, count + 1, 0.0);
  addWeighted(nodes.at(left, y), count, (1 - s) * (1 - t), sum);
  addWeighted(nodes.at(right, y), count, s * (1 - t), sum);
  addWeighted(nodes.at(left, above), count, (1 - s) * t, sum);
  addWeighted(nodes.at(right, above), count, s * t, sum);
  const double scale = sum[count] >= minimumWeight ? 1 / sum[count] : noValue;
  for (int c = 0; c < count; ++c)
  {
    values[c] = scale * sum[c];
  }
}

} // namespace

void resampleMapped(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  const Raster<double> nodes = valuesAtNodes(job, execution.step(0, 2));
  const bool blends = job.channels.smoothCells || !job.channels.onCells();
  const auto gather = [&](int y, int z, std::vector<double>& row) {
    const Index length = Index{job.box.size(0)} * nodes.channels();
    row.assign(length + nodes.channels() + 1, NAN);
    const float* position = job.frame.mapped()->amongNodes(job.box.begin[0], y);
    withKnownCount(nodes.channels(), [&](auto count) {
      for (Index i = 0; i < length; i += count, position += 2)
      {
        if (!std::isnan(position[0]))
        {
          interpolateNodes(nodes, count, position, blends, &row[length], &row[i]);
        }
      }
    });
    sink(y, z, row.data());
  };
  execution.step(1, 2).forRowsWith<std::vector<double>>(job.box, gather);
}

} // namespace ft
