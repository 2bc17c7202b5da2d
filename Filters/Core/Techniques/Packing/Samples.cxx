#include "Core/Techniques/Packing/Samples.h"

#include "Core/Grid/Tensor.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

constexpr const char* gridName = "SampleGrid";
/// The first and last point, the origin, the spacing, three axes and the periodic flags.
constexpr int gridTuples = 8;

} // namespace

SampleGrid SampleGrid::of(const Frame& frame)
{
  SampleGrid grid{frame.image()};
  // Lattice axes are the image's, in order, without the flat one.
  for (int axis = 0, along = 0; axis < 3; ++axis)
  {
    grid.periodic[axis] = grid.image.points.size(axis) > 1 && frame.lattice().periodic[along++];
  }
  return grid;
}

std::optional<SampleGrid> SampleGrid::in(const Arrays& fieldData, const Ranks& ranks)
{
  const Array* array = findArray(fieldData, gridName);
  std::vector<double> numbers;
  if (array && array->components == 3 && array->tuples == gridTuples)
  {
    numbers.resize(3 * gridTuples);
    array->read(0, 1, gridTuples, numbers.data(), 3);
  }
  numbers = ranks.allGather(numbers);
  const auto isIndex = [](double value) { return std::abs(value) < 1e9; };
  if (numbers.empty() || !std::all_of(numbers.begin(), numbers.begin() + 6, isIndex))
  {
    return std::nullopt;
  }
  const auto tuple = [&](int index) { return toVec3(&numbers[3 * index]); };
  SampleGrid grid{{{}, tuple(2), tuple(3), {tuple(4), tuple(5), tuple(6)}}};
  for (int axis = 0; axis < 3; ++axis)
  {
    grid.image.points.begin[axis] = static_cast<int>(tuple(0)[axis]);
    grid.image.points.end[axis] = static_cast<int>(tuple(1)[axis]) + 1;
    grid.periodic[axis] = tuple(7)[axis] != 0;
  }
  return grid;
}

void SampleGrid::addTo(Output& output) const
{
  const Vec3 flags{periodic[0] ? 1.0 : 0, periodic[1] ? 1.0 : 0, periodic[2] ? 1.0 : 0};
  output.fieldData.push_back(Array::of(
      gridName, std::vector{firstPoint(image.points), lastPoint(image.points), image.origin,
                            image.spacing, image.axes[0], image.axes[1], image.axes[2], flags}));
}

packing::Glyph toWorld(packing::Glyph glyph, const Frame& frame)
{
  if (frame.sites() != nullptr)
  {
    return glyph;
  }
  glyph.centre = frame.toWorld(glyph.centre);
  for (Vec3* axis : {&glyph.major, &glyph.medium, &glyph.minor})
  {
    *axis = frame.vectorToWorld(*axis);
  }
  return glyph;
}

std::vector<packing::Glyph> toLattice(std::vector<packing::Glyph> glyphs, const Frame& frame)
{
  const auto flat = [solid = frame.lattice().dimension() == 3](const Vec3& v) {
    return Vec3{v.x, v.y, solid ? v.z : 0};
  };
  for (packing::Glyph& glyph : glyphs)
  {
    glyph = {flat(frame.toLattice(glyph.centre)), flat(frame.vectorToLattice(glyph.major)),
             flat(frame.vectorToLattice(glyph.minor)), glyph.pointed,
             flat(frame.vectorToLattice(glyph.medium))};
    if (frame.lattice().dimension() == 2 && !(glyph.medium == Vec3{}))
    {
      const auto [squares, axes] =
          principalAxes(tensorOf({1, 1, 1}, {glyph.major, glyph.medium, glyph.minor}));
      glyph = {glyph.centre, std::sqrt(squares.x) * axes[0],
               std::sqrt(std::max(squares.y, 0.0)) * axes[1]};
    }
    if (!(norm(glyph.centre) + norm(glyph.major) + norm(glyph.minor) < 1e9))
    {
      glyph = {};
    }
  }
  return glyphs;
}

void setSamples(const std::vector<packing::Glyph>& glyphs, Output& output, bool solid)
{
  std::vector<Vec3> values(glyphs.size());
  const auto column = [&](Vec3 packing::Glyph::*member) -> const std::vector<Vec3>& {
    std::transform(glyphs.begin(), glyphs.end(), values.begin(),
                   [&](const packing::Glyph& glyph) { return glyph.*member; });
    return values;
  };
  output.setVertices(column(&packing::Glyph::centre));
  output.add(Array::of(majorAxisName, column(&packing::Glyph::major)));
  output.add(Array::of(minorAxisName, column(&packing::Glyph::minor)));
  if (solid)
  {
    output.add(Array::of(mediumAxisName, column(&packing::Glyph::medium)));
  }
}

std::vector<packing::Glyph> glyphsOf(const Block& samples)
{
  std::vector<packing::Glyph> glyphs(samples.size(false));
  const Array* major = samples.find({majorAxisName, ValueType::Float64, 3});
  const Array* minor = samples.find({minorAxisName, ValueType::Float64, 3});
  if (!glyphs.empty() && !(major && minor))
  {
    throw Error("The input lacks the point vectors MajorAxis and MinorAxis. Apply "
                "AnisotropicEllipseSampler to the field first, and connect its samples.");
  }
  const Array* medium = samples.find({mediumAxisName, ValueType::Float64, 3});
  const Array* stresses = samples.find({principalStressesName, ValueType::Float64, 3});
  const Array* magnitude = findArray(samples.arrays, "Magnitude");
  const auto isTame = [](const Vec3& v) { return norm(v) < 1e150; };
  for (Index i = 0; i < static_cast<Index>(glyphs.size()); ++i)
  {
    const Vec3 signs = stresses ? stresses->vectorAt(i) : Vec3{};
    // A stress that is next to nothing beside the others has no sign to speak of.
    const double nothing = 0.02 * norm(signs);
    const int negatives = signs.z >= -nothing ? 0 : signs.x <= nothing ? 3 : signs.y < 0 ? 2 : 1;
    const packing::Glyph glyph{samples.mesh->point(i),
                               major->vectorAt(i),
                               minor->vectorAt(i),
                               !magnitude || magnitude->at(i) != 0,
                               medium ? medium->vectorAt(i) : Vec3{},
                               negatives};
    glyphs[i] = !isTame(glyph.centre) ? packing::Glyph{}
                : isTame(glyph.major) && isTame(glyph.minor) && isTame(glyph.medium)
                    ? glyph
                    : packing::Glyph{glyph.centre};
  }
  return glyphs;
}

Arrays carriedArrays(const Block& samples)
{
  Arrays arrays;
  for (const Array& given : samples.arrays)
  {
    // Global ids would no longer be unique.
    if (given.role == Role::GlobalIds)
    {
      continue;
    }
    const Array& array =
        arrays.emplace_back(given.take(samples.size(false), [](Index row) { return row; }));
    forNumberType(array.type, [&](auto zero) {
      using T = decltype(zero);
      std::replace_if(
          array.values<T>(), array.values<T>() + array.tuples * array.components,
          [](T value) { return std::isinf(value); }, std::numeric_limits<T>::quiet_NaN());
    });
  }
  return arrays;
}

} // namespace ft
