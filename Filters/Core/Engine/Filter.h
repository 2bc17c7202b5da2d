#pragma once

#include "Core/Data/Output.h"
#include "Core/Engine/Properties.h"
#include "Core/Engine/Request.h"
#include "Core/Interpret/Table.h"

#include <map>

namespace ft
{

/// What flows through a port. An input of the kind Mesh takes any dataset or table.
enum class PortKind
{
  Mesh,
  Image,
  Table
};

struct InputPort
{
  PortKind kind = PortKind::Mesh;
  bool optional = false;
};

constexpr InputPort optionalImage{PortKind::Image, true};

/// A switch for what only a display has a use for. Auto is on if Request::displayed is.
enum class ForDisplay
{
  Off,
  On,
  Auto
};

/// An image output as far as it is known before any data flows.
struct PlannedImage
{
  ImageGeometry geometry;
  /// The type and the number of components of its main array.
  ValueType type = ValueType::Float32;
  int components = 1;
};

/// The image outputs that a filter will make, by port.
using Plan = std::map<int, PlannedImage>;

/// A technique's whole recipe, from datasets to outputs, as every front end runs it.
///
/// A host sets properties, calls plan() once after each change, and then run() for each time step
/// or piece that it wants. Both are collective, and throw Error when something is wrong. A filter
/// keeps what it has resampled from one run to the next.
class Filter
{
public:
  Filter(const Filter&) = delete;
  void operator=(const Filter&) = delete;
  virtual ~Filter() = default;

  const Properties& properties() const { return properties_; }
  const std::vector<InputPort>& inputPorts() const { return inputPorts_; }
  /// As of the last plan().
  const std::vector<PortKind>& outputPorts() const { return outputPorts_; }
  /// Whether plan() decides if output 0 is an image or a mesh.
  virtual bool choosesOutputKind() const { return false; }

  /// Checks the settings and works out the grids of the image outputs.
  Plan plan(const Request& request);
  /// Makes the inputs hold a time step, or with -1 what the request first found in them.
  using Seek = std::function<std::vector<Input>(int step)>;
  /// Collective: run(), after showing it the other time steps that the result depends on. If there
  /// are any, the inputs may hold the first of stepsBefore() already. They are left at the
  /// request's own time.
  Outputs runInTime(Request request, const Seek& seek);
  /// The time steps that run() must see, in order, before the one that is asked for.
  virtual std::vector<int> stepsBefore(const Request&) { return {}; }
  /// Whether the result changes between steps. The inputs must then hold the step at or before its
  /// time.
  virtual bool movesBetweenSteps() const { return false; }
  /// The times to offer if the inputs have none.
  virtual std::vector<double> loopTimes() const { return {}; }
  /// The points of an image on input 0 that run() needs, if it can do without the others.
  virtual std::optional<Box> inputPoints(const Request&) { return std::nullopt; }
  /// One output for each port, or none at all where this rank has nothing to give.
  virtual Outputs run(const Request& request) = 0;

  ColumnChoice columns{"Auto", "Auto", "Auto"};
  /// By property: what the last run has taken for one that was left automatic.
  std::map<std::string, std::vector<double>> valuesInUse;

protected:
  Filter();

  /// An input with its tables' rows placed as points; nothing if the port is not connected.
  std::optional<Dataset> read(const Request& request, int port = 0) const;
  /// Changes whenever reading port 0 while planning would give other data.
  std::string inputVersion(const Request& request) const;

  /// The step that the result is made from, which is an earlier one where a gap is bridged.
  virtual int stepShown(const Request& request) const { return request.timeStep; }
  /// Collective: whether the steps seen since the last call have changed which ones are needed.
  virtual bool needsOtherSteps(const Request&) { return false; }

  /// plan(), after the properties' limits have been checked.
  virtual Plan makePlan(const Request& request) = 0;
  /// Whether an input port was connected at the last plan().
  bool connected(int port) const { return connected_[port]; }
  /// What a switch came to at the last plan().
  bool isOn(ForDisplay value) const
  {
    return value == ForDisplay::On || (value == ForDisplay::Auto && displayed_);
  }

  Properties properties_;
  std::vector<InputPort> inputPorts_{{}};
  std::vector<PortKind> outputPorts_{PortKind::Mesh};

private:
  std::vector<bool> connected_;
  bool displayed_ = false;
};

/// Plans and runs a filter on whole datasets, given by port. Trailing ports may be left out.
/// `request` may lend threads, ranks and a reader of picture files.
Outputs apply(Filter& filter, const std::vector<std::optional<Dataset>>& inputs,
              Request request = Request());

} // namespace ft
