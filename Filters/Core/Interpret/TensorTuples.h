#pragma once

#include "Core/Data/Array.h"
#include "Core/Grid/Tensor.h"

namespace ft
{

/// Which entry of a Tensor3 each of an array's components is, if they are named like XX, S12 or
/// sigma_zx. It is empty unless all are distinct entries of a symmetric tensor.
std::vector<std::size_t> namedEntries(const ArrayInfo& array);

/// Whether a name, or its first word, is one of Abaqus's or Ansys's for a strain. Both programs
/// give engineering shear, which is twice the tensor's entry. `besideStress` says that Abaqus's S11
/// is there too, without which a plain E11 may come from any program.
bool hasEngineeringShear(const std::string& name, bool besideStress);

/// Reads the tuples of one array, or of several scalars side by side, as tensors.
struct TensorTuples
{
  /// The components' names say which is which, unless the user has chosen an `order`.
  static TensorTuples of(const ArrayInfo& array, TensorOrder order);

  Tensor3 operator()(const double* tuple) const
  {
    Tensor3 tensor = entries.empty() ? unpackTensor(tuple, components, order) : Tensor3{};
    for (const std::size_t entry : entries)
    {
      tensor[entry] = *tuple++;
    }
    std::for_each(tensor.begin() + 3, tensor.end(), [&](double& shear) { shear *= shearFactor; });
    return tensor;
  }

  /// Whether it has no entries but xx, yy and xy.
  bool isPlanar() const
  {
    const auto inPlane = [](std::size_t entry) { return entry < 2 || entry == 3; };
    return components <= 4 && std::all_of(entries.begin(), entries.end(), inPlane);
  }

  int components;
  TensorOrder order;
  /// The entry that each number holds. If it is empty, the `order` tells.
  std::vector<std::size_t> entries;
  /// One half for engineering shear strains.
  double shearFactor = 1;
};

} // namespace ft
