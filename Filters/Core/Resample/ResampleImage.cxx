#include "Core/Geometry/Spans.h"
#include "Core/Resample/Resample.h"

namespace ft
{
namespace
{

/// The two samples on one axis around a position. A share of zero needs only the first.
struct Tap
{
  int index = 0;
  double share = 0;
  bool inside = false;
  /// The cells that touch the position.
  int firstCell = 0;
  int lastCell = 0;
};

using Taps = std::array<Tap, 3>;

/// Maps pixels to an image's point indices.
class IndexMap
{
public:
  IndexMap(const ImageGeometry& image, const Frame& frame)
  {
    const Axes dual = dualAxes(image.steps());
    start_ = project(dual, frame.toWorld({}) - image.origin);
    for (int axis = 0; axis < 3; ++axis)
    {
      steps_[axis] = project(dual, frame.steps()[axis]);
      for (int i = 0; i < 3; ++i)
      {
        // A flat image is read at its only layer, whatever rounding says.
        const bool flat = image.points.size(i) == 1;
        start_[i] = flat && std::abs(start_[i] - image.points.begin[i]) < 0.5
                        ? image.points.begin[i]
                        : start_[i];
        steps_[axis][i] =
            std::abs(steps_[axis][i]) < 1e-12 * norm(steps_[axis]) ? 0 : steps_[axis][i];
      }
    }
  }

  Vec3 operator()(const Vec3& pixel) const { return start_ + combine(steps_, pixel); }

  /// The image axis that the rows run along, if they do and no other lattice axis has a part in it;
  /// else -1.
  int rowAxis() const
  {
    for (int i = 0; i < 3; ++i)
    {
      if (steps_[0][(i + 1) % 3] == 0 && steps_[0][(i + 2) % 3] == 0 && steps_[1][i] == 0 &&
          steps_[2][i] == 0)
      {
        return i;
      }
    }
    return -1;
  }

private:
  Vec3 start_;
  Axes steps_;
};

/// What a thread keeps from row to row.
struct Lines
{
  /// The last line read for each corner of a cell. Many rows of a finer lattice share them.
  struct Line
  {
    Index first = -1;
    std::vector<double> tuples;
  };

  std::array<Line, 8> corners;
  /// For each tuple of a blend of those: its weighted sums, and then the weight.
  std::vector<double> sums;
  std::vector<double> values;
};

class ImageSampler
{
public:
  ImageSampler(const Resampling& job, const ChannelReader& reader)
    : job_(job), reader_(reader), map_(*job.geometry.image, job.frame),
      count_(job.channels.count()), points_(job.blocks[0].image->points),
      cells_(cellsAmong(points_)), tuples_(job.channels.onCells() ? cells_ : points_),
      rowAxis_(map_.rowAxis())
  {
    for (int x = job.box.begin[0]; x < job.box.end[0] && rowAxis_ >= 0; ++x)
    {
      const Tap tap = tapsAt(x, 0, 0)[rowAxis_];
      copiesRows_ &= tap.inside && tap.share == 0 &&
                     (columns_.empty() || tap.index == columns_.back().index + 1);
      columns_.push_back(tap);
      spanBegin_ = tap.inside ? std::min(spanBegin_, tap.index) : spanBegin_;
      spanEnd_ = tap.inside ? std::max(spanEnd_, tap.index + (tap.share > 0 ? 2 : 1)) : spanEnd_;
    }
  }

  void row(int y, int z, Lines& lines) const
  {
    double* values = lines.values.data();
    if (rowAxis_ >= 0)
    {
      alignedRow(y, z, lines, values);
    }
    for (int x = job_.box.begin[0]; x < job_.box.end[0] && (rowAxis_ < 0 || reader_.hidesCells());
         ++x, values += count_)
    {
      const Taps taps = tapsAt(x, y, z);
      if (!inside(taps) || !touchesShownCell(taps))
      {
        values[0] = noValue;
      }
      else if (rowAxis_ < 0)
      {
        pixel(taps, lines, values);
      }
    }
  }

private:
  static bool inside(const Taps& taps)
  {
    return taps[0].inside && taps[1].inside && taps[2].inside;
  }

  Tap tapAt(int axis, double position) const
  {
    constexpr double snap = 1e-6;
    const double whole = std::floor(position + 0.5);
    position = std::abs(position - whole) < snap ? whole : position;
    Tap tap;
    tap.inside = position >= points_.begin[axis] && position <= points_.end[axis] - 1;
    if (!tap.inside)
    {
      return tap;
    }
    const auto cellAt = [&](double p) {
      return std::clamp(static_cast<int>(std::floor(p)), cells_.begin[axis], cells_.end[axis] - 1);
    };
    tap.firstCell = cellAt(position - snap / 2);
    tap.lastCell = cellAt(position);
    if (job_.channels.onCells())
    {
      position = job_.channels.smoothCells
                     ? std::clamp(position - 0.5, 1.0 * cells_.begin[axis], cells_.end[axis] - 1.0)
                     : tap.lastCell;
    }
    tap.index = static_cast<int>(std::floor(position));
    tap.share = position - tap.index;
    return tap;
  }

  Taps tapsAt(int x, int y, int z) const
  {
    const Vec3 index = map_({1.0 * x, 1.0 * y, 1.0 * z});
    return {tapAt(0, index.x), tapAt(1, index.y), tapAt(2, index.z)};
  }

  bool touchesShownCell(const Taps& taps) const
  {
    for (int corner = 0; corner < 8; ++corner)
    {
      const auto cell = [&](int axis) {
        return (corner >> axis & 1) != 0 ? taps[axis].lastCell : taps[axis].firstCell;
      };
      if (reader_.showsCell(cells_.offset(cell(0), cell(1), cell(2))))
      {
        return true;
      }
    }
    return false;
  }

  /// Sums the lines of `length` tuples along `axis` that start at the corners of `taps`.
  void blendLines(const Taps& taps, int axis, Index length, Lines& lines) const
  {
    std::vector<double>& sums = lines.sums;
    sums.assign(length * (count_ + 1), 0);
    for (int corner = 0; corner < 8; ++corner)
    {
      double weight = 1;
      Pixel at{};
      for (int i = 0; i < 3; ++i)
      {
        at[i] = taps[i].index + (corner >> i & 1);
        weight *= (corner >> i & 1) != 0 ? taps[i].share : 1 - taps[i].share;
      }
      if (weight > 0)
      {
        Lines::Line& line = lines.corners[corner];
        const Index first = tuples_.offset(at[0], at[1], at[2]);
        if (line.first != first || static_cast<Index>(line.tuples.size()) != length * count_)
        {
          line.first = first;
          line.tuples.resize(length * count_);
          reader_.read(first, stride(axis), length, line.tuples.data());
        }
        withKnownCount(count_, [=, from = line.tuples.data(), to = sums.data()](auto count) {
          for (Index i = 0; i < length; ++i)
          {
            addWeighted(from + i * count, count, weight, to + i * (count + 1));
          }
        });
      }
    }
  }

  Index stride(int axis) const
  {
    return axis == 0 ? 1 : Index{tuples_.size(0)} * (axis == 1 ? 1 : tuples_.size(1));
  }

  /// Interpolates between the sum at `sums` and the next one.
  template <class Count>
  static void blendAlong(const double* __restrict sums, Count count, double share,
                         double* __restrict values)
  {
    const double* next = share > 0 ? sums + count + 1 : sums;
    const double weight = sums[count] + share * (next[count] - sums[count]);
    const double scale = weight >= minimumWeight ? 1 / weight : noValue;
    for (int c = 0; c < count; ++c)
    {
      values[c] = scale * ((1 - share) * sums[c] + share * next[c]);
    }
  }

  void pixel(Taps taps, Lines& lines, double* values) const
  {
    const double share = std::exchange(taps[0].share, 0);
    blendLines(taps, 0, share > 0 ? 2 : 1, lines);
    blendAlong(lines.sums.data(), count_, share, values);
  }

  void alignedRow(int y, int z, Lines& lines, double* values) const
  {
    Taps taps = tapsAt(job_.box.begin[0], y, z);
    taps[rowAxis_] = {spanBegin_, 0, spanBegin_ < spanEnd_};
    const bool rowInside = inside(taps);
    if (rowInside && copiesRows_ && taps[0].share + taps[1].share + taps[2].share == 0)
    {
      reader_.read(tuples_.offset(taps[0].index, taps[1].index, taps[2].index), stride(rowAxis_),
                   spanEnd_ - spanBegin_, values);
      return;
    }
    if (rowInside)
    {
      blendLines(taps, rowAxis_, spanEnd_ - spanBegin_, lines);
    }
    withKnownCount(
        count_, [&, rowInside, from = lines.sums.data(), first = spanBegin_](auto count) {
          double* to = values;
          for (const Tap& column : columns_)
          {
            if (rowInside && column.inside)
            {
              blendAlong(from + Index{column.index - first} * (count + 1), count, column.share, to);
            }
            else
            {
              to[0] = noValue;
            }
            to += count;
          }
        });
  }

  const Resampling& job_;
  const ChannelReader& reader_;
  IndexMap map_;
  int count_;
  Box points_;
  Box cells_;
  Box tuples_;
  int rowAxis_;
  std::vector<Tap> columns_;
  /// The columns are consecutive points of the image.
  bool copiesRows_ = true;
  int spanBegin_ = std::numeric_limits<int>::max();
  int spanEnd_ = std::numeric_limits<int>::min();
};

} // namespace

Box pointsUnder(const ImageGeometry& image, const Frame& frame, const Box& box)
{
  if (box.empty())
  {
    return {};
  }
  const Spans bounds = boundsOfBox(firstPoint(box), lastPoint(box), IndexMap(image, frame));
  Box points;
  for (int axis = 0; axis < 3; ++axis)
  {
    // One more point each way serves cell data.
    points.begin[axis] = static_cast<int>(std::floor(std::clamp(bounds[axis].low, -1e9, 1e9))) - 1;
    points.end[axis] = static_cast<int>(std::ceil(std::clamp(bounds[axis].high, -1e9, 1e9))) + 2;
  }
  return points.intersection(image.points);
}

void resampleImage(const Resampling& job, const RowSink& sink, const Execution& execution)
{
  const ChannelReader reader(job.blocks[0], job.channels, execution.aside());
  const ImageSampler sampler(job, reader);
  execution.forRowsWith<Lines>(job.box, [&](int y, int z, Lines& lines) {
    lines.values.resize(Index{job.box.size(0)} * job.channels.count());
    if (reader.complete())
    {
      sampler.row(y, z, lines);
    }
    else
    {
      std::fill(lines.values.begin(), lines.values.end(), noValue);
    }
    sink(y, z, lines.values.data());
  });
}

} // namespace ft
