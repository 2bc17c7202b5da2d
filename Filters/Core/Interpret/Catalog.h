#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/Naming.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// An array as the user chose it. It may choose none.
struct ArrayChoice
{
  std::string name;
  /// Settles a name that both point data and cell data have.
  bool preferCells = false;
  /// For messages.
  const char* property = "Field";

  /// Without a name, it chooses the array that has this role.
  Role role = Role::None;

  explicit operator bool() const { return !name.empty() || role != Role::None; }
  bool operator==(const ArrayChoice& other) const
  {
    return name == other.name && preferCells == other.preferCells && role == other.role;
  }
};

/// The numeric arrays of an input, the same on every rank. Ghost and validity flags are left out.
class Catalog
{
public:
  Catalog() = default;
  /// Collective.
  Catalog(const Blocks& blocks, const Ranks& ranks);

  const std::vector<ArrayInfo>& arrays() const { return arrays_; }

  const ArrayInfo* find(const ArrayChoice& choice) const;
  /// Like find(), but throws an error that lists the arrays.
  const ArrayInfo& require(const ArrayChoice& choice) const;
  /// `choice` by name, or if it is empty the likeliest field, if any array can be one.
  ArrayChoice orLikeliestField(const ArrayChoice& choice) const;

private:
  std::vector<ArrayInfo> arrays_;
  ArrayChoice likeliest_;
};

} // namespace ft
