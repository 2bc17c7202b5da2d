#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>
#include <vtkType.h>

#include <string>
#include <vector>

class vtkDataArray;
class vtkDataObject;
class vtkDataSetAttributes;

namespace ft
{

class Ranks;

/// One dataset of an input. Where blocks overlap, the higher level wins.
struct Block
{
  vtkSmartPointer<vtkDataSet> data;
  int level = 0;
};

using Blocks = std::vector<Block>;

/// The datasets in `input` that have points.
Blocks blocksOf(vtkDataObject* input);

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

/// An array that exists in some block on some rank.
struct ArrayInfo
{
  std::string name;
  bool onCells = false;
  int components = 0;
  int dataType = VTK_VOID;
  /// A vtkDataSetAttributes::AttributeTypes, or -1.
  int attribute = -1;

  vtkDataSetAttributes* attributesOf(vtkDataSet* data) const;
  /// Null if the dataset lacks it, or holds too few values.
  vtkDataArray* in(vtkDataSet* data) const;
  /// Red, green and blue bytes, perhaps with alpha.
  bool isColor() const;
  /// Highest for vectors, then tensors, then scalars; negative for what cannot be a field.
  int fieldLikelihood() const;
};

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

/// The name of the flags that tell which points hold data.
constexpr const char* validMaskName = "vtkValidPointMask";

} // namespace ft
