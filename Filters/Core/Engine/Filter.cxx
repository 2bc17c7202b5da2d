#include "Core/Engine/Filter.h"

#include "Core/Interpret/Upright.h"

#include <atomic>

namespace ft
{

Filter::Filter()
{
  properties_.add("XColumn", columns[0]);
  properties_.add("YColumn", columns[1]);
  properties_.add("ZColumn", columns[2]);
}

std::optional<Dataset> Filter::read(const Request& request, int port) const
{
  return request.inputs[port]
             ? std::optional(placeRows(upright(request.inputs[port].read()), columns))
             : std::nullopt;
}

std::string Filter::inputVersion(const Request& request) const
{
  return message(request.inputs[0].version, ' ', columns[0], ' ', columns[1], ' ', columns[2]);
}

Plan Filter::plan(const Request& request)
{
  displayed_ = request.displayed;
  connected_.clear();
  for (const Input& input : request.inputs)
  {
    connected_.push_back(static_cast<bool>(input));
  }
  properties_.check();
  return makePlan(request);
}

Outputs Filter::runInTime(Request request, const Seek& seek)
{
  bool moved = false;
  const auto runAt = [&](int step, bool preparatory, const Execution& execution) {
    Request at = request;
    at.timeStep = step;
    at.preparatory = preparatory;
    at.execution = execution;
    if (preparatory || step != request.timeStep)
    {
      at.time = request.time.value_or(request.times[request.timeStep]);
      at.inputs = seek(step);
      moved = true;
    }
    else if (std::exchange(moved, false))
    {
      at.inputs = request.inputs = seek(-1);
    }
    return run(at);
  };

  Outputs outputs;
  // Nobody can tell that a further round will come, so the first one takes all the progress.
  Execution round = request.execution;
  for (bool again = true; again; round = round.aside(), request.lastRunSucceeded = true)
  {
    const std::vector<int> before = stepsBefore(request);
    const auto runs = static_cast<Index>(before.size()) + 1;
    for (Index i = 0; i + 1 < runs; ++i)
    {
      runAt(before[i], true, round.step(i, runs));
    }
    again = needsOtherSteps(request);
    if (!again)
    {
      outputs = runAt(stepShown(request), false, round.step(runs - 1, runs));
      again = needsOtherSteps(request);
    }
  }
  if (moved)
  {
    seek(-1);
  }
  return outputs;
}

Outputs apply(Filter& filter, const std::vector<std::optional<Dataset>>& inputs, Request request)
{
  // Nothing tells whether the caller's arrays have changed, so each call counts as new.
  static std::atomic<Index> calls{0};
  request.version = message("call ", ++calls);
  request.inputs.assign(filter.inputPorts().size(), {});
  for (std::size_t port = 0; port < request.inputs.size(); ++port)
  {
    if (port >= inputs.size() || !inputs[port])
    {
      if (!filter.inputPorts()[port].optional)
      {
        throw Error(message("Input ", port, " is missing. Give the filter a dataset for it."));
      }
      continue;
    }
    Dataset data = *inputs[port];
    data.version = request.version;
    Input& input = request.inputs[port] = Input::of(data);
    input.image = request.ranks.count() == 1 ? input.image : std::nullopt;
  }
  filter.plan(request);
  Outputs outputs = filter.run(request);
  outputs.resize(filter.outputPorts().size());
  return outputs;
}

} // namespace ft
