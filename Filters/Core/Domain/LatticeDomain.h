#pragma once

#include "Core/Domain/BoxCrossing.h"
#include "Core/Geometry/Axes.h"
#include "Core/Grid/Field.h"
#include "Core/Runtime/Random.h"

#include <optional>

namespace ft
{

/// A plane or a volume as a domain; Domain.h describes the members.
class LatticeDomain
{
public:
  /// In pixels. A step does not wrap it on a periodic axis, so that a line has no jumps.
  using Place = Vec3;

  struct Step
  {
    static Vec3 carry(const Vec3& vector) { return vector; }
    static Vec3 carryBack(const Vec3& vector) { return vector; }

    /// A blocked step still goes the whole way, and so ends outside the domain.
    Place place;
    bool blocked = false;
  };

  struct Scratch
  {
  };

  /// The domain of a texture: all that the pixels cover, up to half a pixel beyond the outer ones.
  explicit LatticeDomain(const Lattice& lattice) : LatticeDomain(lattice, 0.5) {}
  /// The domain of samples, which ends at the outer points. On a periodic axis the last point
  /// stands for the first.
  static LatticeDomain betweenPoints(const Lattice& lattice) { return {lattice, 0}; }

  /// With a margin beyond each border that does not wrap, of at most the length of that side.
  LatticeDomain widened(double margin) const
  {
    LatticeDomain wider = *this;
    for (int axis = 0; axis < dimension(); ++axis)
    {
      const double added = lattice_.periodic[axis] ? 0 : std::min(margin, size_[axis]);
      wider.low_[axis] -= added;
      wider.size_[axis] += 2 * added;
    }
    return wider;
  }

  const Lattice& lattice() const { return lattice_; }
  /// The length of each side, which on a periodic axis is the period.
  const Vec3& size() const { return size_; }

  int dimension() const { return lattice_.dimension(); }
  Box box() const { return lattice_.box(); }
  double area() const { return size_.x * size_.y * (dimension() == 3 ? size_.z : 1); }
  std::pair<Vec3, Vec3> extent() const { return {low_, size_}; }
  static Vec3 position(const Place& place) { return place; }
  static Axes axes(const Place&) { return worldAxes; }
  static Vec3 normal(const Place&) { return worldAxes[2]; }

  Step step(const Place& from, const Vec3& offset) const
  {
    Step step{from + offset};
    for (int axis = 0; axis < dimension(); ++axis)
    {
      const double along = step.place[axis] - low_[axis];
      step.blocked |= !lattice_.periodic[axis] && !(along >= 0 && along <= size_[axis]);
    }
    return step;
  }

  Vec3 offset(const Place& from, const Place& to) const
  {
    Vec3 offset = to - from;
    for (int axis = 0; axis < 3; ++axis)
    {
      if (lattice_.periodic[axis] && size_[axis] > 0)
      {
        offset[axis] -= size_[axis] * std::round(offset[axis] / size_[axis]);
      }
    }
    return offset;
  }

  bool areWithin(const Place& a, const Place& b, double radius) const
  {
    const Vec3 between = offset(a, b);
    return dot(between, between) < radius * radius;
  }

  Lattice searchSpace(double) const;

  Pixel pixelAt(const Place& place) const
  {
    Pixel pixel{};
    for (int axis = 0; axis < dimension(); ++axis)
    {
      const double nearest = std::clamp(std::floor(place[axis] + 0.5), -1e9, 1e9);
      pixel[axis] = inside(axis, static_cast<int>(nearest));
    }
    return pixel;
  }

  static std::optional<Place> placeAt(const Pixel& pixel)
  {
    return Place{1.0 * pixel[0], 1.0 * pixel[1], 1.0 * pixel[2]};
  }

  static std::optional<Place> placeNear(const Vec3& point) { return point; }

  Place randomPlace(const Random& random) const
  {
    return low_ + Vec3{size_.x * random.uniform(0), size_.y * random.uniform(1),
                       size_.z * random.uniform(2)};
  }

  /// The field may cover only a part of the lattice, and has no data outside that.
  static bool hasData(const Field& field, const Place& place);
  static Vec3 directionAt(const Field& field, const Place& place, const Vec3& heading = {});

  /// The offset in box() of the pixel that stands for any other, across periodic borders too.
  Index offsetOf(int x, int y, int z) const
  {
    return box().offset(inside(0, x), inside(1, y), inside(2, z));
  }

  /// A pixel is visited twice if the shape reaches all the way round a periodic axis.
  template <class Visit>
  void forPixelsAround(const Place& centre, const Axes& axes, const Vec3& half, Scratch&,
                       const Visit& visit) const
  {
    const Box reach = boxAround(centre, axes, half);
    const Vec3 rate = project(axes, worldAxes[0]);
    const BoxCrossing<3> crossing(rate, half);
    for (int z = reach.begin[2]; z < reach.end[2]; ++z)
    {
      for (int y = reach.begin[1]; y < reach.end[1]; ++y)
      {
        const Vec3 start = project(axes, Vec3{0, 1.0 * y, 1.0 * z} - centre);
        const Range part = crossing.within({1.0 * reach.begin[0], reach.end[0] - 1.0}, start);
        if (part.empty())
        {
          continue;
        }
        const Index row = offsetOf(0, y, z);
        for (auto x = static_cast<int>(std::ceil(part.low)); x <= part.high; ++x)
        {
          visit(row + inside(0, x), start + x * rate);
        }
      }
    }
  }

private:
  LatticeDomain(const Lattice& lattice, double margin);

  /// A pixel's coordinate, wrapped on a periodic axis and clamped on any other.
  int inside(int axis, int value) const
  {
    if (value >= 0 && value < size_[axis])
    {
      return value;
    }
    return lattice_.periodic[axis] && size_[axis] > 0
               ? wrapIndex(value, static_cast<int>(size_[axis]))
               : std::clamp(value, 0, lattice_.size[axis] - 1);
  }

  Box boxAround(const Place& centre, const Axes& axes, const Vec3& half) const;

  Lattice lattice_;
  Vec3 low_;
  Vec3 size_;
};

} // namespace ft
