#pragma once

#include "Core/Grid/Vec3.h"

#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace ft
{

using IndexedBox = boost::geometry::model::box<
    boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>>;

/// Numbered boxes in space.
class BoxIndex : public boost::geometry::index::rtree<std::pair<IndexedBox, int>,
                                                      boost::geometry::index::quadratic<16>>
{
public:
  using rtree::rtree;

  static IndexedBox around(const Vec3& a, const Vec3& b, double margin)
  {
    return {
        {std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin, std::min(a.z, b.z) - margin},
        {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin, std::max(a.z, b.z) + margin}};
  }

  /// Calls `visit(number)` for those that meet a box.
  template <class Visit> void forMeeting(const IndexedBox& box, const Visit& visit) const
  {
    const auto take = [&](const value_type& entry) { visit(entry.second); };
    query(boost::geometry::index::intersects(box),
          boost::make_function_output_iterator(std::ref(take)));
  }
};

} // namespace ft
