#include "Core/Techniques/Glyphs/GlyphsFilter.h"

#include "Core/Techniques/Glyphs/Instances.h"
#include "Core/Techniques/Packing/Shapes/Ellipsoid.h"

#include <algorithm>

namespace ft
{
namespace
{

using Coloring = GlyphSettings::Coloring;
/// Three bytes for each sample, or nothing.
using Colors = std::vector<std::uint8_t>;

/// The active scalars if they are bytes, as a picture's are; without any, an array of RGB bytes.
const Array* pictureIn(const Arrays& arrays)
{
  if (const Array* scalars = findArray(arrays, Role::Scalars))
  {
    return scalars->isBytes() && scalars->components <= 4 ? scalars : nullptr;
  }
  const auto color = std::find_if(arrays.begin(), arrays.end(), std::mem_fn(&Array::isColor));
  return color != arrays.end() ? &*color : nullptr;
}

/// Fibres are brightest where their anisotropy is among the highest.
Colors fibreColors(const Array& directions)
{
  std::vector<double> lengths(directions.tuples);
  for (Index i = 0; i < directions.tuples; ++i)
  {
    lengths[i] = norm(directions.vectorAt(i));
  }
  std::sort(lengths.begin(), lengths.end());
  const double full = std::max(0.3, lengths.empty() ? 0 : lengths[lengths.size() * 9 / 10]);
  Colors colors;
  for (Index i = 0; i < 3 * directions.tuples; ++i)
  {
    const Vec3 direction = directions.vectorAt(i / 3);
    const double share = std::min(1.0, norm(direction) / full);
    colors.push_back(toByte(static_cast<float>(
        0.1 + share * share * std::abs(normalized(direction)[static_cast<int>(i % 3)]))));
  }
  return colors;
}

Colors colorsOf(const Samples& samples, Coloring coloring, bool emphasize)
{
  const Array* picture = coloring == Coloring::Auto ? pictureIn(samples.arrays) : nullptr;
  const Array* directions = findArray(samples.arrays, principalDirectionName);
  directions = directions && directions->components == 3 ? directions : nullptr;
  if (coloring == Coloring::None || (coloring == Coloring::Auto && !picture && !directions))
  {
    return {};
  }
  if (emphasize && directions && !picture)
  {
    return fibreColors(*directions);
  }

  Colors colors;
  for (Index i = 0; i < static_cast<Index>(samples.glyphs.size()); ++i)
  {
    for (int c = 0; c < 3 && picture; ++c)
    {
      colors.push_back(static_cast<std::uint8_t>(picture->at(i, picture->components < 3 ? 0 : c)));
    }
    if (!picture)
    {
      const Vec3 direction =
          directions ? directions->vectorAt(i) : normalized(samples.glyphs[i].major);
      const auto color = packing::directionColor(norm(direction) < 2 ? direction : Vec3{});
      colors.insert(colors.end(), color.begin(), color.end());
    }
  }
  return colors;
}

Colors stressColors(const Array& stresses)
{
  Colors colors;
  for (Index i = 0; i < stresses.tuples; ++i)
  {
    const auto& color = signColors[stresses.at(i, 0) >= -stresses.at(i, 2) ? 0 : 1];
    colors.insert(colors.end(), color.begin(), color.end());
  }
  return colors;
}

template <class Mesh> Cells polygonsOf(const Mesh& mesh, Index glyphs, const Execution& execution)
{
  std::vector<Index> offsets;
  std::vector<Index> corners;
  for (const std::vector<int>& polygon : mesh.polygons())
  {
    offsets.push_back(static_cast<Index>(corners.size()));
    corners.insert(corners.end(), polygon.begin(), polygon.end());
  }
  // Each glyph's numbers are the first one's, raised by a multiple of `step`.
  const auto repeated = [&](const std::vector<Index>& first, Index step, Index extra,
                            const Execution& stage) {
    const auto size = static_cast<Index>(first.size());
    Array array = Array::allocate({"", ValueType::Int64}, glyphs * size + extra);
    stage.forItems(array.tuples, 1 << 16,
                   [&](Index i) { array.values<Index>()[i] = i / size * step + first[i % size]; });
    return array;
  };
  return {Cells::Kind::Polygons, repeated(corners, mesh.pointCount(), 0, execution),
          repeated(offsets, static_cast<Index>(corners.size()), 1, execution.aside())};
}

template <class Mesh>
Output glyphPolygons(const Samples& samples, const Colors& colors, const Mesh& mesh,
                     const Execution& execution)
{
  const auto glyphs = static_cast<Index>(samples.glyphs.size());
  const int each = mesh.pointCount();
  Index bytesPerPoint = 100;
  for (const Array& array : samples.arrays)
  {
    bytesPerPoint += array.tupleStride;
  }
  requireMemory(static_cast<double>(each * glyphs * bytesPerPoint),
                "Segments or the number of samples");

  // Every point of a glyph has its sample's values.
  const auto spread = [&](const Array& array) {
    return array.take(
        glyphs * each, [=](Index point) { return point / each; }, execution.aside());
  };
  Output output;
  for (const Array& array : samples.arrays)
  {
    if (array.role != Role::Normals)
    {
      output.arrays.push_back(spread(array));
    }
  }
  if (!colors.empty())
  {
    output.add(spread(Array::borrow("Color", colors.data(), glyphs, 3)), Role::Scalars);
  }

  const Box rows = Box::ofSize(each, static_cast<int>(glyphs));
  Raster<double> positions(rows, 3);
  Raster<float> normals(rows, 3);
  Phases phases(execution, 2);
  phases.next("Placing glyphs").forRows(rows, [&](int glyph, int) {
    mesh.place(samples.glyphs[glyph], positions.at(0, glyph), normals.at(0, glyph));
  });
  output.points = Array::of("Points", std::move(positions));
  output.cells = polygonsOf(mesh, glyphs, phases.next("Joining their points"));
  output.add(Array::of("Normals", std::move(normals)), Role::Normals);
  return output;
}

Output glyphInstances(const Samples& samples, const Colors& colors, const packing::SolidMesh& mesh)
{
  Output output;
  output.arrays = samples.arrays;
  if (!colors.empty())
  {
    output.add(Array::of("Color", colors, 3), Role::Scalars);
  }
  instances::add(samples.glyphs, mesh, output);
  return output;
}

Output glyphVolume(const Samples& samples, double scale, const Execution& execution)
{
  const packing::Ellipsoids ellipsoids =
      packing::ellipsoidsOf(toLattice(samples.glyphs, samples.frame), scale);
  const Lattice& lattice = samples.frame.lattice();
  Output output{samples.frame.image()};
  output.add(Array::of("Texture", packing::drawEllipsoids(ellipsoids, lattice, execution)),
             Role::Scalars);
  output.addValidMask(Raster<std::uint8_t>(lattice.box(), 1, 1));
  return output;
}

Output glyphImage(const Samples& samples, const Colors& colors,
                  const packing::GlyphOptions& options, const Execution& execution)
{
  const Box box = samples.frame.lattice().box();
  packing::Spots spots = packing::drawSpots(
      samples.curved ? std::vector<packing::Glyph>() : toLattice(samples.glyphs, samples.frame),
      colors.empty() ? nullptr : colors.data(), packing::outlineOf(options), box, samples.domain,
      execution);
  Output output{samples.frame.image()};
  output.add(Array::of("Texture", std::move(spots.coverage)), Role::Scalars);
  if (!colors.empty())
  {
    output.add(Array::of("Color", std::move(spots.colors)));
  }
  output.addValidMask(Raster<std::uint8_t>(box, 1, samples.curved ? 0 : 1));
  return output;
}

} // namespace

void GlyphSettings::addTo(Properties& properties)
{
  properties.add("Shape", glyphs.shape, packing::GlyphShape::Cylinder);
  properties.add("Instancing", instancing, ForDisplay::Auto);
  properties.add("GlyphScale", glyphs.scale, {0.01, 10});
  properties.add("Coloring", coloring, Coloring::None);
  properties.add("Sharpness", glyphs.sharpness, {0, 20});
  properties.add("Segments", glyphs.segments, {8, 256});
}

Outputs drawGlyphs(const Samples& samples, const GlyphSettings& settings, bool instanced,
                   const Execution& execution)
{
  const Array* stresses = samples.solid && settings.coloring == Coloring::Auto
                              ? findArray(samples.arrays, principalStressesName)
                              : nullptr;
  const bool bySign = stresses && stresses->components == 3;
  const Colors colors =
      bySign ? stressColors(*stresses) : colorsOf(samples, settings.coloring, settings.emphasize);
  Phases phases(execution, samples.frame.lattice().box().empty() ? 1 : 2);
  const Execution placing = phases.next("Placing glyphs");
  Outputs outputs{
      !samples.solid ? glyphPolygons(samples, colors, packing::GlyphMesh(settings.glyphs), placing)
      : instanced    ? glyphInstances(samples, colors, packing::SolidMesh(settings.glyphs))
                  : glyphPolygons(samples, colors, packing::SolidMesh(settings.glyphs), placing)};
  if (bySign ||
      (!colors.empty() && !(settings.coloring == Coloring::Auto && pictureIn(samples.arrays))))
  {
    outputs[0].addFieldValue(bySign ? signColorsName : directionColorsName, 1);
  }
  if (const Lattice& lattice = samples.frame.lattice(); !lattice.box().empty())
  {
    const Execution drawing = phases.next("Drawing the image");
    outputs.push_back(lattice.dimension() == 3
                          ? glyphVolume(samples, settings.glyphs.scale, drawing)
                          : glyphImage(samples, colors, settings.glyphs, drawing));
  }
  return outputs;
}

GlyphsFilter::GlyphsFilter()
{
  outputPorts_.push_back(PortKind::Image);
  drawing.addTo(properties_);
}

Outputs GlyphsFilter::run(const Request& request)
{
  const Samples samples = gatherSamples(request);
  if (!request.firstPiece)
  {
    return {};
  }
  if (samples.curved)
  {
    request.note("The samples lie in no one plane, so the image is blank. The polygons show them.");
  }
  return drawGlyphs(samples, drawing, isOn(drawing.instancing), request.execution);
}

} // namespace ft
