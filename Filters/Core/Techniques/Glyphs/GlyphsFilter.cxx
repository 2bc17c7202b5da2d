#include "Core/Techniques/Glyphs/GlyphsFilter.h"

#include "Core/Data/Quantities.h"
#include "Core/Techniques/Glyphs/Instances.h"
#include "Core/Techniques/Glyphs/OnPart.h"
#include "Core/Techniques/Packing/Shapes/Ellipsoid.h"

#include <algorithm>

namespace ft
{
namespace
{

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
Output glyphPolygons(const Samples& samples, const Arrays& arrays, const Mesh& mesh,
                     const Execution& execution)
{
  const auto glyphs = static_cast<Index>(samples.glyphs.size());
  const int each = mesh.pointCount();
  Index bytesPerPoint = 100;
  for (const Array& array : arrays)
  {
    bytesPerPoint += array.tupleStride;
  }
  requireMemory(static_cast<double>(each * glyphs * bytesPerPoint),
                "Segments or the number of samples");

  // Every point of a glyph has its sample's values.
  Output output;
  for (const Array& array : arrays)
  {
    output.arrays.push_back(array.take(
        glyphs * each, [=](Index point) { return point / each; }, execution.aside()));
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

/// The samples' arrays as their glyphs have them.
Arrays glyphArrays(const Samples& samples, const SampleColors& colors)
{
  Output output;
  std::copy_if(samples.arrays.begin(), samples.arrays.end(), std::back_inserter(output.arrays),
               [](const Array& array) { return array.role != Role::Normals; });
  if (!colors.bytes.empty())
  {
    output.add(Array::of("Color", colors.bytes, 3), Role::Scalars);
  }
  return output.arrays;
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

/// For an image of glyphs that have no colours: grey, or a vector's inks as its glyph gets longer.
std::vector<std::uint8_t> inksOf(const Samples& samples, bool byLength)
{
  const auto lengthOf = [](const packing::Glyph& glyph) {
    return norm(glyph.minor) > 0 ? norm(glyph.major) / norm(glyph.minor) - 1 : 0;
  };
  double longest = 0.1;
  for (const packing::Glyph& glyph : samples.glyphs)
  {
    longest = std::max(longest, lengthOf(glyph));
  }
  std::vector<std::uint8_t> inks;
  for (const packing::Glyph& glyph : samples.glyphs)
  {
    const Vec3 ink = byLength ? magnitudeInk(lengthOf(glyph) / longest) : Vec3{0.55, 0.55, 0.55};
    inks.insert(inks.end(),
                {toByte(toFloat(ink.x)), toByte(toFloat(ink.y)), toByte(toFloat(ink.z))});
  }
  return inks;
}

Raster<std::uint8_t> overBlack(const packing::Spots& spots, const Execution& execution)
{
  Raster<std::uint8_t> opaque(spots.coverage.box(), 3);
  execution.forPixels(opaque.box(), [&](int x, int y, int) {
    for (int c = 0; c < 3; ++c)
    {
      opaque.at(x, y)[c] = toByte(spots.coverage(x, y) * spots.colors.at(x, y)[c] / 255.0F);
    }
  });
  return opaque;
}

Output glyphImage(const Samples& samples, const SampleColors& colors, const GlyphSettings& settings,
                  const packing::GlyphOptions& options, const Execution& execution)
{
  const Box box = samples.frame.lattice().box();
  const bool byLength =
      settings.coloring == Coloring::Auto && findArray(samples.arrays, magnitudeName);
  const std::vector<std::uint8_t> inks =
      colors.bytes.empty() ? inksOf(samples, byLength) : colors.bytes;
  packing::Spots spots = packing::drawSpots(
      samples.curved ? std::vector<packing::Glyph>() : toLattice(samples.glyphs, samples.frame),
      inks.data(), packing::outlineOf(options), box, samples.domain, execution);
  if (inks.empty())
  {
    spots.colors = Raster<std::uint8_t>(box, 4, 0);
  }
  // LIC takes the active scalars. Along the other eigenvector, a stress's sign would be wrong.
  const bool smears =
      colors.kind == SampleColors::Kind::Picture || colors.kind == SampleColors::Kind::Direction;
  Raster<std::uint8_t> opaque = smears && !settings.transparentGround
                                    ? overBlack(spots, execution.aside())
                                    : Raster<std::uint8_t>();
  Output output{samples.frame.image()};
  output.add(Array::of("Texture", std::move(spots.coverage)), Role::Scalars);
  if (settings.transparentGround)
  {
    output.add(Array::of("Color", std::move(spots.colors)), smears ? Role::Scalars : Role::None);
  }
  else if (smears)
  {
    output.add(Array::of("Color", std::move(opaque)));
  }
  output.addValidMask(Raster<std::uint8_t>(box, 1, samples.curved ? 0 : 1));
  return output;
}

/// The sampler's colours are made afresh, or not at all, and must not pass for a picture's.
void dropSamplerColors(Samples& samples)
{
  const auto hasKey = [&](const char* name) {
    const Array* key = findArray(samples.fieldData, name);
    return key && key->tuples > 0;
  };
  Arrays& arrays = samples.arrays;
  if ((hasKey(signColorsName) && findArray(arrays, principalStressName)) ||
      (hasKey(directionColorsName) && findArray(arrays, principalDirectionName)))
  {
    arrays.erase(std::remove_if(arrays.begin(), arrays.end(),
                                [](const Array& array) { return array.name == "Color"; }),
                 arrays.end());
  }
}

} // namespace

void GlyphSettings::addTo(Properties& properties)
{
  properties.add("Shape", glyphs.shape, packing::GlyphShape::Auto);
  properties.add("Instancing", instancing, ForDisplay::Auto);
  properties.add("GlyphScale", glyphs.scale, {0.01, 10});
  properties.add("Coloring", coloring, Coloring::None);
  properties.add("Sharpness", glyphs.sharpness, {0, 20});
  properties.add("Segments", glyphs.segments, {8, 256});
}

Outputs drawGlyphs(const Samples& samples, std::shared_ptr<const SurfaceMesh> surface,
                   const GlyphSettings& settings, bool instanced, const Execution& execution)
{
  packing::GlyphOptions options = settings.glyphs;
  if (options.shape == packing::GlyphShape::Auto)
  {
    options.shape = findArray(samples.arrays, directedName) ? packing::GlyphShape::Arrow
                                                            : packing::GlyphShape::Ellipse;
  }
  const SampleColors colors =
      SampleColors::of(samples.glyphs, samples.arrays, settings.coloring, settings.emphasize);
  const Arrays arrays = glyphArrays(samples, colors);
  Phases phases(execution, samples.frame.lattice().box().empty() ? 1 : 2);
  const Execution placing = phases.next("Placing glyphs");

  // Instances are only vertices, and so cannot bring the surface with them.
  const bool bare = samples.solid && settings.instancing == ForDisplay::On;
  Outputs outputs(1);
  if (const auto part =
          Part::under(samples.glyphs, bare ? nullptr : std::move(surface), placing.aside()))
  {
    outputs[0] = glyphsOnPart(samples.glyphs, samples.solid, arrays, options, *part, placing);
  }
  else if (samples.solid && instanced)
  {
    outputs[0].arrays = arrays;
    instances::add(samples.glyphs, packing::SolidMesh(options), outputs[0]);
  }
  else
  {
    outputs[0] = samples.solid
                     ? glyphPolygons(samples, arrays, packing::SolidMesh(options), placing)
                     : glyphPolygons(samples, arrays, packing::GlyphMesh(options), placing);
  }
  if (const Lattice& lattice = samples.frame.lattice(); !lattice.box().empty())
  {
    const Execution drawing = phases.next("Drawing the image");
    outputs.push_back(lattice.dimension() == 3
                          ? glyphVolume(samples, options.scale, drawing)
                          : glyphImage(samples, colors, settings, options, drawing));
  }
  for (Output& output : outputs)
  {
    colors.addKey(output);
    addPart(nullptr, output);
  }
  return outputs;
}

GlyphsFilter::GlyphsFilter()
{
  outputPorts_.push_back(PortKind::Image);
  drawing.addTo(properties_);
  properties_.add("TransparentGround", drawing.transparentGround);
}

Outputs GlyphsFilter::run(const Request& request)
{
  Samples samples = gatherSamples(request);
  if (!request.firstPiece)
  {
    return {};
  }
  if (samples.curved)
  {
    request.note("The samples lie in no one plane, so the image is blank. The polygons show them.");
  }
  dropSamplerColors(samples);
  return drawGlyphs(samples, partIn(samples.fieldData, request.execution.aside()), drawing,
                    isOn(drawing.instancing), request.execution);
}

} // namespace ft
