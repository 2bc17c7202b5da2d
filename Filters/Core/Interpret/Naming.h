#pragma once

#include "Core/Data/Array.h"
#include "Core/Interpret/Name.h"

namespace ft
{

/// For asking about arrays of which only the names are known.
std::vector<ArrayInfo> scalarsNamed(const std::vector<std::string>& names);

/// For messages: the names that are not empty, in quotes and between commas.
std::string quotedNames(const std::vector<ArrayInfo>& arrays);

/// Whether an array holds positions, by its name and those of `all` beside it.
bool isCoordinate(const ArrayInfo& array, const std::vector<ArrayInfo>& all);

bool isVelocity(const Name& name);
/// Skin friction, or the shear stress on a wall.
inline bool isWallFriction(const Name& name)
{
  return name.contains({"skinfric", "wallshear", "wallstress", "tauw"}) ||
         name.hasWord({"wss", "cf", "cfx"});
}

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
