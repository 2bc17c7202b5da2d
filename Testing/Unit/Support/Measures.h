#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/VectorTargets.h"

#include <cstring>

namespace ft::test
{

/// The median angle in degrees between a planar field and an image's streaks; see
/// docs/benchmarks.md.
double orientationError(const Raster<float>& image, const Field& field);

/// Of every channel in `box`.
double meanOf(const Raster<float>& image, const Box& box);
double deviationOf(const Raster<float>& image, const Box& box);

/// The largest difference over the box of `part`, where NaN equals only NaN.
double largestDifference(const Raster<float>& part, const Raster<float>& whole);

/// Whether `part` has the same bits as `whole` has in its box.
template <class T> bool sameBits(const Raster<T>& part, const Raster<T>& whole)
{
  const Raster<T> expected = whole.crop(part.box());
  return part.size() == expected.size() &&
         (part.empty() ||
          std::memcmp(part.begin(), expected.begin(), sizeof(T) * part.size()) == 0);
}

/// Calls `check(name)` under each vector target, the scalar one first.
template <class Check> void forVectorTargets(const Check& check)
{
  const std::vector<std::string> names = vectorTargets();
  for (auto name = names.rbegin(); name != names.rend(); ++name)
  {
    useVectorTarget(*name);
    check(*name);
  }
  useVectorTarget("");
}

} // namespace ft::test
