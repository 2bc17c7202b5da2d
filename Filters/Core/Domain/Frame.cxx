#include "Core/Domain/Frame.h"

#include "Core/Domain/MappedPlane.h"
#include "Core/Domain/Outline.h"
#include "Core/Domain/Surface/Atlas.h"
#include "Core/Grid/Statistics.h"
#include "Core/Interpret/Map.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

constexpr int planarDefault = 1024;
constexpr int volumeDefault = 128;
constexpr int planarLimit = 131072;
constexpr int volumeLimit = 8192;
/// The most points along a side of a lattice of which only a window is made.
constexpr int windowedLimit = 1 << 20;

/// An oriented box in world space, flat along its last axis unless it is a volume.
struct Region
{
  Axes axes;
  Vec3 low;
  Vec3 size;
  int dimension = 2;
};

int pointsFor(const FrameOptions& options, int dimension)
{
  const int limit = dimension == 3 ? volumeLimit : planarLimit;
  if (options.resolution == 1 || options.resolution < -1 || options.resolution > limit)
  {
    throw Error(message("Resolution is ", options.resolution, ". Set it between 2 and ", limit,
                        ", to 0 for an image's own grid, or to -1 for the default."));
  }
  return options.resolution > 0 ? options.resolution
         : dimension == 3       ? volumeDefault
                                : planarDefault;
}

/// The axis that `normal` runs along, or -1.
int parallelAxis(const Axes& axes, const Vec3& normal)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (norm(cross(normalized(axes[axis]), normal)) < 1e-9)
    {
      return axis;
    }
  }
  return -1;
}

[[noreturn]] void planeMisses()
{
  throw Error("The slice plane misses the input. Move Plane into it, or set Domain to Volume.");
}

Region cutAcross(const InputGeometry& geometry, int axis, double level)
{
  const double slack = 1e-6 * norm(geometry.high - geometry.low);
  if (!(level >= geometry.low[axis] - slack && level <= geometry.high[axis] + slack))
  {
    planeMisses();
  }
  const int u = axis == 0 ? 1 : 0;
  const int v = axis == 2 ? 1 : 2;
  return {{geometry.axes[u], geometry.axes[v], geometry.axes[axis]},
          {geometry.low[u], geometry.low[v],
           std::clamp(level, geometry.low[axis], geometry.high[axis])},
          {geometry.high[u] - geometry.low[u], geometry.high[v] - geometry.low[v], 0}};
}

/// The rectangle around the polygon in which a plane meets the geometry's bounds.
Region cutAtAngle(const InputGeometry& geometry, const Plane& plane)
{
  const Axes axes = planeAxes(plane.normal, geometry.axes);
  const double level = dot(axes[2], plane.origin);
  Range u;
  Range v;
  // From each corner along each axis. Half of these edges have no length, and so give no hit.
  for (int edge = 0; edge < 24; ++edge)
  {
    const Vec3 a =
        project(axes, combine(geometry.axes, corner(geometry.low, geometry.high, edge / 3)));
    const Vec3 b = project(axes, combine(geometry.axes, corner(geometry.low, geometry.high,
                                                               (edge / 3) | 1 << edge % 3)));
    const double share = (level - a.z) / (b.z - a.z);
    if (share >= 0 && share <= 1)
    {
      const Vec3 hit = a + share * (b - a);
      u.include({hit.x, hit.x});
      v.include({hit.y, hit.y});
    }
  }
  if (!(u.high > u.low && v.high > v.low))
  {
    planeMisses();
  }
  return {axes, {u.low, v.low, level}, {u.high - u.low, v.high - v.low, 0}};
}

Region regionOf(const InputGeometry& geometry, const FrameOptions& options)
{
  if (geometry.flatAxis < 0 && options.volume)
  {
    return {geometry.axes, geometry.low, geometry.high - geometry.low, 3};
  }
  Plane plane = geometry.flatAxis < 0 && options.plane ? *options.plane : defaultPlane(geometry);
  plane.normal = normalized(plane.normal);
  if (plane.normal == Vec3{} || !isFinite(plane.normal + plane.origin))
  {
    throw Error("Plane needs a finite origin and a nonzero normal.");
  }
  const int axis = parallelAxis(geometry.axes, plane.normal);
  return axis >= 0 ? cutAcross(geometry, axis, dot(geometry.axes[axis], plane.origin))
                   : cutAtAngle(geometry, plane);
}

/// An image's own grid, or the layer of it at the region; nothing if the region cuts it at an
/// angle.
std::optional<ImageGeometry> ownGrid(const ImageGeometry& image, const Region& region,
                                     bool squarePixels)
{
  const Axes dual = dualAxes(image.steps());
  const int across = region.dimension == 3 ? -1 : parallelAxis(dual, region.axes[2]);
  if (region.dimension == 2 && across < 0)
  {
    return std::nullopt;
  }
  const Vec3 u = image.steps()[across == 0 ? 1 : 0];
  const Vec3 v = image.steps()[across == 2 ? 1 : 2];
  if (squarePixels && (std::abs(norm(u) / norm(v) - 1) > 1e-6 ||
                       std::abs(dot(normalized(u), normalized(v))) > 1e-6))
  {
    return std::nullopt;
  }
  ImageGeometry grid = image;
  if (across >= 0 && image.points.size(across) > 1)
  {
    const double index = dot(dual[across], combine(region.axes, region.low) - image.origin);
    grid.origin = image.origin + index * image.steps()[across];
    grid.points.begin[across] = 0;
    grid.points.end[across] = 1;
  }
  return grid;
}

/// Square pixels of width `pixel` from the region's low corner, in an image with the given points.
ImageGeometry placeGrid(const Region& region, double pixel, const Box& points)
{
  ImageGeometry grid;
  grid.points = points;
  grid.spacing = {pixel, pixel, pixel};
  const int flat = points.size(2) == 1 ? 2 : points.size(1) == 1 ? 1 : points.size(0) == 1 ? 0 : 2;
  grid.axes[flat == 0 ? 1 : 0] = region.axes[0];
  grid.axes[flat == 2 ? 1 : 2] = region.axes[1];
  grid.axes[flat] = cross(grid.axes[(flat + 1) % 3], grid.axes[(flat + 2) % 3]);
  grid.origin = combine(region.axes, region.low) - combine(grid.steps(), firstPoint(points));
  return grid;
}

ImageGeometry squareGrid(const Region& region, double pixel)
{
  Pixel size{1, 1, 1};
  // A plane along the world's axes needs no direction matrix, which many filters ignore.
  const bool aligned =
      parallelAxis(worldAxes, region.axes[0]) >= 0 && parallelAxis(worldAxes, region.axes[1]) >= 0;
  for (int axis = 0; axis < region.dimension; ++axis)
  {
    const double steps = std::min<double>(region.size[axis] / pixel + 1e-6, windowedLimit);
    size[aligned ? parallelAxis(worldAxes, region.axes[axis]) : axis] =
        std::max(2, static_cast<int>(steps) + 1);
  }
  return placeGrid(region, pixel, {{0, 0, 0}, size});
}

ImageGeometry naturalGrid(const InputGeometry& geometry, const Region& region,
                          const FrameOptions& options)
{
  const int points = pointsFor(options, region.dimension);
  if (options.resolution == 0 && geometry.image)
  {
    return ownGrid(*geometry.image, region, options.squarePixels)
        .value_or(squareGrid(region, geometry.cellSize));
  }
  return squareGrid(region, std::max({region.size.x, region.size.y, region.size.z}) / (points - 1));
}

double longest(const Region& of) { return std::max({of.size.x, of.size.y, of.size.z}); }

/// Makes a frame show only a region.
Frame windowOn(Frame frame, const Region& shown)
{
  Box window = frame.lattice().box();
  for (int axis = 0; axis < shown.dimension; ++axis)
  {
    Range range;
    for (int i = 0; i < 8; ++i)
    {
      const double at =
          frame.toLattice(combine(shown.axes, corner(shown.low, shown.low + shown.size, i)))[axis];
      range.include({at, at});
    }
    const int size = std::min(std::max(static_cast<int>(range.high - range.low + 1e-6) + 1, 2),
                              window.end[axis]);
    window.begin[axis] =
        std::clamp(static_cast<int>(std::lround(range.low)), 0, window.end[axis] - size);
    window.end[axis] = window.begin[axis] + size;
  }
  frame.setWindow(window);
  return frame;
}

/// The part `shown` of a region in pixels of this width, if possible as a window on the whole.
Frame partFrame(const Region& whole, const Region& shown, double pixel, bool asWindow,
                const std::array<bool, 3>& periodic)
{
  return asWindow && longest(whole) / pixel < windowedLimit - 1
             ? windowOn({squareGrid(whole, pixel), periodic}, shown)
             : Frame(squareGrid(shown, pixel), {});
}

/// The frame for the part `shown` of a region.
Frame limitedFrame(const InputGeometry& geometry, const Region& whole, const Region& shown,
                   const FrameOptions& options, const std::array<bool, 3>& periodic)
{
  if (options.resolution == 0 && geometry.image)
  {
    const Frame frame = windowOn({naturalGrid(geometry, whole, options), periodic}, shown);
    return options.asWindow ? frame : Frame(frame.shownImage(), {});
  }
  const double pixel = longest(shown) / (pointsFor(options, shown.dimension) - 1);
  return partFrame(whole, shown, options.steady ? steadyPixel(pixel) : pixel, options.asWindow,
                   periodic);
}

/// If a plane's pixels, this wide from `place` on, run along a view's: how far they must move along
/// its axes to lie right under them.
std::optional<Vec3> shiftOntoView(const View& view, const Axes& axes, const Vec3& place,
                                  double pixel)
{
  const Vec3 at = view.pixelOf(place);
  Vec3 shift;
  for (int axis = 0; axis < 2; ++axis)
  {
    const Vec3 step = view.pixelOf(place + pixel * axes[axis]) - at;
    if (!(std::abs(norm(step) - 1) + std::abs(step.x * step.y) < 1e-4))
    {
      return std::nullopt;
    }
    shift[axis] = pixel * dot(step, Vec3{std::round(at.x), std::round(at.y)} - at);
  }
  return shift;
}

/// The frame for what a camera sees of a flat region.
Frame frameInView(Region whole, const View& view, bool asWindow)
{
  std::vector<Vec3> outline;
  for (const int i : {0, 1, 3, 2})
  {
    outline.push_back(corner(whole.low, whole.low + whole.size, i));
  }
  cutOutline(outline, view, [&](const Vec3& at) { return combine(whole.axes, at); });
  std::array<Range, 2> seen;
  double pixel = INFINITY;
  for (const Vec3& at : outline)
  {
    seen[0].include({at.x, at.x});
    seen[1].include({at.y, at.y});
    pixel = std::min(pixel, view.pixelWidth(combine(whole.axes, at)));
  }
  if (!(pixel > 0 && pixel < longest(whole)))
  {
    return {squareGrid(whole, longest(whole)), {}};
  }
  // A tilted plane has pixels for its nearest part, unless that makes too many.
  constexpr double mostScreens = 2.5;
  pixel = std::max(pixel, std::sqrt((seen[0].high - seen[0].low) * (seen[1].high - seen[1].low) /
                                    (mostScreens * view.width * view.height)));
  const std::optional<Vec3> shift =
      shiftOntoView(view, whole.axes, combine(whole.axes, outline[0]), pixel);
  pixel = shift ? pixel : steadyPixel(view.magnification * pixel) / view.magnification;
  const Vec3 anchor = shift ? outline[0] + *shift : whole.low;
  Region shown = whole;
  for (int axis = 0; axis < 2; ++axis)
  {
    const double end = whole.low[axis] + whole.size[axis];
    const auto span = [&](Region& region, double low, double high) {
      region.low[axis] = anchor[axis] + pixel * std::ceil((low - anchor[axis]) / pixel - 1e-6);
      region.size[axis] = std::max(0.0, high - region.low[axis]);
    };
    span(shown, std::max(whole.low[axis], seen[axis].low - 2 * pixel),
         std::min(end, seen[axis].high + 2 * pixel));
    span(whole, whole.low[axis], end);
  }
  return partFrame(whole, shown, pixel, asWindow, {});
}

Frame mappedFrame(const InputGeometry& geometry, const Region& region, const FrameOptions& options,
                  const Frame* announced)
{
  const PlanePart part(geometry, options.region, combine(region.axes, region.low), region.axes[2]);
  if (announced && announced->mapped() && announced->mapped()->part() == part)
  {
    return *announced;
  }
  Frame frame(std::make_shared<const MappedPlane>(options.view->mapping, part));
  if (geometry.flatAxis < 0)
  {
    frame.usePlanarXY();
  }
  return frame;
}

} // namespace

Frame::Frame(const ImageGeometry& image, const std::array<bool, 3>& periodic)
  : image_(image), origin_(image.toWorld(firstPoint(image.points)))
{
  if (image.points.size(2) > 1 && image.points.size(1) == 1)
  {
    imageAxis_ = {0, 2, 1};
  }
  else if (image.points.size(2) > 1 && image.points.size(0) == 1)
  {
    imageAxis_ = {1, 2, 0};
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    lattice_.size[axis] = image.points.size(imageAxis_[axis]);
    lattice_.periodic[axis] = periodic[imageAxis_[axis]] && lattice_.size[axis] > 1;
    steps_[axis] = image.steps()[imageAxis_[axis]];
  }
  window_ = lattice_.box();
  dual_ = dualAxes(steps_);
  if (lattice_.dimension() == 2)
  {
    const Axes plane = planeAxes(normalized(dual_[2]), worldAxes);
    planarAxes_ = {plane[0], plane[1]};
  }
}

Frame::Frame(std::shared_ptr<const Sites> sites, const InputGeometry& geometry)
{
  const auto* texels = dynamic_cast<const Atlas*>(sites.get());
  const double pixel = texels ? texels->texel() : 1;
  *this = Frame({sites->box(), {}, {pixel, pixel, pixel}}, {});
  sites_ = std::move(sites);
  if (geometry.flatAxis >= 0)
  {
    const Axes plane = planeAxes(geometry.axes[geometry.flatAxis], worldAxes);
    planarAxes_ = {plane[0], plane[1]};
  }
}

Frame::Frame(std::shared_ptr<const MappedPlane> plane) : Frame(plane->image(), {})
{
  mapped_ = std::move(plane);
}

Vec3 Frame::worldAt(int x, int y, int z) const
{
  return mapped_ ? mapped_->part().toWorld(mapped_->mapping().placeAt(x, y))
                 : toWorld({1.0 * x, 1.0 * y, 1.0 * z});
}

Axes Frame::stepsAt(int x, int y) const
{
  if (!mapped_)
  {
    return steps_;
  }
  const auto [right, up] = mapped_->mapping().stepsAt(x, y);
  return {combine(mapped_->part().axes, right), combine(mapped_->part().axes, up), steps_[2]};
}

bool Frame::isMirrored() const
{
  return !sites_ && lattice_.dimension() == 2 &&
         dot(cross(steps_[0], steps_[1]), cross(planarAxes_[0], planarAxes_[1])) < 0;
}

double Frame::angleOnLattice(double angle) const
{
  if (sites_ || lattice_.dimension() != 2)
  {
    return angle;
  }
  const double rows = std::atan2(dot(steps_[0], planarAxes_[1]), dot(steps_[0], planarAxes_[0]));
  return isMirrored() ? rows - angle : angle - rows;
}

void Frame::setWindow(const Box& window)
{
  window_ = window;
  for (int axis = 0; axis < 3; ++axis)
  {
    lattice_.periodic[axis] = lattice_.periodic[axis] && window.size(axis) == lattice_.size[axis];
  }
}

const Atlas* Frame::atlas() const { return dynamic_cast<const Atlas*>(sites()); }

Frame Frame::resampled(const Lattice& lattice, const Vec3& first, const Vec3& pitch) const
{
  Frame frame(ImageGeometry{lattice.box(),
                            toWorld(first),
                            {pitch.x * norm(steps_[0]), pitch.y * norm(steps_[1]),
                             (pitch.z > 0 ? pitch.z : 1) * norm(steps_[2])},
                            {normalized(steps_[0]), normalized(steps_[1]), normalized(steps_[2])}},
              lattice.periodic);
  frame.planarAxes_ = planarAxes_;
  if (mapped_)
  {
    frame.mapped_ = std::make_shared<const MappedPlane>(
        std::make_shared<const Mapping>(mapped_->mapping().resampled(lattice, first, pitch)),
        mapped_->part());
  }
  return frame;
}

Axes Frame::orthonormalAxes() const
{
  const Vec3 u = normalized(steps_[0]);
  const Vec3 v = normalized(steps_[1] - dot(steps_[1], u) * u);
  return {u, v, cross(u, v)};
}

Box Frame::toImageBox(const Box& pixels) const
{
  Box points;
  for (int axis = 0; axis < 3 && !pixels.empty(); ++axis)
  {
    const int along = imageAxis_[axis];
    points.begin[along] = pixels.begin[axis] + image_.points.begin[along];
    points.end[along] = pixels.end[axis] + image_.points.begin[along];
  }
  return points;
}

Box Frame::toLatticeBox(const Box& points) const
{
  Box pixels;
  for (int axis = 0; axis < 3 && !points.empty(); ++axis)
  {
    const int along = imageAxis_[axis];
    pixels.begin[axis] = points.begin[along] - image_.points.begin[along];
    pixels.end[axis] = points.end[along] - image_.points.begin[along];
  }
  return pixels.intersection(lattice_.box());
}

Plane defaultPlane(const InputGeometry& geometry)
{
  const Vec3 centre = combine(geometry.axes, 0.5 * (geometry.low + geometry.high));
  if (geometry.level)
  {
    return {{centre.x, centre.y, *geometry.level}, worldAxes[2]};
  }
  return {centre,
          geometry.axes[geometry.flatAxis >= 0 ? geometry.flatAxis : geometry.thinnestAxis()]};
}

Frame makeFrame(const InputGeometry& geometry, const FrameOptions& options, const Frame* announced)
{
  Region region = regionOf(geometry, options);
  if (options.view && options.view->mapping && region.dimension == 2)
  {
    return mappedFrame(geometry, region, options, announced);
  }
  std::array<bool, 3> periodic = options.periodic;
  periodic[0] = periodic[0] ||
                (options.wrapsGlobe && circlesGlobe(geometry) && region.axes[0] == worldAxes[0]);
  Frame frame(naturalGrid(geometry, region, options), periodic);
  if (setsLimits(options.region))
  {
    FrameOptions placed = options;
    placed.plane = options.plane.value_or(defaultPlane(geometry));
    const Region whole = region;
    const InputGeometry part = cropped(geometry, options.region);
    try
    {
      region = regionOf(part, placed);
    }
    catch (const Error&)
    {
      throw Error("The slice plane misses Region. Move one of them.");
    }
    frame = limitedFrame(geometry, whole, region, options, periodic);
    periodic = {};
  }
  if (options.view && region.dimension == 2)
  {
    frame = frameInView(region, *options.view, options.asWindow);
  }
  if (announced && !(announced->shownImage().points == frame.shownImage().points))
  {
    if (announced->lattice().dimension() != region.dimension)
    {
      throw Error("The input is flat at some time steps and solid at others. Set Domain to Slice.");
    }
    double pixel = 0;
    for (int axis = 0; axis < region.dimension; ++axis)
    {
      pixel = std::max(pixel, region.size[axis] / (announced->window().size(axis) - 1));
    }
    frame = Frame(placeGrid(region, pixel, announced->shownImage().points), periodic);
  }
  if (geometry.flatAxis < 0)
  {
    frame.usePlanarXY();
  }
  return frame;
}

Frame makeFrame(const FrameOptions& options)
{
  ImageGeometry grid;
  const int points = pointsFor(options, 2);
  grid.points = Box::ofSize(points, points);
  return {grid, options.periodic};
}

} // namespace ft
