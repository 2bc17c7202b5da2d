#include "Core/Data/Naming.h"

#include "Core/Data/Dataset.h"

#include <algorithm>
#include <cctype>
#include <string_view>

namespace ft
{
namespace
{

using Words = std::initializer_list<std::string_view>;

bool isAmong(const std::string& word, Words words)
{
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// An array's name in lower case, without a unit in brackets.
struct Name
{
  explicit Name(const std::string& given)
  {
    unsigned char last = 0;
    for (const unsigned char letter : given.substr(0, given.find_first_of("[(", 1)))
    {
      if (std::isalpha(letter) != 0)
      {
        if (std::isalpha(last) == 0 || (std::islower(last) != 0 && std::isupper(letter) != 0))
        {
          words.emplace_back();
        }
        words.back() += static_cast<char>(std::tolower(letter));
        stem += words.back().back();
      }
      last = letter;
    }
  }

  bool contains(Words parts) const
  {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return stem.find(part) != std::string::npos; });
  }
  bool hasWord(Words wanted) const
  {
    return std::any_of(words.begin(), words.end(),
                       [&](auto& word) { return isAmong(word, wanted); });
  }

  /// Runs of letters, split at capitals too.
  std::vector<std::string> words;
  /// All the letters.
  std::string stem;
};

bool isCoordinate(const ArrayInfo& array, const std::vector<ArrayInfo>& all)
{
  const Name name(array.name);
  if (name.stem == "z")
  {
    // Alone it is more often a height, or the geopotential.
    return std::any_of(all.begin(), all.end(),
                       [](const ArrayInfo& other) { return Name(other.name).stem == "x"; });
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
         name.hasWord({"lon", "lat", "longitude", "latitude", "xlong", "xlat", "tlon", "tlong",
                       "tlat", "ulon", "ulong", "ulat"});
}

bool isVelocity(const Name& name)
{
  return !name.contains({"tau", "stress", "flux", "grad", "err", "std", "rms", "level"}) &&
         (name.contains({"vel", "wind", "current"}) ||
          name.hasWord({"u", "v", "vx", "ux", "uo", "ua", "uas", "uwnd", "ugrd", "urot", "umean",
                        "ubar", "ugos"}));
}

/// What tells a vector's x, y and z apart in their names.
using Marks = std::array<std::string_view, 3>;
constexpr std::array<Marks, 14> componentMarks{{{"eastward", "northward", "upward"},
                                                {"Eastward", "Northward", "Upward"},
                                                {"east", "north", "up"},
                                                {"East", "North", "Up"},
                                                {"EAST", "NORTH", "UP"},
                                                {"zonal", "meridional", "vertical"},
                                                {"Zonal", "Meridional", "Vertical"},
                                                {"ZONAL", "MERIDIONAL", "VERTICAL"},
                                                {"u", "v", "w"},
                                                {"U", "V", "W"},
                                                {"x", "y", "z"},
                                                {"X", "Y", "Z"},
                                                {"0", "1", "2"},
                                                {"1", "2", "3"}}};

/// Whether the mark at this place in a name can stand for an axis of a vector.
bool marksAComponent(const std::string& given, std::size_t at, const Marks& marks)
{
  const Name name(given);
  if (marks[0] == "0" || marks[0] == "1")
  {
    // Most numbered arrays are species, layers or the like.
    const bool alone =
        at > 0 && std::isdigit(static_cast<unsigned char>(given[at - 1])) == 0 &&
        given.find_first_of("0123456789", at + 1) > given.find_first_of("[(", at) - 1;
    return alone && (isAmong(name.stem, {"u", "v", "b", "bcc"}) || name.contains({"mom"}) ||
                     (name.contains({"vel"}) && isVelocity(name)) ||
                     (name.stem.size() == 2 && name.stem[1] == 'x'));
  }
  if (marks[0] != "x" && marks[0] != "X")
  {
    return true;
  }
  // Neither stress_xx nor sigma_x belongs to a vector.
  const auto isAxis = [&](std::size_t place) {
    return place < given.size() &&
           std::string_view("xyzXYZ").find(given[place]) != std::string::npos;
  };
  const bool doubled =
      isAxis(at + 1) || (isAxis(at - 1) && !name.contains({"velocity", "vorticity", "flux"}));
  return !doubled &&
         (!name.contains({"sigma", "stress", "strain", "eps"}) || name.contains({"wall", "wind"}));
}

const ArrayInfo* findScalar(const std::string& name, const ArrayInfo& like,
                            const std::vector<ArrayInfo>& all)
{
  const auto found = std::find_if(all.begin(), all.end(), [&](const ArrayInfo& array) {
    return array.name == name && array.onCells == like.onCells && array.components == 1;
  });
  return found != all.end() ? &*found : nullptr;
}

} // namespace

std::array<const ArrayInfo*, 3> componentsStartingAt(const ArrayInfo& first,
                                                     const std::vector<ArrayInfo>& all)
{
  const Name name(first.name);
  if (first.components != 1 || isCoordinate(first, all) ||
      name.contains({"mask", "mapfac", "area", "index"}))
  {
    return {};
  }
  for (const Marks& marks : componentMarks)
  {
    for (std::size_t at = first.name.find(marks[0]); at != std::string::npos;
         at = first.name.find(marks[0], at + 1))
    {
      const auto with = [&](std::string_view mark) {
        return findScalar(std::string(first.name).replace(at, marks[0].size(), mark), first, all);
      };
      const ArrayInfo* third = marks[2].empty() ? nullptr : with(marks[2]);
      if ((with(marks[1]) || third) && marksAComponent(first.name, at, marks) &&
          !(marks[0] == "1" && with("0")))
      {
        return {&first, with(marks[1]), third};
      }
    }
  }
  return {};
}

Likelihood fieldLikelihood(const ArrayInfo& array, const std::vector<ArrayInfo>& all)
{
  const Name name(array.name);
  if (array.name == validMaskName || array.name == ghostName || array.type == ValueType::Text ||
      isCoordinate(array, all))
  {
    return Likelihood::Never;
  }
  const bool paired = componentsStartingAt(array, all)[0] != nullptr;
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
    return isVelocity(name) ? (paired ? Likelihood::VelocityComponents : Likelihood::Velocity)
                            : (paired ? Likelihood::Components : Likelihood::Vector);
  }
  return array.components > 1 && !array.isColor() ? Likelihood::Tensor
         : array.role == Role::Scalars            ? Likelihood::ActiveScalar
                                                  : Likelihood::Scalar;
}

} // namespace ft
