#include "Core/Engine/Titles.h"

#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

/// What follows a prefix in the name of a field array, if one has it.
std::optional<std::string> textAfter(const std::string& prefix, const Arrays& fieldData)
{
  for (const Array& entry : fieldData)
  {
    if (entry.tuples > 0 && entry.name.rfind(prefix, 0) == 0)
    {
      return entry.name.substr(prefix.size());
    }
  }
  return std::nullopt;
}

/// For the end of a title: the unit that a reader has stated as `UnitOf:array:unit`, in brackets.
std::string unitOf(const std::string& array, const Arrays& fieldData)
{
  const std::optional<std::string> unit = textAfter("UnitOf:" + array + ':', fieldData);
  return unit ? " (" + *unit + ')' : "";
}

} // namespace

void addTitles(FieldSource& source, Output& output)
{
  if (source.geometry().empty())
  {
    return;
  }
  for (const Array& entry : source.fieldData())
  {
    if (entry.name.rfind(titlePrefix(magnitudeName), 0) == 0 ||
        entry.name.rfind(titlePrefix(principalValueName), 0) == 0)
    {
      output.fieldData.push_back(Array::of(entry.name, std::vector<double>()));
    }
  }

  const int dimension = source.lattice().dimension();
  const FieldChoice field = resolve(source.choice(), source.catalog(), dimension);
  const std::vector<ArrayInfo> arrays = arraysOf(field, source.catalog());
  std::string names;
  for (const ArrayInfo& array : arrays)
  {
    names += (names.empty() ? "" : ", ") + array.name;
  }
  const bool ofSolidTensor = field.isTensor() && (arrays[0].components > 4 || arrays.size() > 3);
  const bool derived = field.type == FieldType::Gradient || field.type == FieldType::Contour;
  const bool projected =
      source.ranks().any(source.field().projected) ||
      (dimension == 2 && (ofSolidTensor || (derived && source.geometry().flatAxis < 0)));
  // An angle's unit is not its direction's, and a gradient's is another.
  const std::string unit =
      derived || field.isAngle() ? "" : unitOf(arrays[0].name, source.fieldData());
  const auto add = [&](const char* array, const std::string& quantity) {
    output.addFieldValue(message(titlePrefix(array), arrays.size() > 1 ? "(" + names + ")" : names,
                                 source.options().onSlices ? " in-plane "
                                 : source.frame().sites()  ? " tangential "
                                 : projected               ? " in-plane "
                                                           : " ",
                                 quantity, unit),
                         1);
  };
  if (field.isTensor())
  {
    const std::string value = field.type == FieldType::TensorMajor   ? "major eigenvalue"
                              : field.type == FieldType::TensorMinor ? "minor eigenvalue"
                                                                     : "dominant eigenvalue";
    // In words, because legends do not draw the bars of |x|.
    add(magnitudeName, "absolute " + value);
    add(principalValueName, value);
  }
  else
  {
    add(magnitudeName, derived                           ? "gradient"
                       : field.type == FieldType::Stokes ? "polarized intensity"
                                                         : "magnitude");
  }
}

std::string titleOf(const std::string& array, const Arrays& fieldData)
{
  return textAfter(titlePrefix(array), fieldData).value_or(array + unitOf(array, fieldData));
}

} // namespace ft
