#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Field/Ranks.h"

namespace ft
{

/// An array as the user chose it. An empty name chooses none.
struct ArrayChoice
{
  std::string name;
  /// Settles a name that both point data and cell data have.
  bool preferCells = false;
  /// For messages.
  const char* property = "Field";

  explicit operator bool() const { return !name.empty(); }
};

/// Highest for vectors, then tensors, then scalars; negative for what cannot be a field.
int fieldLikelihood(const ArrayInfo& array);

/// The numeric arrays of an input, the same on every rank. Ghost and validity flags are left out.
class Catalog
{
public:
  Catalog() = default;
  Catalog(const Blocks& blocks, const Ranks& ranks);

  const std::vector<ArrayInfo>& arrays() const { return arrays_; }

  const ArrayInfo* find(const ArrayChoice& choice) const;
  /// Like find(), but throws an error that lists the arrays.
  const ArrayInfo& require(const ArrayChoice& choice) const;
  /// `choice`, or if that is empty the likeliest field: vectors, then tensors, then scalars.
  ArrayChoice orLikeliestField(const ArrayChoice& choice) const;

private:
  std::vector<ArrayInfo> arrays_;
};

} // namespace ft
