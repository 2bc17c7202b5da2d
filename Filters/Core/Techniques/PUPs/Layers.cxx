#include "Core/Techniques/PUPs/Layers.h"

#include "Core/Techniques/PUPs/PlacePoints.h"

namespace ft::pups
{
namespace
{

enum LayerStream
{
  PointStream,
  SpotStream,
  AssignmentStream,
  StandInStream = -1
};

/// Makes the layers of one recipe.
struct LayerBuilder
{
  Spacing spacingFor(double radius) const
  {
    const double ratio = recipe.density == Density::Uniform ? 1 : recipe.sizeRatio;
    Spacing spacing{radius, std::max(leastSpacing(recipe), radius / ratio)};
    spacing.density = [this](const Vec3& position) {
      return recipe.density == Density::Ramp ? rampAt(recipe.ramp, lattice, position)
                                             : drivers.density.at(position)[0];
    };
    // Paths end at the outermost white points. White points are sparser than the rest, so the
    // margin must be wider for paths to reach the border.
    const double sparse = recipe.assignment == Assignment::ConnectedClusters
                              ? std::min(radius / std::sqrt(recipe.proportion),
                                         0.15 * std::max(lattice.size[0], lattice.size[1]))
                              : 0;
    spacing.margin = 1.5 * std::max(radius, sparse);
    return spacing;
  }

  Layer place(double radius, const Random& random, const Execution& execution) const
  {
    if (recipe.placement == PointPlacement::InputPoints)
    {
      return {triangulate(drivers.points, lattice, execution)};
    }
    const bool spotted = recipe.placement == PointPlacement::SpaceGiraffe;
    Phases phases(execution, spotted ? 4 : 2);
    std::vector<Vec3> points = poissonDisk(lattice, spacingFor(radius), random.stream(PointStream),
                                           phases.next("Placing points"));
    ControlNet net = triangulate(std::move(points), lattice, phases.next("Triangulating"));
    if (!spotted)
    {
      return {std::move(net)};
    }
    Spots spots = spaceGiraffe(net, random.stream(SpotStream), phases.next("Making spots"));
    return {triangulate(std::move(spots.points), lattice, phases.next("Triangulating")),
            {},
            std::move(spots.labels)};
  }

  Layer layer(double radius, const Attribute& reference, const Random& random,
              const Execution& execution) const
  {
    Phases phases(execution, 2);
    Layer made = place(radius, random, phases.next("Placing points"));
    assign(made, recipe, drivers, reference, random.stream(AssignmentStream),
           phases.next("Labelling"));
    return made;
  }

  /// A layer's black and white labels, interpolated on a grid that is fine enough for its spacing.
  Attribute pictureOf(Layer labelled, double radius, const Execution& execution) const
  {
    labelled.values = Raster<float>(Box::ofSize(labelled.net.size(), 1));
    std::copy(labelled.labels.begin(), labelled.labels.end(), labelled.values.begin());
    RenderOptions options = recipe.rendering;
    options.mode = Mode::Interpolate;
    options.fold = false;
    const int shortest = std::min(lattice.size[0], lattice.size[1]);
    options.pitch = std::clamp<double>(spacingFor(radius).smallest / 6, 1, shortest);
    const auto samples = [&](int axis) {
      return static_cast<int>(lattice.size[axis] / options.pitch) + 2;
    };
    const Box box = Box::ofSize(samples(0), samples(1));
    requireMemory(4.0 * static_cast<double>(box.count()), "Resolution or Iterations");
    std::vector<Layer> layers;
    layers.push_back(std::move(labelled));
    return {render(layers, box, options, execution).values, Attribute::Lookup::Linear,
            options.pitch};
  }

  /// Each iteration doubles the points, and takes the last one as its reference (Fig. 14).
  Layer iterate(double radius, const Attribute& reference, const Random& random,
                const Execution& execution) const
  {
    const auto radiusAt = [=](int iteration) { return radius * std::pow(0.5, 0.5 * iteration); };
    int count = 1;
    while (recipe.assignment == Assignment::Fractal &&
           recipe.placement != PointPlacement::InputPoints && count < recipe.iterations &&
           radiusAt(count) >= leastSpacing(recipe))
    {
      ++count;
    }
    if (recipe.placement != PointPlacement::InputPoints)
    {
      requireRoom(lattice, spacingFor(radiusAt(count - 1)),
                  recipe.placement == PointPlacement::SpaceGiraffe ? pointsPerSpot : 1);
    }
    Layer current = layer(radius, reference, random.stream(0), execution.step(0, count));
    for (int i = 1; i < count; ++i)
    {
      Phases phases(execution.step(i, count), 2);
      const Attribute previous =
          pictureOf(std::move(current), radiusAt(i - 1), phases.next("Drawing"));
      current =
          layer(radiusAt(i), previous, random.stream(i), phases.next("Making control points"));
    }
    return current;
  }

  const Lattice& lattice;
  const Recipe& recipe;
  const Drivers& drivers;
};

Attribute standInReference(const Lattice& lattice, const Random& random, const Execution& execution)
{
  const Recipe cow = complete({}, Preset::Cow);
  const Drivers none;
  const LayerBuilder builder{lattice, cow, none};
  const double radius = std::max(1.0, std::max(lattice.size[0], lattice.size[1]) / 7.0);
  return builder.pictureOf(builder.layer(radius, {}, random, execution), radius, execution);
}

} // namespace

std::vector<Layer> makeLayers(const Lattice& lattice, const Recipe& recipe, const Drivers& drivers,
                              const Execution& execution)
{
  const Random random(recipe.seed);
  const Attribute standIn =
      recipe.readsReference() && !drivers.reference
          ? standInReference(lattice, random.stream(StandInStream), execution.aside())
          : Attribute();

  const double radius = radiusOf(recipe, lattice);
  int octaves = 1;
  while (octaves < recipe.octaves && recipe.placement != PointPlacement::InputPoints &&
         std::ldexp(radius, -octaves) >= leastSpacing(recipe))
  {
    ++octaves;
  }
  const LayerBuilder builder{lattice, recipe, drivers};
  std::vector<Layer> layers(octaves);
  // The finest comes first, so that a lack of memory shows at once.
  for (int done = 0; done < octaves; ++done)
  {
    const int octave = octaves - 1 - done;
    layers[octave] =
        builder.iterate(std::ldexp(radius, -octave), standIn ? standIn : drivers.reference,
                        random.stream(octave), execution.step(done, octaves));
  }
  return layers;
}

} // namespace ft::pups
