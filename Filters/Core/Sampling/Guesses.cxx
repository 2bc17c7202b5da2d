#include "Core/Sampling/Guesses.h"

#include "Core/Field/Error.h"
#include "Core/Sampling/FieldDecoding.h"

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
  std::string names;
  for (const ArrayInfo& array : arrays)
  {
    names += message(names.empty() ? "" : ", ", '"', array.name, '"');
  }

  const bool automatic = choice.type == FieldType::Auto;
  const bool derived =
      asDirections && (resolved.type == FieldType::Contour || resolved.type == FieldType::Gradient);
  const std::string what =
      resolved.type == FieldType::Components ? "the vector (" + names + ")"
      : resolved.isTensor()                  ? "the tensor " + names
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

  const bool partsNamed =
      resolved.type == FieldType::Components &&
      (choice.type == FieldType::Components || (choice.components[0] && choice.components[1]));
  // ParaView fills in the likeliest array itself, which is as much a guess if it has rivals.
  const bool guessed =
      (!choice.array && (derived || all.size() > 1)) || resolved.type == FieldType::Components ||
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
