#pragma once

#include "Core/Data/Array.h"

namespace ft
{

/// The x, y and z of a vector whose components are separate arrays, found by their names, such as u
/// and v, Bx and By, VX1 and VX2, or eastward_wind and northward_wind. `first` must be the x. One
/// of the others may be null; all three are if there is no such vector.
std::array<const ArrayInfo*, 3> componentsStartingAt(const ArrayInfo& first,
                                                     const std::vector<ArrayInfo>& all);

/// How readily an array is taken as the field when the user names none, from never to first.
enum class Likelihood
{
  Never = -1, ///< coordinates, flags and text
  Unfit,      ///< normals and the host's own arrays
  Scalar,
  ActiveScalar,
  Derived, ///< vorticity and the like, which is seldom the flow that is wanted
  Components,
  Tensor,
  Vector,
  VelocityComponents,
  Velocity,
  ActiveTensor,
  ActiveVector
};

/// `all` are the arrays beside it, among which a scalar may find its other components.
Likelihood fieldLikelihood(const ArrayInfo& array, const std::vector<ArrayInfo>& all);

} // namespace ft
