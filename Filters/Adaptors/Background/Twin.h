#pragma once

#include "Adaptors/Background/Worker.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Core/Engine/FieldFilter.h"

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkFieldTexturesAlgorithm;

namespace ft
{

struct Anticipated;

/// A second engine for a filter in VTK's pipeline, which runs in a Job and leaves the filter and
/// its outputs as they are. It takes the filter's settings anew at each run, and keeps what it has
/// measured from one run to the next.
///
/// The filter is touched only in errands, so it may go as soon as the job has been cancelled.
class FIELDTEXTURESFILTERS_EXPORT Twin
{
public:
  /// Takes a result, still within the job.
  using Use = std::function<void(vtkDataObject*)>;

  /// The filter whose output a consumer takes, if that is a texture which can be drawn for a view.
  static vtkFieldTexturesAlgorithm* sourceOfTexture(vtkAlgorithm* consumer);

  /// Collective, in a job: draws such a texture as a view sees it, and gives it to `use`. That gets
  /// null on all ranks but the root, and if nothing is in view.
  std::optional<Failure> draw(Job& job, vtkFieldTexturesAlgorithm* filter, double time,
                              const View& view, const Use& use);

  /// In a job on one rank: does the work of the update that these settings would cause. `use` gets
  /// output 0.
  std::optional<Failure> anticipate(Job& job, vtkFieldTexturesAlgorithm* filter, double time,
                                    const FieldFilter::ViewSettings& settings, const Use& use);
  /// When that has succeeded: the filter's next update takes the result, if it has those settings.
  void handOver(vtkFieldTexturesAlgorithm* filter);

private:
  struct Order;
  struct Made;

  /// Runs the engine with a team of threads, and lets no exception out.
  static std::optional<Failure> attempt(Job& job, const std::function<void(const Request&)>& work);
  /// In an errand: gives the engine the filter's settings, and the request its version and times.
  void imitate(vtkFieldTexturesAlgorithm* filter, const Order& order, Request& request);
  Made make(vtkFieldTexturesAlgorithm* filter, const Order& order, Request request);

  std::string kind_;
  std::unique_ptr<Filter> engine_;
  /// For the texture under Texture Layers.
  std::unique_ptr<Twin> feeder_;
  std::shared_ptr<Anticipated> ahead_;
  bool succeeded_ = false;
  Index runs_ = 0;
};

} // namespace ft
