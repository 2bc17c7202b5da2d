#pragma once

// Include this before any header of CGAL. With whole numbers it needs neither GMP nor interval
// arithmetic.
#define CGAL_DISABLE_GMP 1
#define CGAL_DISABLE_ROUNDING_MATH_CHECK
#define CGAL_NDEBUG

#include <CGAL/Simple_cartesian.h>

#ifndef __SIZEOF_INT128__
#include <boost/multiprecision/cpp_int.hpp>
#endif

#include <array>

namespace ft
{

/// CGAL's predicates for whole coordinates. They are exact where those differ by less than 2^31 in
/// the plane, or 2^24 in space.
struct IntegerPredicates : CGAL::Simple_cartesian<double>
{
#ifdef __SIZEOF_INT128__
  using Wide = __int128_t;
#else
  using Wide = boost::multiprecision::int128_t;
#endif

  struct Offset
  {
    Offset(const Point_2& from, const Point_2& to)
      : x(static_cast<std::int64_t>(to.x() - from.x())),
        y(static_cast<std::int64_t>(to.y() - from.y()))
    {
    }
    std::int64_t cross(const Offset& other) const { return x * other.y - y * other.x; }
    Wide square() const { return x * x + y * y; }

    std::int64_t x;
    std::int64_t y;
  };

  static CGAL::Sign signOf(const Wide& value)
  {
    return value > 0 ? CGAL::POSITIVE : value < 0 ? CGAL::NEGATIVE : CGAL::ZERO;
  }

  struct Orientation_2
  {
    using result_type = CGAL::Orientation;
    result_type operator()(const Point_2& p, const Point_2& q, const Point_2& r) const
    {
      return signOf(Offset(p, q).cross(Offset(p, r)));
    }
  };

  struct Side_of_oriented_circle_2
  {
    using result_type = CGAL::Oriented_side;
    result_type operator()(const Point_2& p, const Point_2& q, const Point_2& r,
                           const Point_2& test) const
    {
      const Offset a(test, p);
      const Offset b(test, q);
      const Offset c(test, r);
      return signOf(a.square() * b.cross(c) + b.square() * c.cross(a) + c.square() * a.cross(b));
    }
  };

  using Offset3 = std::array<Wide, 3>;
  static Offset3 offset(const Point_3& from, const Point_3& to)
  {
    return {static_cast<std::int64_t>(to.x() - from.x()),
            static_cast<std::int64_t>(to.y() - from.y()),
            static_cast<std::int64_t>(to.z() - from.z())};
  }
  static Wide volume(const Offset3& a, const Offset3& b, const Offset3& c)
  {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
  }

  struct Orientation_3
  {
    using result_type = CGAL::Orientation;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r,
                           const Point_3& s) const
    {
      return signOf(volume(offset(p, q), offset(p, r), offset(p, s)));
    }
  };

  struct Side_of_oriented_sphere_3
  {
    using result_type = CGAL::Oriented_side;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r, const Point_3& s,
                           const Point_3& test) const
    {
      const auto square = [](const Offset3& v) { return v[0] * v[0] + v[1] * v[1] + v[2] * v[2]; };
      const Offset3 a = offset(test, p);
      const Offset3 b = offset(test, q);
      const Offset3 c = offset(test, r);
      const Offset3 d = offset(test, s);
      return signOf(square(a) * volume(b, c, d) - square(b) * volume(a, c, d) +
                    square(c) * volume(a, b, d) - square(d) * volume(a, b, c));
    }
  };

  Orientation_3 orientation_3_object() const { return {}; }
  Side_of_oriented_sphere_3 side_of_oriented_sphere_3_object() const { return {}; }
  Orientation_2 orientation_2_object() const { return {}; }
  Side_of_oriented_circle_2 side_of_oriented_circle_2_object() const { return {}; }
};

} // namespace ft
