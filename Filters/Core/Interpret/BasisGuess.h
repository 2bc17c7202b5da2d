#pragma once

#include "Core/Interpret/FieldChoice.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

#include <map>

namespace ft
{

/// What a reader or an earlier filter knows of bases: by the name of a field's first array, or
/// under the empty name for all.
using BasisHints = std::map<std::string, BasisChoice>;

/// Collective: reads the arrays that basisFieldData() makes.
BasisHints basisHints(const Arrays& fieldData, const Ranks& ranks);

/// `FieldBasis` or `FieldBasis:array`, which holds the kind, 1 on a map, the origin and the axis.
Array basisFieldData(const std::string& array, const BasisChoice& basis);

struct BasisGuess
{
  BasisChoice basis;
  /// What to tell the user, if anything, and whether as a warning.
  std::string text;
  bool doubtful = false;
};

/// Settles the basis of a resolved field that reads these arrays.
BasisGuess guessBasis(const FieldChoice& field, const std::vector<ArrayInfo>& arrays,
                      const InputGeometry& geometry, const BasisHints& hints);

} // namespace ft
