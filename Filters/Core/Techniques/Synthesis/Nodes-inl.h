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

/// The nodes that a series links to, from its `first` link on. They are absent where it has none.
struct Nodes
{
  HWY_INLINE Nodes(const Node* row, const LinkSeries& links, int first)
  {
    static_assert(sizeof(Node) == 12 * sizeof(float));
    const Ints index = hn::LoadU(ints, &links.index[first]);
    const Index* at = &links.start[first];
    const auto* numbers = reinterpret_cast<const float*>(row);
    const Four start = gatherFour(numbers, at);
    const Four middle = gatherFour(numbers + 4, at);
    const Four end = gatherFour(numbers + 8, at);
    source = {start.a, start.b, start.c};
    state = hn::IfThenZeroElse(index < hn::Zero(ints), hn::BitCast(ints, start.d));
    heading = {middle.a, middle.b};
    u = {middle.c, middle.d, end.a};
    v = {end.b, end.c, end.d};
  }

  HWY_INLINE Flags are(Node::State wanted) const
  {
    return hn::RebindMask(floats, state == hn::Set(ints, wanted));
  }
  HWY_INLINE Flags haveSources() const { return hn::Or(are(Node::Free), are(Node::Pinned)); }

  Sources source;
  Ints state;
  std::array<Floats, 2> heading;
  std::array<Floats, 3> u;
  std::array<Floats, 3> v;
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

/// The positions inside the exemplar that finite ones stand for.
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
