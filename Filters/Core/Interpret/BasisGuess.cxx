#include "Core/Interpret/BasisGuess.h"

#include "Core/Data/Parcel.h"
#include "Core/Interpret/Map.h"
#include "Core/Interpret/Vocabulary.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

constexpr std::string_view basisName = "FieldBasis";
constexpr Index basisSize = 8;

bool isWindOrCurrent(const Name& name)
{
  return pointsEast(name) || name.contains({"wind"}) || isModelFlow(name.stem);
}

/// Names are weak evidence, so the bounds must also be unlike those of a box that was laid out
/// from the origin or around it.
bool suggestsMap(const Name& name, const InputGeometry& geometry)
{
  const auto isLaidOut = [&](int axis) {
    const double low = geometry.low[axis];
    const double high = geometry.high[axis];
    return std::min({std::abs(low), std::abs(high), std::abs(low + high)}) < 0.05 * (high - low);
  };
  return !geometry.curved() && !(isLaidOut(0) && isLaidOut(1)) && isWindOrCurrent(name);
}

/// Whether the bounds are those of a solid ball or shell around the origin.
bool isShell(const InputGeometry& geometry)
{
  const double radius = geometry.high.x;
  return geometry.flatAxis < 0 && !geometry.straightGrid &&
         norm(geometry.high - Vec3{radius, radius, radius}) < 0.1 * radius &&
         norm(geometry.low + geometry.high) < 0.1 * radius;
}

/// Whether the bounds reach to both sides of `origin` along one of their axes.
bool straddles(const InputGeometry& geometry, const Vec3& origin, int axis)
{
  const double slack = 1e-3 * (geometry.high[axis] - geometry.low[axis]);
  const double at = dot(geometry.axes[axis], origin);
  return geometry.low[axis] + slack < at && at < geometry.high[axis] - slack;
}

/// Whether they do so along every axis that lies across `axis` and is not flat.
bool surrounds(const InputGeometry& geometry, const Vec3& origin, const Vec3& axis)
{
  for (int i = 0; i < 3; ++i)
  {
    if (i != geometry.flatAxis && std::abs(dot(geometry.axes[i], axis)) < 0.5 &&
        !straddles(geometry, origin, i))
    {
      return false;
    }
  }
  return true;
}

/// Whether y runs once round a circle, in radians or degrees, on a grid that nobody has bent.
bool isUnrolled(const InputGeometry& geometry)
{
  const double span = geometry.high.y - geometry.low.y;
  const auto isTurn = [&](double turn) { return span > 0.95 * turn && span < 1.001 * turn; };
  return geometry.straightGrid && geometry.low.x >= 0 && (isTurn(2 * pi) || isTurn(360));
}

bool hasPart(const FieldChoice& field, int axis)
{
  return field.type == FieldType::Components ? bool(field.components[axis])
         : field.parts.size() == 6           ? field.parts[axis] && (axis != 1 || field.parts[3])
                                             : true;
}

/// The axis of polar components on a flat input, which is a cut either across the axis or along it.
Vec3 axisOfPlane(const FieldChoice& field, const Name& name, const InputGeometry& geometry,
                 BasisGuess& guess)
{
  const Vec3& origin = guess.basis.origin;
  const Vec3 normal = geometry.axes[geometry.flatAxis];
  if (std::abs(normal.z) < 1e-6)
  {
    // Components without one along the axis can only lie across it.
    return hasPart(field, 2) ? worldAxes[2] : normal;
  }
  if (geometry.flatAxis != 2 || !(geometry.axes == worldAxes))
  {
    return normal;
  }
  const bool aroundX = straddles(geometry, origin, 0);
  const bool aroundY = straddles(geometry, origin, 1);
  const bool alongTheAxis =
      !hasPart(field, 1) || (guess.basis.kind == Basis::Spherical
                                 ? !aroundX
                                 : name.contains({"radial"}) && hasPart(field, 2) && !aroundY);
  if (!alongTheAxis)
  {
    // Half a disc and a cut through a sphere's poles have the same outline.
    guess.doubtful = !aroundX && aroundY;
    return normal;
  }
  // Solvers that say "radial" and "axial" lay the axis along x, and those that say r and z, along
  // y.
  guess.doubtful = aroundX == aroundY;
  return worldAxes[(aroundX != aroundY ? aroundX : name.contains({"radial"})) ? 0 : 1];
}

void settlePolar(const FieldChoice& field, const Name& name, const InputGeometry& geometry,
                 BasisGuess& guess)
{
  BasisChoice& basis = guess.basis;
  const bool automatic = field.basis.kind == Basis::Auto;
  const bool axisGiven = !(basis.axis == Vec3{});
  if (automatic && !axisGiven && hasPart(field, 1) && isUnrolled(geometry))
  {
    basis.kind = Basis::Cartesian;
    guess.doubtful = true;
    guess.text = "The components are polar, but x and y seem to be the radius and the angle, so "
                 "they are drawn unrolled. Move the points to their true places, or set Basis.";
    return;
  }
  basis.axis = axisGiven               ? basis.axis
               : geometry.flatAxis < 0 ? worldAxes[2]
                                       : axisOfPlane(field, name, geometry, guess);
  if (automatic || !axisGiven)
  {
    // A ring or a sector may well lie beside its centre; a rectangle across the axis seldom does.
    const bool across =
        geometry.flatAxis < 0 || std::abs(dot(geometry.axes[geometry.flatAxis], basis.axis)) > 0.5;
    guess.doubtful |= !axisGiven && across && geometry.straightGrid && basis.origin == Vec3{} &&
                      !surrounds(geometry, basis.origin, basis.axis);
    const auto text = [](const Vec3& v) {
      return message('(', v.x + 0.0, ", ", v.y + 0.0, ", ", v.z + 0.0, ')');
    };
    guess.text = message("Taking the components as ",
                         basis.kind == Basis::Spherical ? "spherical" : "cylindrical",
                         ", about the axis ", text(basis.axis), " through ", text(basis.origin),
                         ". Otherwise, set Basis, BasisAxis or BasisOrigin.");
  }
}

} // namespace

BasisHints basisHints(const Arrays& fieldData, const Ranks& ranks)
{
  Arrays own;
  std::copy_if(fieldData.begin(), fieldData.end(), std::back_inserter(own), [](const Array& entry) {
    return entry.name.substr(0, entry.name.find(':')) == basisName && entry.components == 1 &&
           entry.type != ValueType::Text;
  });
  BasisHints hints;
  for (const Array& entry : gatherArrays(own, ranks))
  {
    std::array<double, basisSize> numbers{};
    entry.read(0, 1, std::min(entry.tuples, basisSize), numbers.data(), 1);
    const Vec3 origin = toVec3(&numbers[2]);
    const Vec3 axis = toVec3(&numbers[5]);
    if (std::abs(numbers[0]) < 1e9 && isFinite(origin) && isFinite(axis))
    {
      const Basis kind = choice(basisName.data(), static_cast<int>(numbers[0]), Basis::Grid);
      const std::string array =
          entry.name.substr(std::min(entry.name.size(), basisName.size() + 1));
      hints[array] = {kind, origin, axis, numbers[1] == 1};
    }
  }
  return hints;
}

Array basisFieldData(const std::string& array, const BasisChoice& basis)
{
  const auto& [kind, origin, axis, onMap, settled] = basis;
  return Array::of(message(basisName, array.empty() ? "" : ":", array),
                   std::vector<double>{1.0 * static_cast<int>(kind), onMap ? 1.0 : 0, origin.x,
                                       origin.y, origin.z, axis.x, axis.y, axis.z});
}

BasisGuess guessBasis(const FieldChoice& field, const std::vector<ArrayInfo>& arrays,
                      const InputGeometry& geometry, const BasisHints& hints)
{
  if (field.basis.settled)
  {
    return {field.basis};
  }
  if (field.type == FieldType::Gradient || field.type == FieldType::Contour)
  {
    return {{Basis::Cartesian, {}, {}, false, true}};
  }
  const std::string& array = arrays[0].name;
  const bool planar =
      field.isAngle() || field.type == FieldType::Stokes ||
      (arrays.size() == 1 ? arrays[0].components == 2 : arrays.size() == 2 && !field.components[2]);
  const auto own = hints.find(array);
  const auto general = hints.find("");
  const BasisChoice hint = own != hints.end()       ? own->second
                           : general != hints.end() ? general->second
                                                    : BasisChoice();
  const bool automatic = field.basis.kind == Basis::Auto;
  const Name name(array);

  const bool onGlobe = (isShell(geometry) && pointsEast(name)) ||
                       (geometry.globe && (planar || pointsEast(name) ||
                                           (arrays.size() > 1 && isWindOrCurrent(name))));

  BasisGuess guess{field.basis};
  BasisChoice& basis = guess.basis;
  basis.settled = true;
  basis.onMap =
      fitsMap(geometry) && (hint.onMap || circlesGlobe(geometry) ||
                            (hint.kind == Basis::Auto && !isShell(geometry) &&
                             (basis.kind == Basis::Geographic || suggestsMap(name, geometry))));
  if (automatic && own != hints.end() && hint.kind != Basis::Auto)
  {
    // A hint of a map no longer holds if a filter has since moved or scaled the data.
    basis.kind = hint.kind == Basis::Geographic && hint.onMap && !basis.onMap && !geometry.globe
                     ? Basis::Cartesian
                     : hint.kind;
    basis.origin = basis.origin == Vec3{} ? hint.origin : basis.origin;
    basis.axis = basis.axis == Vec3{} ? hint.axis : basis.axis;
  }
  else if (automatic)
  {
    basis.kind = basis.onMap                       ? Basis::Geographic
                 : field.namedBasis != Basis::Auto ? field.namedBasis
                 : onGlobe                         ? Basis::Geographic
                                                   : Basis::Cartesian;
  }
  else if (basis.kind == Basis::Geographic && fitsMap(geometry) && !isShell(geometry))
  {
    basis.onMap = true;
  }
  basis.onMap = basis.onMap && (basis.kind == Basis::Geographic || basis.kind == Basis::Grid);

  if (basis.kind == Basis::Cylindrical || basis.kind == Basis::Spherical)
  {
    settlePolar(field, name, geometry, guess);
  }
  else if (basis.kind == Basis::Geographic && !basis.onMap)
  {
    if (geometry.flatAxis == 2 && geometry.axes == worldAxes &&
        !surrounds(geometry, basis.origin, worldAxes[2]))
    {
      throw Error("Basis Geographic needs a globe, or longitude and latitude in degrees as x and "
                  "y. For a projected map, set Basis to Cartesian.");
    }
    basis.axis = basis.axis == Vec3{} ? worldAxes[2] : basis.axis;
    guess.text = automatic ? "Taking the components as east, north and up on a globe. Otherwise, "
                             "set Basis to Cartesian."
                           : "";
  }
  else if (automatic && basis.kind != Basis::Cartesian)
  {
    guess.text = message("Taking ", basis.onMap ? "x and y as longitude and latitude, and " : "",
                         "the components as ",
                         basis.kind == Basis::Grid ? "along the grid's lines" : "east and north",
                         basis.onMap && circlesGlobe(geometry) ? "; the map wraps round" : "",
                         ". Otherwise, set Basis.");
  }
  else if (automatic && geometry.curved() && (planar || (geometry.globe && arrays.size() == 3)))
  {
    guess.doubtful = planar;
    guess.text = message("Taking the components as x", planar ? " and y" : ", y and z",
                         ", and projecting them into the surface. Otherwise, set Basis.");
  }
  basis.axis = normalized(basis.axis);
  return guess;
}

} // namespace ft
