// Nodes and places in an exemplar, one in each lane; included once per Highway target.
#if defined(FT_SYNTHESIS_NODES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_SYNTHESIS_NODES_INL_H
#undef FT_SYNTHESIS_NODES_INL_H
#else
#define FT_SYNTHESIS_NODES_INL_H
#endif

#include "Core/Runtime/Lanes-inl.h"
#include "Core/Techniques/Synthesis/NodeKernels.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

struct Sources
{
  HWY_INLINE Sources where(Flags chosen, const Sources& otherwise) const
  {
    return {hn::IfThenElse(chosen, u, otherwise.u), hn::IfThenElse(chosen, v, otherwise.v),
            hn::IfThenElse(chosen, sign, otherwise.sign)};
  }

  Floats u;
  Floats v;
  Floats sign;
};

HWY_INLINE Floats everyOther(const float* from)
{
#if HWY_TARGET == HWY_SCALAR
  return load(from);
#else
  return hn::ConcatEven(floats, load(from + laneCount()), load(from));
#endif
}

/// The nodes that a series links to, from its `first` link on. They are absent where it has none.
struct Nodes
{
  template <class Row> HWY_INLINE Nodes(const Row& row, const LinkSeries& links, int first)
  {
    const Ints index = hn::LoadU(ints, &links.index[first]);
    const auto none = index < hn::Zero(ints);
    const int start = links.start + first * links.stride;
    const Ints steps = links.stride == 1 ? hn::Iota(ints, 0) : hn::ShiftLeft<1>(hn::Iota(ints, 0));
    const auto read = [&](const auto& plane) HWY_ATTR {
      heading = {plane(Row::Heading), plane(Row::Heading + 1)};
      u = {plane(Row::U), plane(Row::U + 1), plane(Row::U + 2)};
      v = {plane(Row::V), plane(Row::V + 1), plane(Row::V + 2)};
      source = {plane(Row::Sources), plane(Row::Sources + 1), plane(Row::Sources + 2)};
      state = hn::IfThenZeroElse(hn::RebindMask(floats, none), plane(Row::States));
    };
    // Evenly spaced nodes are loaded directly, which is much faster than gathering them.
    if (!hn::AllTrue(ints, hn::Or(none, index == hn::Set(ints, start) + steps)))
    {
      read([&](int i) HWY_ATTR { return gather(row.plane(i), hn::IfThenZeroElse(none, index)); });
    }
    else if (links.stride == 1)
    {
      read([&](int i) HWY_ATTR { return load(row.plane(i) + start); });
    }
    else
    {
      read([&](int i) HWY_ATTR { return everyOther(row.plane(i) + start); });
    }
  }

  HWY_INLINE Flags are(Node::State wanted) const { return state == all(wanted); }
  HWY_INLINE Flags haveSources() const { return hn::Or(are(Node::Free), are(Node::Pinned)); }

  std::array<Floats, 2> heading;
  std::array<Floats, 3> u;
  std::array<Floats, 3> v;
  Sources source;
  Floats state;
};

/// The offsets, in pixels, from the nodes of a row to the nodes or pixels that are linked to them.
struct Steps
{
  HWY_INLINE Steps(const LinkedRow& row, int first)
    : x(load(&row.x->offset[first])), y(all(row.y.offset)), z(all(row.z.offset))
  {
  }

  /// The offsets along one axis of the exemplar, given the u or v of an ExemplarMap.
  HWY_INLINE Floats along(const std::array<Floats, 3>& axis) const
  {
    return axis[0] * x + axis[1] * y + axis[2] * z;
  }

  Floats x;
  Floats y;
  Floats z;
};

/// As ExemplarAxis::fold().
HWY_INLINE Floats fold(const ExemplarAxis& axis, Floats position)
{
  const Floats length = all(axis.length);
  if (axis.wraps)
  {
    position = hn::IfThenElse(hn::And(position >= all(0), position < length), position,
                              position - length * hn::Floor(position / length));
  }
  return clamp(position, all(0), length);
}

/// The grid cells around folded positions, in memory: where their first corners lie, and the shares
/// of them that lie before the positions.
struct GridCells
{
  /// The grid has `stride` numbers at each point.
  HWY_INLINE void locate(const std::array<ExemplarAxis, 2>& axes, Floats u, Floats v, int stride)
  {
    const auto cellOf = [](const ExemplarAxis& axis, Floats position, float* shares) HWY_ATTR {
      const Floats place = position * all(axis.density);
      const Floats cell = hn::Min(hn::Floor(place), all(static_cast<float>(axis.cells - 1)));
      store(place - cell, shares);
      return cell;
    };
    const Floats width = all(static_cast<float>(axes[0].cells + 1));
    // A grid has under 2^24 points, so floats count them exactly.
    const Ints corner = toInts(cellOf(axes[1], v, t.data()) * width + cellOf(axes[0], u, s.data()));
    hn::StoreU(corner * hn::Set(ints, stride), ints, corners.data());
    keepInMemory(*this);
  }

  alignas(64) std::array<std::int32_t, 16> corners;
  std::array<float, 16> s;
  std::array<float, 16> t;
};

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
