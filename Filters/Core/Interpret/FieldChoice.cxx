#include "Core/Interpret/FieldChoice.h"

#include "Core/Interpret/NamedParts.h"
#include "Core/Interpret/TensorTuples.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

FieldType likeliestType(const ArrayInfo& array, int dimension)
{
  if (array.components == 1 || array.isColor())
  {
    return dimension == 3 ? FieldType::Gradient : FieldType::Contour;
  }
  return array.components <= 3 && namedEntries(array).empty() ? FieldType::Vector
                                                              : FieldType::TensorMajor;
}

void checkComponents(const FieldChoice& choice, const Catalog& catalog)
{
  if (std::count_if(choice.components.begin(), choice.components.end(),
                    [](const ArrayChoice& part) { return bool(part); }) < 2)
  {
    catalog.require({"", false, choice.components[0] ? "ComponentY" : "ComponentX"});
  }
  const std::vector<ArrayInfo> parts = arraysOf(choice, catalog);
  for (const ArrayInfo& part : parts)
  {
    if (part.components != 1 || part.onCells != parts[0].onCells)
    {
      throw Error(message("\"", part.name,
                          "\" does not suit FieldType Components. Choose scalar arrays, all on "
                          "points or all on cells."));
    }
  }
}

void takeParts(const NamedParts& named, std::size_t count, FieldChoice& choice)
{
  choice.parts.resize(count);
  for (std::size_t i = 0; i < count; ++i)
  {
    choice.parts[i] = named.arrays[i] ? ArrayChoice{named.arrays[i]->name, named.arrays[i]->onCells}
                                      : ArrayChoice();
  }
  choice.namedBasis = named.basis;
  choice.shearFactor = named.shearFactor;
}

/// The basis that the names of the chosen components imply.
Basis basisOfComponents(const FieldChoice& choice, const Catalog& catalog)
{
  const ArrayInfo* first = catalog.find(choice.components[0]);
  const NamedParts named = first ? partsStartingAt(*first, catalog.arrays()) : NamedParts();
  const auto inItsPlace = [&](int axis) {
    return !choice.components[axis] || catalog.find(choice.components[axis]) == named.arrays[axis];
  };
  return inItsPlace(1) && inItsPlace(2) ? named.basis : Basis::Auto;
}

/// Takes a scalar and its namesakes for the whole that they form, if that suits the type.
bool joinNamesakes(const ArrayInfo& array, const Catalog& catalog, FieldChoice& choice)
{
  const NamedParts named = partsStartingAt(array, catalog.arrays());
  const bool automatic = choice.type == FieldType::Auto;
  if (named.kind == NamedParts::Kind::Vector && (automatic || choice.type == FieldType::Vector))
  {
    takeParts(named, 3, choice);
    std::copy_n(std::exchange(choice.parts, {}).begin(), 3, choice.components.begin());
    choice.type = FieldType::Components;
    choice.crossPlane = !named.arrays[0];
    return true;
  }
  if (const NamedParts stokes =
          choice.type == FieldType::Stokes ? stokesNamesakes(array, catalog.arrays()) : named;
      stokes.kind == NamedParts::Kind::Stokes && (automatic || choice.type == FieldType::Stokes))
  {
    takeParts(stokes, 2, choice);
    choice.type = FieldType::Stokes;
    return true;
  }
  if (named.kind == NamedParts::Kind::Tensor && (automatic || choice.isTensor()))
  {
    takeParts(named, 6, choice);
    choice.type = automatic ? FieldType::TensorMajor : choice.type;
    return true;
  }
  if (named.kind == NamedParts::Kind::Bearing && automatic)
  {
    const Name name(array.name);
    const bool from = name.hasWord({"from"}) ||
                      (!name.hasWord({"to", "towards"}) && (name.contains({"wind", "wd", "drct"})));
    choice.type = FieldType::Angle;
    choice.angleUnits = from ? AngleUnits::BearingFrom : AngleUnits::BearingTowards;
  }
  if (const ArrayInfo* speed =
          choice.isAngle() && choice.angleUnits > AngleUnits::Degrees && array.components == 1
              ? speedBeside(array, catalog.arrays())
              : nullptr)
  {
    takeParts({NamedParts::Kind::Bearing, {&array, speed}}, 2, choice);
    return true;
  }
  return false;
}

/// Stokes Q, if the choice is another of the Stokes parameters or none.
ArrayChoice stokesQ(const ArrayChoice& choice, const Catalog& catalog)
{
  const std::vector<ArrayInfo>& all = catalog.arrays();
  const ArrayInfo* named = catalog.find(choice);
  const auto isQ = [&](const ArrayInfo& array) { return bool(stokesNamesakes(array, all)); };
  const auto found = std::find_if(all.begin(), all.end(), isQ);
  return found == all.end() || (named && (named->components > 1 || isQ(*named)))
             ? choice
             : ArrayChoice{found->name, found->onCells, choice.property};
}

/// The vector that a reader has made of the chosen scalars, and named like "v,omega". It holds what
/// they do not: a section's stretch, or a bearing's turn onto a projection.
const ArrayInfo* joinedByReader(const FieldChoice& choice, bool byComponents,
                                const Catalog& catalog)
{
  std::string start = byComponents ? "" : choice.array.name + ',';
  for (const ArrayChoice& part : choice.components)
  {
    start += byComponents && part ? part.name + ',' : "";
  }
  const std::vector<ArrayInfo>& all = catalog.arrays();
  const auto found = std::find_if(all.begin(), all.end(), [&](const ArrayInfo& array) {
    return array.components == 3 &&
           (byComponents ? array.name + ',' == start : array.name.rfind(start, 0) == 0);
  });
  return found == all.end() ? nullptr : &*found;
}

FieldChoice resolveArrays(FieldChoice choice, const Catalog& catalog, int dimension)
{
  choice.array = choice.type == FieldType::Stokes ? stokesQ(choice.array, catalog) : choice.array;
  choice.array = catalog.orLikeliestField(choice.array);
  choice.parts.clear();
  choice.namedBasis = Basis::Auto;
  // A table's columns T:0, T:1 and so on are also joined as T.
  if (const std::size_t end = choice.array.name.rfind(":0");
      end != std::string::npos && end + 2 == choice.array.name.size() &&
      choice.type != FieldType::Gradient && choice.type != FieldType::Contour &&
      !choice.isAngle() && catalog.find({choice.array.name.substr(0, end)}))
  {
    choice.array.name.resize(end);
  }
  const ArrayInfo* named = catalog.find(choice.array);
  const bool partsGiven = choice.components[0] && choice.components[1];
  const bool byComponents =
      choice.type == FieldType::Components ||
      (choice.type == FieldType::Auto && partsGiven && (!named || named->components == 1));
  if (const ArrayInfo* joined = (byComponents ? partsGiven : choice.type == FieldType::Auto)
                                    ? joinedByReader(choice, byComponents, catalog)
                                    : nullptr)
  {
    choice.array = {joined->name, joined->onCells, choice.array.property};
    choice.type = FieldType::Vector;
    return choice;
  }
  if (byComponents)
  {
    choice.type = FieldType::Components;
    checkComponents(choice, catalog);
    choice.namedBasis = basisOfComponents(choice, catalog);
    return choice;
  }
  if (choice.isTensor() && partsGiven && choice.components[2] && (!named || named->components == 1))
  {
    const auto& [xx, yy, xy] = choice.components;
    choice.parts = {xx, yy, {}, xy, {}, {}};
    choice.shearFactor = 1;
    checkComponents(choice, catalog);
    return choice;
  }

  if (choice.type == FieldType::Stokes && partsGiven && (!named || named->components == 1))
  {
    choice.parts = {choice.components[0], choice.components[1]};
    checkComponents(choice, catalog);
    return choice;
  }

  const ArrayInfo& array = catalog.require(choice.array);
  if (joinNamesakes(array, catalog, choice))
  {
    return choice;
  }
  choice.type = choice.type == FieldType::Auto ? likeliestType(array, dimension) : choice.type;
  const auto need = [&](bool suits, const char* what) {
    if (!suits)
    {
      throw Error(message("\"", array.name, "\" has ", array.components,
                          array.components == 1 ? " component" : " components", ", but ", what,
                          ". Choose another ", choice.array.property, " or FieldType."));
    }
  };
  switch (choice.type)
  {
    case FieldType::Stokes:
      need(array.components >= 2 && array.components <= 4,
           "the Stokes parameters are Q and U, or I, Q, U and perhaps V, in one array or as "
           "ComponentX and ComponentY");
      break;
    case FieldType::Angle:
    case FieldType::UndirectedAngle:
      need(array.components == 1, "an angle has 1");
      break;
    case FieldType::TensorMajor:
    case FieldType::TensorMinor:
    case FieldType::TensorBoth:
      need(isTensorSize(array.components), "a tensor has 3, 4, 6, 7 or 9");
      break;
    case FieldType::Gradient:
    case FieldType::Contour:
      need(array.components <= 4, "a grey or colour image has at most 4");
      break;
    default:
      need(array.components == 2 || array.components == 3, "a vector has 2 or 3");
  }
  if (choice.type == FieldType::Contour && dimension == 3)
  {
    throw Error("Contours in a volume are surfaces and have no single direction. Set FieldType to "
                "Gradient, or Domain to Slice.");
  }
  return choice;
}

} // namespace

FieldChoice resolve(FieldChoice choice, const Catalog& catalog, int dimension)
{
  choice = resolveArrays(std::move(choice), catalog, dimension);
  if (choice.reverse == Reverse::Auto)
  {
    // OpenFOAM gives the stress of the wall on the fluid. Other programs spell the name otherwise.
    const bool upstream =
        (choice.type == FieldType::Vector || choice.type == FieldType::Components) &&
        arraysOf(choice, catalog)[0].name.rfind("wallShearStress", 0) == 0;
    choice.reverse = upstream ? Reverse::On : Reverse::Off;
  }
  return choice;
}

std::vector<ArrayInfo> arraysOf(const FieldChoice& choice, const Catalog& catalog)
{
  const std::vector<ArrayChoice> chosen =
      choice.type == FieldType::Components
          ? std::vector(choice.components.begin(), choice.components.end())
          : choice.parts;
  if (chosen.empty())
  {
    return {catalog.require(choice.array)};
  }
  std::vector<ArrayInfo> parts;
  for (const ArrayChoice& part : chosen)
  {
    if (part)
    {
      parts.push_back(catalog.require(part));
    }
  }
  return parts;
}

TensorTuples tensorTuples(const FieldChoice& choice, const std::vector<ArrayInfo>& arrays)
{
  TensorTuples tuples{static_cast<int>(arrays.size()), choice.order, {}, choice.shearFactor};
  for (std::size_t entry = 0; entry < choice.parts.size(); ++entry)
  {
    if (choice.parts[entry])
    {
      tuples.entries.push_back(entry);
    }
  }
  return arrays.size() == 1 ? TensorTuples::of(arrays[0], choice.order) : tuples;
}

std::vector<ArrayInfo> likelyArraysOf(const FieldChoice& choice, const Catalog& catalog)
{
  try
  {
    return arraysOf(resolve(choice, catalog, 2), catalog);
  }
  catch (const Error&)
  {
    // A filter that needs the field reports this when it asks for it.
    return {};
  }
}

} // namespace ft
