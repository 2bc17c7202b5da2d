#include "Core/Interpret/NamedParts.h"

#include "Core/Interpret/Naming.h"
#include "Core/Interpret/TensorTuples.h"
#include "Core/Interpret/Vocabulary.h"

namespace ft
{
namespace
{

using Kind = NamedParts::Kind;
using ArrayInfos = std::vector<ArrayInfo>;

/// Whether the mark at this place in a name can stand for an axis of a vector.
bool marksAComponent(const std::string& given, std::size_t at, const Marks& marks)
{
  const Name name(given);
  if (marks[0] == "0" || marks[0] == "1")
  {
    // Most numbered arrays are species, layers or the like. So the digit must stand alone, with no
    // other after it except in a unit, and the name must be that of a vector.
    const bool alone =
        at > 0 && std::isdigit(static_cast<unsigned char>(given[at - 1])) == 0 &&
        given.find_first_of("0123456789", at + 1) > given.find_first_of("[(", at) - 1;
    return alone && (given[at - 1] == ':' || isAmong(name.stem, {"u", "v", "b", "bcc"}) ||
                     name.contains({"mom"}) || (name.contains({"vel"}) && isVelocity(name)) ||
                     (name.stem.size() == 2 && name.stem[1] == 'x'));
  }
  if (marks[0] == "e" || marks[0] == "E")
  {
    // One letter for east counts only beside a word for motion, as in ve; se is its error.
    return isAmong(Name(given.substr(0, at) + given.substr(at + 1)).stem,
                   {"v", "u", "d", "vel", "velocity", "rate", "disp"});
  }
  if (marks[0] != "x" && marks[0] != "X")
  {
    return true;
  }
  // Neither stress_xx nor sigma_x belongs to a vector, but the stress on a wall or the sea does.
  const auto isAxis = [&](std::size_t place) {
    return place < given.size() &&
           std::string_view("xyzXYZ").find(given[place]) != std::string::npos;
  };
  const bool doubled =
      isAxis(at + 1) || (isAxis(at - 1) && !name.contains({"velocity", "vorticity", "flux"}));
  return !doubled && (!name.contains({"sigma", "stress", "strain", "eps"}) ||
                      name.contains({"wall", "wind", "downward"}));
}

struct AxisNames
{
  Marks marks;
  Basis basis;
};

/// In lower case. Spherical names count only if all three are there.
constexpr std::array<AxisNames, 15> polarNames{
    {{{"r", "theta", "phi"}, Basis::Spherical},
     {{"r", "th", "ph"}, Basis::Spherical},
     {{"r", "t", "p"}, Basis::Spherical},
     {{"r", "θ", "φ"}, Basis::Spherical},
     {{"r", "theta", "z"}, Basis::Cylindrical},
     {{"r", "phi", "z"}, Basis::Cylindrical},
     {{"r", "th", "z"}, Basis::Cylindrical},
     {{"r", "t", "z"}, Basis::Cylindrical},
     {{"r", "θ", "z"}, Basis::Cylindrical},
     {{"r", "φ", "z"}, Basis::Cylindrical},
     {{"rho", "phi", "z"}, Basis::Cylindrical},
     {{"radial", "tangential", "axial"}, Basis::Cylindrical},
     {{"radial", "azimuthal", "axial"}, Basis::Cylindrical},
     {{"radial", "circumferential", "axial"}, Basis::Cylindrical},
     {{"radial", "swirl", "axial"}, Basis::Cylindrical}}};

/// The names of a tensor's axes that are not polar. The last are those of Reynolds stresses.
constexpr std::array<AxisNames, 4> straightNames{{{{"x", "y", "z"}, Basis::Auto},
                                                  {{"0", "1", "2"}, Basis::Auto},
                                                  {{"1", "2", "3"}, Basis::Auto},
                                                  {{"u", "v", "w"}, Basis::Auto}}};

const ArrayInfo* findScalar(const std::string& name, const ArrayInfo& like, const ArrayInfos& all,
                            bool anyCase)
{
  const auto found = std::find_if(all.begin(), all.end(), [&](const ArrayInfo& array) {
    return array.name.size() == name.size() && array.onCells == like.onCells &&
           array.components == 1 && (anyCase ? lowerCase(array.name) : array.name) == name;
  });
  return found != all.end() ? &*found : nullptr;
}

/// Replaces `best` if `other` has found more of its parts.
void keepTheFuller(NamedParts& best, const NamedParts& other)
{
  const auto absent = [](const NamedParts& parts) {
    return std::count(parts.arrays.begin(), parts.arrays.end(), nullptr);
  };
  best = absent(other) < absent(best) ? other : best;
}

/// Swaps each mark of an x component in the name for those of y and z, and looks for such arrays.
NamedParts cartesianParts(const ArrayInfo& first, const ArrayInfos& all)
{
  NamedParts found;
  for (const Marks& marks : componentMarks())
  {
    forMarks(first.name, marks[0], [&](const std::string& before, const std::string& after) {
      const auto with = [&](std::string_view mark) {
        std::string name = std::string(before).append(mark).append(after);
        // The first letter changes too in u_eastward and v_northward.
        if (before == "u_" && marks[0].size() > 1 && !findScalar(name, first, all, false))
        {
          name[0] = mark == marks[1] ? 'v' : 'w';
        }
        return findScalar(name, first, all, false);
      };
      if (!found && (with(marks[1]) || with(marks[2])) &&
          marksAComponent(first.name, before.size(), marks) && !(marks[0] == "1" && with("0")))
      {
        found = {Kind::Vector, {&first, with(marks[1]), with(marks[2])}};
      }
    });
  }
  return found;
}

/// The y and z components of a cross-plane, where there is no x.
NamedParts crossPlaneParts(const ArrayInfo& first, const ArrayInfos& all)
{
  NamedParts found;
  for (const Marks& marks : componentMarks())
  {
    forMarks(first.name, marks[1], [&](const std::string& before, const std::string& after) {
      const auto with = [&](int axis) {
        return findScalar(std::string(before).append(marks[axis]).append(after), first, all, false);
      };
      if (isAmong(lowerCase(std::string(marks[1])), {"v", "y", "[j]"}) && with(2) && !with(0) &&
          marksAComponent(first.name, before.size(), marks))
      {
        found = {Kind::Vector, {nullptr, &first, with(2)}};
      }
    });
  }
  return found;
}

/// The array that is named as `array` is, with one letter in place of another. Both are
/// given as capitals, and either case is found.
const ArrayInfo* namesake(const ArrayInfo& array, char from, char to, const ArrayInfos& all)
{
  for (std::size_t at = 0; at < array.name.size(); ++at)
  {
    std::string name = array.name;
    const bool fits = std::toupper(static_cast<unsigned char>(name[at])) == from;
    name[at] = static_cast<char>(name[at] - from + to);
    if (const ArrayInfo* found = fits ? findScalar(name, array, all, false) : nullptr)
    {
      return found;
    }
  }
  return nullptr;
}

/// Q beside U is also a humidity beside a wind, or a vortex criterion beside a velocity.
NamedParts stokesParts(const ArrayInfo& first, const ArrayInfos& all)
{
  const NamedParts parts = stokesNamesakes(first, all);
  const auto has = [&](char letter) { return namesake(first, 'Q', letter, all) != nullptr; };
  return parts && (Name(first.name).contains({"stokes", "pol"}) ||
                   ((has('I') || !has('V')) && !has('J') && !has('W')))
             ? parts
             : NamedParts();
}

NamedParts polarParts(const ArrayInfo& first, const ArrayInfos& all)
{
  NamedParts best;
  for (const AxisNames& axes : polarNames)
  {
    forMarks(lowerCase(first.name), axes.marks[0],
             [&](const std::string& before, const std::string& after) {
               const auto with = [&](int axis) {
                 return findScalar(std::string(before).append(axes.marks[axis]).append(after),
                                   first, all, true);
               };
               const bool complete =
                   axes.basis == Basis::Spherical ? with(1) && with(2) : with(1) || with(2);
               // A bare r is a radius, and sigma_r belongs to a tensor.
               const Name rest(before + after);
               if (complete && (!rest.stem.empty() || axes.marks[0] == "radial") &&
                   !rest.contains({"sigma", "stress", "strain", "eps"}))
               {
                 keepTheFuller(best, {Kind::Vector, {&first, with(1), with(2)}, axes.basis});
               }
             });
  }
  return best;
}

/// The tensor whose diagonal entries name their axis `repeats` times between `before` and `after`.
NamedParts tensorNamed(const std::string& before, const std::string& after, const AxisNames& axes,
                       int repeats, const ArrayInfo& first, const ArrayInfos& all)
{
  const auto entry = [&](const std::string& start, int i, int j) {
    return findScalar(std::string(start)
                          .append(axes.marks[i])
                          .append(i == j && repeats == 1 ? "" : axes.marks[j])
                          .append(after),
                      first, all, true);
  };
  // Engineers give shear a letter of its own: tau beside sigma, and gamma beside epsilon.
  const Name start(before);
  const bool strain = start.contains({"eps", "strain"}) || start.stem == "e";
  const std::string shear =
      (strain ? "gamma" : "tau") + before.substr(before.find_last_not_of("_- ") + 1);

  const bool engineering =
      hasEngineeringShear(first.name, axes.marks[0] == "1" && entry("s", 0, 0));

  NamedParts parts{Kind::Tensor, {&first, entry(before, 1, 1), entry(before, 2, 2)}, axes.basis};
  bool sheared = false;
  for (int i = 0; i < 3; ++i)
  {
    const int j = (i + 1) % 3;
    for (const std::string& word : {before, shear})
    {
      const ArrayInfo* found = entry(word, i, j) ? entry(word, i, j) : entry(word, j, i);
      if (found && !parts.arrays[3 + i] && parts.arrays[i] && parts.arrays[j])
      {
        parts.arrays[3 + i] = found;
        parts.shearFactor = (strain && word != before) || engineering ? 0.5 : 1;
        sheared = true;
      }
    }
  }
  return sheared && (axes.basis != Basis::Spherical || (parts.arrays[1] && parts.arrays[2]))
             ? parts
             : NamedParts();
}

NamedParts tensorParts(const ArrayInfo& first, const ArrayInfos& all)
{
  const Name name(first.name);
  const std::string lower = lowerCase(first.name);
  const bool mechanical = name.contains({"sig", "stress", "strain", "eps"}) || name.stem == "sx" ||
                          hasEngineeringShear(first.name, false);
  // S11 starts a tensor only where there is no S00.
  if (const std::size_t at = lower.find("11");
      at != std::string::npos &&
      findScalar(std::string(lower).replace(at, 2, "00"), first, all, true))
  {
    return {};
  }
  NamedParts best;
  const auto tryAxes = [&](const AxisNames& axes) {
    for (int repeats = mechanical ? 1 : 2; repeats <= 2; ++repeats)
    {
      forMarks(lower, std::string(axes.marks[0]).append(repeats == 2 ? axes.marks[0] : ""),
               [&](const std::string& before, const std::string& after) {
                 keepTheFuller(best, tensorNamed(before, after, axes, repeats, first, all));
               });
    }
  };
  std::for_each(straightNames.begin(), straightNames.end(), tryAxes);
  std::for_each(polarNames.begin(), polarNames.end(), tryAxes);
  return best;
}

NamedParts bearingParts(const ArrayInfo& first, const ArrayInfos& all)
{
  const Name name(first.name);
  const bool isBearing = name.contains({"direction", "bearing"}) ||
                         name.hasWord({"dir", "wdir", "winddir", "cdir", "wd", "drct"});
  const ArrayInfo* speed = isBearing ? speedBeside(first, all) : nullptr;
  return speed ? NamedParts{Kind::Bearing, {&first, speed}} : NamedParts();
}

} // namespace

const ArrayInfo* speedBeside(const ArrayInfo& bearing, const std::vector<ArrayInfo>& all)
{
  const auto sharedStart = [&](const ArrayInfo* array) {
    return std::mismatch(array->name.begin(), array->name.end(), bearing.name.begin(),
                         bearing.name.end())
               .first -
           array->name.begin();
  };
  const ArrayInfo* best = nullptr;
  for (const ArrayInfo& array : all)
  {
    const Name name(array.name);
    if (array.components == 1 && array.onCells == bearing.onCells && array.name != bearing.name &&
        (name.contains({"speed", "spd"}) || isAmong(name.stem, {"ws", "ff", "sknt"})) &&
        !name.contains({"gust", "sound"}) && (!best || sharedStart(&array) > sharedStart(best)))
    {
      best = &array;
    }
  }
  return best;
}

NamedParts stokesNamesakes(const ArrayInfo& first, const std::vector<ArrayInfo>& all)
{
  const ArrayInfo* second = namesake(first, 'Q', 'U', all);
  return second ? NamedParts{Kind::Stokes, {&first, second}} : NamedParts();
}

NamedParts partsStartingAt(const ArrayInfo& first, const std::vector<ArrayInfo>& all)
{
  const Name name(first.name);
  // Stokes U and V are no vector.
  const ArrayInfo* stokesQ = namesake(first, 'U', 'Q', all);
  if (first.components != 1 || (stokesQ && stokesParts(*stokesQ, all)) ||
      isCoordinate(first, all) || name.contains({"mask", "mapfac", "area", "index"}))
  {
    return {};
  }
  for (const auto find :
       {tensorParts, bearingParts, cartesianParts, polarParts, crossPlaneParts, stokesParts})
  {
    if (const NamedParts parts = find(first, all))
    {
      return parts;
    }
  }
  return {};
}

} // namespace ft
