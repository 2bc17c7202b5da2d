#include "Core/Interpret/Naming.h"

#include "Core/Data/Dataset.h"
#include "Core/Interpret/NamedParts.h"
#include "Core/Interpret/TensorTuples.h"
#include "Core/Interpret/Vocabulary.h"

namespace ft
{

std::vector<ArrayInfo> scalarsNamed(const std::vector<std::string>& names)
{
  std::vector<ArrayInfo> scalars(names.size());
  std::transform(names.begin(), names.end(), scalars.begin(),
                 [](const std::string& name) { return ArrayInfo{name}; });
  return scalars;
}

std::string quotedNames(const std::vector<ArrayInfo>& arrays)
{
  std::string list;
  for (const ArrayInfo& array : arrays)
  {
    list += array.name.empty() ? "" : message(list.empty() ? "" : ", ", '"', array.name, '"');
  }
  return list;
}

bool isCoordinate(const ArrayInfo& array, const std::vector<ArrayInfo>& all)
{
  const Name name(array.name);
  if (isAmong(name.stem, {"z", "r", "theta"}))
  {
    // Without another coordinate beside them, these are more often a height, a humidity or a
    // temperature.
    return std::any_of(all.begin(), all.end(), [&](const ArrayInfo& other) {
      const std::string stem = Name(other.name).stem;
      return stem != name.stem && (name.stem == "theta" ? stem == "r"
                                                        : isAmong(stem, {"x", "r", "theta"}) ||
                                                              (name.stem == "r" && stem == "z"));
    });
  }
  std::string rest;
  for (const std::string& word : name.words)
  {
    rest += isAmong(word, {"x", "y", "z"}) ? "" : word;
  }
  return (rest.empty() && !name.stem.empty()) || (array.name == "C" && array.components == 3) ||
         isAmong(rest,
                 {"xyz",      "xy",         "xc",         "yc",          "zc",         "cx",
                  "cy",       "cz",         "dx",         "dy",          "dz",         "pos",
                  "xpos",     "ypos",       "zpos",       "position",    "positions",  "point",
                  "points",   "grid",       "center",     "centre",      "centers",    "centres",
                  "centroid", "cellcenter", "cellcentre", "cellcenters", "cellcentres"}) ||
         name.contains({"coord"}) ||
         mapEvidence(array.name, MapAxis::Longitude) != MapEvidence::None ||
         mapEvidence(array.name, MapAxis::Latitude) != MapEvidence::None;
}

bool isVelocity(const Name& name)
{
  return !name.contains({"tau", "stress", "flux", "grad", "err", "std", "rms", "level"}) &&
         (name.contains({"vel", "wind", "current"}) ||
          name.hasWord({"u", "v", "vx", "ux", "ve", "umean", "ubar"}) ||
          std::any_of(name.words.begin(), name.words.end(), isModelFlow));
}

Likelihood fieldLikelihood(const ArrayInfo& array, const std::vector<ArrayInfo>& all)
{
  const Name name(array.name);
  if (array.name == validMaskName || array.name == ghostName || array.type == ValueType::Text ||
      isCoordinate(array, all))
  {
    return Likelihood::Never;
  }
  const NamedParts parts = partsStartingAt(array, all);
  if (parts.kind == NamedParts::Kind::Tensor ||
      (array.role != Role::Tensors && !namedEntries(array).empty()))
  {
    return Likelihood::Tensor;
  }
  const bool paired = bool(parts);
  const bool vector = paired || (array.components > 1 && array.components <= 3 && !array.isColor());
  if (vector && (array.role == Role::Normals || name.contains({"normal"}) ||
                 (paired && isAmong(name.stem, {"nx"}))))
  {
    return Likelihood::Unfit;
  }
  if (vector && name.contains({"vort", "curl", "omega", "color", "colour", "rgb"}))
  {
    return Likelihood::Derived;
  }
  if (array.role == Role::Vectors || array.role == Role::Tensors)
  {
    return array.role == Role::Vectors ? Likelihood::ActiveVector : Likelihood::ActiveTensor;
  }
  if (array.name.rfind("vtk", 0) == 0 || array.role == Role::TextureCoordinates)
  {
    return Likelihood::Unfit;
  }
  if (vector)
  {
    // Where a file has a velocity in several forms, the Cartesian one needs no guess.
    const bool plain = parts.basis == Basis::Auto && parts.kind != NamedParts::Kind::Bearing &&
                       (!paired || parts.arrays[0]);
    return isVelocity(name) && plain
               ? (paired ? Likelihood::VelocityComponents : Likelihood::Velocity)
               : (paired ? Likelihood::Components : Likelihood::Vector);
  }
  return array.components > 1 && !array.isColor() ? Likelihood::Tensor
         : array.role == Role::Scalars            ? Likelihood::ActiveScalar
                                                  : Likelihood::Scalar;
}

} // namespace ft
