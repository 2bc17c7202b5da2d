#pragma once

#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// The longest side in pixels. Only the middle of a larger exemplar is used.
constexpr int largestScaledExemplar = 1024;

/// What lies past an exemplar's edges.
enum class ExemplarBorder
{
  Auto,     ///< Toroidal along an axis whose edges fit together, else Cropped
  Toroidal, ///< the opposite edge
  Mirrored, ///< the mirror image
  Cropped   ///< nothing: the search keeps away from the edges
};

struct ExemplarOptions
{
  ExemplarBorder border = ExemplarBorder::Auto;
  /// The direction in the picture that is laid along the field, in degrees from its x axis.
  double direction = 0;
  /// Output pixels per pixel of the picture.
  double scale = 1;
};

/// One axis of a regular grid over an exemplar. Grid point `cells` closes the last cell.
struct ExemplarAxis
{
  ExemplarAxis() = default;
  /// An axis of `pixels` pixels, whose grid points are about `stride` pixels apart.
  ExemplarAxis(int pixels, bool wrapsAround, double stride);

  /// The cell that a finite position stands for, and the share of it that lies before the position.
  int cellOf(float position, float& share) const
  {
    if (!(position >= 0 && position < length))
    {
      position -= wraps ? length * std::floor(position / length) : 0;
      position = std::clamp(position, 0.0F, length);
    }
    const int cell = std::min(static_cast<int>(position * density), cells - 1);
    share = position * density - static_cast<float>(cell);
    return cell;
  }

  float positionOf(int point) const { return static_cast<float>(point) / density; }

  bool wraps = false;
  float length = 1;
  int cells = 1;
  float density = 1;
};

/// An exemplar at the scale of the output, ready to be read at any position. Every entry of the
/// thesis's sample matrix is this one picture seen through an ExemplarMap.
class ScaledExemplar
{
public:
  /// `picture` is grey or colour, finite, from (0, 0), and at least two pixels each way.
  ScaledExemplar(const Raster<float>& picture, const ExemplarOptions& options,
                 const Execution& execution);

  /// A copy that is blurred by a Gaussian filter.
  ScaledExemplar blurred(double sigma, const Execution& execution) const;

  int channels() const { return picture_.channels(); }
  int size(int axis) const { return lattice_.size[axis]; }
  bool wraps(int axis) const { return lattice_.periodic[axis]; }
  /// The unit direction that is laid along the field.
  const Vec3& direction() const { return direction_; }
  const std::array<float, 3>& mean() const { return mean_; }
  /// The variance of the tones, summed over the channels.
  double variance() const { return variance_; }
  /// The share of the squared slopes that is along direction(): 0 for stripes, 0.5 for noise.
  double crossGrain() const { return crossGrain_; }

  /// The channels at a finite position.
  std::array<float, 3> toneAt(float u, float v) const
  {
    float s = 0;
    float t = 0;
    const float* below = fine_.at(axes_[0].cellOf(u, s), axes_[1].cellOf(v, t));
    const float* above = below + Index{channels()} * (axes_[0].cells + 1);
    std::array<float, 3> tone{};
    for (int c = 0; c < channels(); ++c)
    {
      tone[c] = bilinear(below + c, above + c, channels(), s, t);
    }
    return tone;
  }

  /// What toneAt() interpolates, and its grid.
  const Raster<float>& fine() const { return fine_; }
  const std::array<ExemplarAxis, 2>& axes() const { return axes_; }

private:
  ScaledExemplar() = default;
  void prepare(const Execution& execution);

  Raster<float> picture_;
  Lattice lattice_;
  Vec3 direction_;
  std::array<float, 3> mean_{};
  double variance_ = 0;
  double crossGrain_ = 0;
  /// The picture at twice the resolution, so that linear interpolation does not dull the tones.
  Raster<float> fine_;
  std::array<ExemplarAxis, 2> axes_;
};

/// The blur that suits a grid whose points are `spacing` pixels apart.
inline double blurFor(int spacing) { return spacing > 1 ? 0.4 * spacing : 0; }

/// The exemplar blurred for spacings of 2, 4 and so on up to `widest`. The list ends early when
/// less than `leastShare` of the variance is left, for such levels would show only aliasing.
std::vector<ScaledExemplar> gaussianPyramid(const ScaledExemplar& exemplar, int widest,
                                            double leastShare, const Execution& execution);

} // namespace ft
