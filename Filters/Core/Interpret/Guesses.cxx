#include "Core/Interpret/Guesses.h"

#include "Core/Runtime/Error.h"

#include <algorithm>

namespace ft
{

void reportChoice(const FieldChoice& choice, const Catalog& catalog, int dimension,
                  bool asDirections, const std::function<void(const std::string&)>& note,
                  const Execution& execution)
{
  const FieldChoice resolved = resolve(choice, catalog, dimension);
  const std::vector<ArrayInfo> arrays = arraysOf(resolved, catalog);
  const std::vector<ArrayInfo>& all = catalog.arrays();
  const auto directed = std::count_if(all.begin(), all.end(), [&](const ArrayInfo& array) {
    return fieldLikelihood(array, all) >= Likelihood::Derived;
  });
  const std::string names = quotedNames(arrays);

  if (resolved.reverse == Reverse::On && resolved.isUndirected())
  {
    execution.warn("Reverse has no effect on a field without a sign.");
  }
  else if (resolved.reverse != choice.reverse && resolved.reverse == Reverse::On)
  {
    note(message("Turning ", names,
                 " round, because OpenFOAM's points upstream. Otherwise, set Reverse to Off."));
  }
  if (resolved.isTensor() && tensorTuples(resolved, arrays).shearFactor != 1)
  {
    note(message("Taking the shear in ", names,
                 " as engineering strain, which is twice the tensor's entry."));
  }

  const bool automatic = choice.type == FieldType::Auto;
  const bool derived =
      asDirections && (resolved.type == FieldType::Contour || resolved.type == FieldType::Gradient);
  const std::string what =
      resolved.type == FieldType::Components ? "the vector (" + names + ")"
      : resolved.type == FieldType::Stokes   ? "the polarization (" + names + ")"
      : resolved.isTensor()
          ? (arrays.size() > 1 ? "the tensor (" + names + ")" : "the tensor " + names)
      : resolved.type == FieldType::Angle && automatic
          ? message("the bearing and speed (", names, "), with the bearing as where the flow ",
                    resolved.angleUnits == AngleUnits::BearingFrom ? "comes from" : "goes")
      : derived
          ? (resolved.type == FieldType::Contour ? "the contours of " : "the gradient of ") + names
          : (arrays[0].components > 1 && !arrays[0].isColor() ? "the vector " : "") + names;
  if (automatic && derived && directed == 0 && !arrays[0].isColor())
  {
    execution.warn(message("No vector was found, so this shows ", what,
                           ". Set FieldType to Components and choose them, or to ",
                           resolved.type == FieldType::Contour ? "Contour" : "Gradient",
                           " if that is meant."));
    return;
  }

  if (resolved.type == FieldType::Angle && automatic &&
      resolved.angleUnits == AngleUnits::BearingTowards &&
      !Name(arrays[0].name).contains({"to", "cur", "cdir"}))
  {
    execution.warn(message("Showing ", what,
                           ", in degrees clockwise from north. To confirm or change that, set "
                           "FieldType to Angle and choose AngleUnits."));
    return;
  }

  const bool partsNamed = arrays.size() > 1 && (choice.type == FieldType::Components ||
                                                (choice.components[0] && choice.components[1]));
  // ParaView fills in the likeliest array itself. If others could be the field, that is a guess
  // too.
  const bool guessed =
      (!choice.array && (derived || all.size() > 1)) || arrays.size() > 1 ||
      (automatic &&
       (derived || (directed > 1 && choice.array.name == catalog.orLikeliestField({}).name)));
  if (guessed && !partsNamed)
  {
    note(message("Showing ", what, ". For something else, set Field or FieldType."));
  }
}

std::string describeFills(const std::vector<Fill>& fills)
{
  std::string list;
  for (const Fill& fill : fills)
  {
    const std::string entry = message(fill.value, " in \"", fill.array, '"');
    list += list.find(entry) != std::string::npos ? "" : (list.empty() ? "" : ", ") + entry;
  }
  return message("Taking ", list, " for missing data. To show it, turn DetectFillValue off.");
}

} // namespace ft
