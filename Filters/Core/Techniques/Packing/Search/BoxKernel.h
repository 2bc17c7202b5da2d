#pragma once

#include "Core/Techniques/Packing/Shapes/Rect.h"

namespace ft::packing
{

/// Eight nodes of a BoxTree, laid out so that they are tested at once. A node on the lowest level
/// is one box. A higher one stands for several, whose centres lie within `span` of (x, y) and whose
/// half sides do not exceed its own. An unused node has NaN for x.
struct BoxGroup
{
  static constexpr int size = 8;

  std::array<double, size> x;
  std::array<double, size> y;
  std::array<float, size> spanX;
  std::array<float, size> spanY;
  std::array<float, size> halfWidth;
  std::array<float, size> halfHeight;
};

/// Which boxes are wanted: those from the place `from` on that meet `rect` when they are enlarged
/// `reach` times. Box i of group g has the place 8 g + i, and `from` counts single boxes.
struct BoxQuery
{
  Rect rect;
  double reach = 1;
  int from = 0;
};

/// The places of some boxes on one level of a tree, in order.
struct BoxList
{
  /// The groups of a level are tested this many at a time, which spares a mispredicted branch for
  /// each.
  static constexpr int together = 16;

  int level;
  int count;
  std::array<int, std::size_t{together} * BoxGroup::size> places;
};

/// Lists the wanted boxes in the `count` groups of a level whose numbers are `listed`. While they
/// are few enough to be taken together, it goes on down through them, as far as the level `lowest`.
void listBoxes(const std::vector<UnsetVector<BoxGroup>>& levels, int level, int lowest,
               const int* listed, int count, const BoxQuery& query, BoxList& list);

/// A group of single boxes, or a periodic copy of it.
struct NearGroup
{
  int number;
  std::array<std::int16_t, 2> periods;
};

/// Lists the boxes in the `near` groups that meet each box of the group `own` in turn, and returns
/// how many meetings there are. With `onlyLater`, a box meets none at or before its own place.
/// Meeting j is that of the box at `places[j]` with box `others[j] % 8` of `near[others[j] / 8]`.
/// Both lists must have room for 64 entries for each near group.
int listMeetings(const BoxGroup* groups, int own, const std::vector<NearGroup>& near,
                 const Domain& domain, bool onlyLater, int* places, int* others);

} // namespace ft::packing
