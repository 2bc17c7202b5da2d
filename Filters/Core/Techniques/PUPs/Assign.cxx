#include "Core/Techniques/PUPs/Assign.h"

#include "Core/Techniques/PUPs/Clusters.h"

#include <utility>

namespace ft::pups
{
namespace
{

enum Stream
{
  LabelStream,
  ValueStream,
  OrientationStream
};

using Tone = std::array<float, 3>;

/// Calls `compute(point)` in parallel for each point, and returns the results.
template <class Compute>
auto forPoints(int count, const Execution& execution, const Compute& compute)
{
  std::vector<decltype(compute(0))> results(count);
  forEachPoint(count, execution, [&](int point) { results[point] = compute(point); });
  return results;
}

/// Random bits for each point. They go by its place, so a point keeps them when others come and go,
/// as they do from one time step to the next.
Random randomAt(const Random& random, const Vec3& point)
{
  return random.stream(static_cast<Index>(point.x * stepsPerPixel))
      .stream(static_cast<Index>(point.y * stepsPerPixel));
}

Vec3 fromCentre(const Lattice& lattice, const Vec3& position)
{
  return position - 0.5 * Vec3{lattice.size[0] - 1.0, lattice.size[1] - 1.0};
}

std::vector<Vec3> orientationsOf(const ControlNet& net, const Recipe& recipe,
                                 const Drivers& drivers, const Random& random,
                                 const Execution& execution)
{
  const int count = recipe.orientation == Orientation::None ? 0 : net.size();
  return forPoints(count, execution, [&](int point) {
    const Vec3& position = net.points[point];
    if (recipe.orientation == Orientation::Field)
    {
      const Tone direction = drivers.directions.at(position, point);
      return normalized({direction[0], direction[1]});
    }
    if (recipe.orientation == Orientation::Random)
    {
      const double angle = 2 * pi * randomAt(random, position).uniform(0);
      return Vec3{std::cos(angle), std::sin(angle)};
    }
    const Vec3 unit =
        normalized(recipe.orientation == Orientation::Radial ? fromCentre(net.lattice, position)
                                                             : recipe.direction);
    return Vec3{unit.x, unit.y};
  });
}

/// Draws each point white with the probability that the assignment gives it.
Labels drawLabels(const ControlNet& net, const Recipe& recipe, const Attribute& reference,
                  const Random& random, const Execution& execution)
{
  return forPoints(net.size(), execution, [&](int point) {
    const Vec3& position = net.points[point];
    const double probability = recipe.assignment == Assignment::ByPosition
                                   ? rampAt(recipe.ramp, net.lattice, position)
                               : recipe.readsReference() ? reference.at(position, point)[0]
                                                         : recipe.proportion;
    return randomAt(random, position).uniform(0) < probability ? white : black;
  });
}

void connectWhite(Layer& layer, const Recipe& recipe, const Execution& execution)
{
  const ControlNet& net = layer.net;
  Phases phases(execution, recipe.longEdges == LongEdges::Split ? 2 : 1);
  const LongEdgeTest isLong(net, recipe.longEdgeFactor, execution.aside());
  layer.labels = connected(net, std::move(layer.labels),
                           recipe.longEdges == LongEdges::Drop ? &isLong : nullptr,
                           phases.next("Connecting clusters"));
  if (recipe.widen)
  {
    layer.labels = widened(net, layer.labels, execution.aside());
  }
  if (recipe.longEdges == LongEdges::Split)
  {
    const std::vector<int> origins = splitLongEdges(layer.net, layer.labels, recipe.longEdgeFactor,
                                                    phases.next("Splitting long edges"));
    const auto inherited = [&](const auto& list) {
      return forPoints(list.empty() ? 0 : net.size(), execution.aside(),
                       [&](int point) { return list[origins[point]]; });
    };
    layer.labels = inherited(layer.labels);
    layer.orientations = inherited(layer.orientations);
  }
}

/// Sets the labels of an assignment that knows only black and white.
void assignBinary(Layer& layer, const Recipe& recipe, const Attribute& reference,
                  const Random& random, const Execution& execution)
{
  const Assignment assignment = recipe.assignment;
  if (assignment == Assignment::BreadthFirst || assignment == Assignment::DepthFirst)
  {
    layer.clusters = traversalClusters(
        layer.net,
        assignment == Assignment::DepthFirst ? Traversal::DepthFirst : Traversal::BreadthFirst,
        recipe.clusterSize, random, execution);
    layer.labels = forPoints(layer.net.size(), execution.aside(), [&](int point) {
      return layer.clusters[point] == noCluster ? white : black;
    });
  }
  else if (assignment == Assignment::RoundRobin)
  {
    const int count =
        recipe.clusterCount > 0 ? recipe.clusterCount : std::max(2, layer.net.size() / 150);
    layer.clusters = roundRobinClusters(layer.net, count, random, execution);
    layer.labels = clusterBorders(layer.net, layer.clusters, execution.aside());
    if (recipe.widen)
    {
      layer.labels = widened(layer.net, layer.labels, execution.aside());
    }
  }
  else if (assignment != Assignment::Spots)
  {
    layer.labels = drawLabels(layer.net, recipe, reference, random, execution.aside());
    if (assignment == Assignment::ConnectedClusters)
    {
      connectWhite(layer, recipe, execution);
    }
  }
}

Tone randomTone(const Random& random, int attempt)
{
  return {random.uniform(3 * attempt), random.uniform(3 * attempt + 1),
          random.uniform(3 * attempt + 2)};
}

/// Gives each label a random tone, and draws again a few times if it is too like that of a
/// neighbouring label.
std::vector<Tone> distinctTones(const Layer& layer, int channels, const Random& random,
                                const Execution& execution)
{
  const ControlNet& net = layer.net;
  // Each label's points form a linked list.
  std::vector<int> first(net.size(), -1);
  std::vector<int> next(net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    next[point] = std::exchange(first[layer.labels[point]], point);
  }
  std::vector<Tone> tones(net.size());
  ProgressCounter countStep(execution, 1.5 * net.size());
  const auto contrastOf = [&](int label, const Tone& tone) {
    float least = 1;
    for (int point = first[label]; point >= 0; point = next[point])
    {
      countStep();
      for (const Edge& edge : net.edgesOf(point))
      {
        const int other = layer.labels[edge.to];
        const float gap =
            luminance(tones[other].data(), channels) - luminance(tone.data(), channels);
        least = other < label ? std::min(least, std::abs(gap)) : least;
      }
    }
    return least;
  };
  for (int label = 0; label < net.size() && first[label] >= 0; ++label)
  {
    const Random own = randomAt(random, net.points[first[label]]);
    // The first tone with enough contrast is kept. Taking the best of all attempts would let one
    // changed point recolour every later label.
    constexpr float enough = 0.06F;
    for (int attempt = 0; attempt < 8; ++attempt)
    {
      tones[label] = randomTone(own, attempt);
      if (contrastOf(label, tones[label]) >= enough)
      {
        break;
      }
    }
  }
  return tones;
}

template <class ToneOf>
void setValues(Layer& layer, int channels, const Execution& execution, const ToneOf& toneOf)
{
  layer.values = Raster<float>(Box::ofSize(layer.net.size(), 1), channels);
  forEachPoint(layer.net.size(), execution, [&](int point) {
    std::copy_n(toneOf(point).begin(), channels, layer.values.at(point, 0));
  });
}

} // namespace

double rampAt(Ramp ramp, const Lattice& lattice, const Vec3& position)
{
  if (ramp == Ramp::Radial)
  {
    return std::min(1.0, norm(fromCentre(lattice, position)) / norm(fromCentre(lattice, {})));
  }
  const int axis = ramp == Ramp::X ? 0 : 1;
  const double share = std::clamp(position[axis] / lattice.size[axis], 0.0, 1.0);
  return lattice.periodic[axis] ? 1 - std::abs(2 * share - 1) : share;
}

void assign(Layer& layer, const Recipe& recipe, const Drivers& drivers, const Attribute& reference,
            const Random& random, const Execution& execution)
{
  const ControlNet& net = layer.net;
  const int channels = recipe.colored ? 3 : 1;
  Phases phases(execution, 2);
  const Execution labelling = phases.next("Labelling");
  const Execution shading = phases.next("Choosing tones");
  const Random tones = random.stream(ValueStream);
  const auto indices = [&] { return forPoints(net.size(), labelling, [](int i) { return i; }); };
  layer.orientations =
      orientationsOf(net, recipe, drivers, random.stream(OrientationStream), execution.aside());
  // Weights that grew only downstream would leave a curved path on its outer side, and so draw a
  // closed vortex as a spiral.
  layer.undirected = recipe.orientation == Orientation::Field;

  switch (recipe.assignment)
  {
    case Assignment::RandomValues:
      layer.labels = indices();
      setValues(layer, channels, shading,
                [&](int point) { return randomTone(randomAt(tones, net.points[point]), 0); });
      break;
    case Assignment::Values:
      setValues(layer, drivers.values.samples.channels(), execution.aside(),
                [&](int point) { return drivers.values.at(net.points[point], point); });
      layer.labels = forPoints(net.size(), labelling, [&](int point) {
        return drivers.valuesAreLabels
                   ? static_cast<int>(std::lround(std::clamp(layer.values(point, 0), -2e9F, 2e9F)))
                   : point;
      });
      break;
    case Assignment::OnePerPoint:
    case Assignment::SmallGroups:
    {
      layer.labels =
          recipe.assignment == Assignment::OnePerPoint
              ? indices()
              : smallGroups(net, recipe.clusterSize, random.stream(LabelStream), labelling);
      const std::vector<Tone> byLabel = distinctTones(layer, channels, tones, shading);
      setValues(layer, channels, execution.aside(),
                [&](int point) { return byLabel[layer.labels[point]]; });
      break;
    }
    default:
      assignBinary(layer, recipe, reference, random.stream(LabelStream), labelling);
      setValues(layer, channels, shading, [&](int point) {
        const int label = layer.labels[point];
        return recipe.colored ? recipe.colors[label] : Color{1.0 * label};
      });
  }
}

} // namespace ft::pups
