#include "Binding.h"

#include "Core/Runtime/Threads.h"
#include "Core/Techniques/Convolution/LicFilter.h"
#include "Core/Techniques/Glyphs/GlyphsFilter.h"
#include "Core/Techniques/Glyphs/PackedGlyphsFilter.h"
#include "Core/Techniques/Layers/LayersFilter.h"
#include "Core/Techniques/Layers/ValuesFilter.h"
#include "Core/Techniques/Lines/StreamlinesFilter.h"
#include "Core/Techniques/PUPs/PupsFilter.h"
#include "Core/Techniques/Packing/QualityFilter.h"
#include "Core/Techniques/Packing/RelaxFilter.h"
#include "Core/Techniques/Packing/SamplerFilter.h"
#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"
#include "Core/Techniques/Synthesis/SynthesisFilter.h"
#include "Core/Techniques/Topology/SingularitiesFilter.h"

#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

namespace ft
{
namespace
{

template <class Kind, bool... options> std::unique_ptr<Filter> make()
{
  return std::make_unique<Kind>(options...);
}

/// By the classes that ServerManagerXML names. Only figures use the first.
const std::map<std::string, std::unique_ptr<Filter> (*)()> makers{
    {"Values", make<ValuesFilter>},
    {"vtkAnisotropicEllipseSampler", make<SamplerFilter>},
    {"vtkAnisotropicLloydRelax", make<RelaxFilter>},
    {"vtkFieldGlyphs", make<GlyphsFilter>},
    {"vtkFieldSingularities", make<SingularitiesFilter>},
    {"vtkLineIntegralConvolution", make<LicFilter>},
    {"vtkPUPsTexture", make<PupsFilter>},
    {"vtkPackedGlyphs", make<PackedGlyphsFilter, true>},
    {"vtkSampleQuality", make<QualityFilter>},
    {"vtkSpotNoiseTexture", make<SpotNoiseFilter>},
    {"vtkSteerableTextureSynthesis", make<SynthesisFilter>},
    {"vtkTextureLayers", make<LayersFilter>},
    {"vtkTexturedStreamlines", make<StreamlinesFilter>}};

/// By port; null where nothing is connected.
using Inputs = std::vector<const Borrowed*>;

/// A filter, and the host that it runs under. One thread may use it at a time.
class Hosted
{
public:
  explicit Hosted(const std::string& name) : filter(makers.at(name)()) {}

  void setArray(const std::string& property, const std::string& name) const
  {
    for (const Properties::ArrayEntry& entry : filter->properties().arrays())
    {
      entry.choice->name = entry.choice->property == property ? name : entry.choice->name;
    }
  }

  void setPlane(const std::optional<std::array<double, 6>>& numbers) const
  {
    dynamic_cast<FieldFilter&>(*filter).input.plane =
        numbers ? std::optional(Plane{toVec3(numbers->data()), toVec3(numbers->data() + 3)})
                : std::nullopt;
  }

  /// Call it after each change of a setting, and before run().
  std::map<int, ImageGeometry> plan(const Inputs& inputs, const std::vector<double>& times)
  {
    ++version_;
    times_ = times;
    const Team team;
    const Request request = requestFor(team, inputs, times.empty() ? -1 : 0, std::nullopt, false);
    const nb::gil_scoped_release unlocked;
    std::map<int, ImageGeometry> images;
    for (const auto& [port, planned] : filter->plan(request))
    {
      images[port] = planned.geometry;
    }
    return images;
  }

  /// `seek` gives the inputs at another step, as Filter::Seek does. It is None if the inputs
  /// can give no other.
  Outputs run(const Inputs& inputs, int step, std::optional<double> time, const nb::object& seek)
  {
    const Team team;
    const Request request = requestFor(team, inputs, step, time, true);
    // It keeps the arrays alive that the filter reads.
    nb::object sought;
    const auto seekInputs = [&](int other) {
      const nb::gil_scoped_acquire lock;
      sought = seek(other);
      return inputsOf(nb::cast<Inputs>(sought));
    };
    const nb::gil_scoped_release unlocked;
    succeeded_ = false;
    Outputs outputs =
        step < 0 || seek.is_none() ? filter->run(request) : filter->runInTime(request, seekInputs);
    succeeded_ = true;
    outputs.resize(filter->outputPorts().size());
    return outputs;
  }

  std::unique_ptr<Filter> filter;
  int threads = 1;
  /// See Request::displayed.
  bool displayed = false;
  std::optional<View> view;
  /// Optional: takes the share done.
  nb::object progress = nb::none();
  /// The notes and warnings so far, each with whether it is a warning.
  std::vector<std::pair<std::string, bool>> heard;

private:
  std::vector<Input> inputsOf(const Inputs& inputs) const
  {
    std::vector<Input> ports(filter->inputPorts().size());
    for (std::size_t port = 0; port < ports.size(); ++port)
    {
      if (port < inputs.size() && inputs[port])
      {
        ports[port] = Input::of(inputs[port]->data);
      }
      else if (!filter->inputPorts()[port].optional)
      {
        throw Error(port == 0
                        ? "There is no input. Give the file or the arrays that hold the field."
                        : "A second input, such as the metric, is missing. Give it too.");
      }
    }
    return ports;
  }

  Request requestFor(const Team& team, const Inputs& inputs, int step, std::optional<double> time,
                     bool reports)
  {
    Request request;
    request.version = message(version_);
    request.inputs = inputsOf(inputs);
    Host host = team.host(std::max(threads, 1));
    host.reportProgress = [this, reports](double share) {
      const nb::gil_scoped_acquire lock;
      if (PyErr_CheckSignals() != 0)
      {
        throw nb::python_error();
      }
      if (reports && !progress.is_none())
      {
        progress(share);
      }
      return true;
    };
    host.warn = [this](const std::string& text) { heard.emplace_back(text, true); };
    request.execution = Execution(host);
    request.note = [this](const std::string& text) { heard.emplace_back(text, false); };
    request.readPicture = readPicture;
    request.times = times_;
    request.displayed = displayed;
    request.view = view;
    request.time = time;
    request.timeSteps = static_cast<int>(times_.size());
    request.timeStep = step;
    request.lastRunSucceeded = succeeded_;
    return request;
  }

  Index version_ = 0;
  std::vector<double> times_;
  bool succeeded_ = false;
};

} // namespace

void bindFilters(nb::module_& module)
{
  nb::class_<Hosted>(module, "Filter")
      .def(nb::init<const std::string&>())
      .def("set_numbers",
           [](const Hosted& self, const std::string& name, const std::vector<double>& values) {
             self.filter->properties().setNumbers(name, values);
           })
      .def("set_texts",
           [](const Hosted& self, const std::string& name, const std::vector<std::string>& texts) {
             self.filter->properties().setTexts(name, texts);
           })
      .def("set_array", &Hosted::setArray)
      .def("set_plane", &Hosted::setPlane, nb::arg().none())
      .def("stretch_joining",
           [](const Hosted& self, double factor) {
             dynamic_cast<FieldFilter&>(*self.filter).stretchJoining(factor);
           })
      .def("plan", &Hosted::plan)
      .def("run", &Hosted::run, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def_rw("threads", &Hosted::threads)
      .def_rw("displayed", &Hosted::displayed)
      .def_rw("view", &Hosted::view, nb::arg().none())
      .def_prop_ro("values_in_use", [](const Hosted& self) { return self.filter->valuesInUse; })
      .def_rw("progress", &Hosted::progress, nb::arg().none())
      .def_rw("heard", &Hosted::heard)
      .def_prop_ro("optional_inputs",
                   [](const Hosted& self) {
                     std::vector<bool> optional;
                     for (const InputPort& port : self.filter->inputPorts())
                     {
                       optional.push_back(port.optional);
                     }
                     return optional;
                   })
      .def_prop_ro("chooses_output_kind",
                   [](const Hosted& self) { return self.filter->choosesOutputKind(); })
      .def_prop_ro("moves_between_steps",
                   [](const Hosted& self) { return self.filter->movesBetweenSteps(); })
      .def_prop_ro("loop_times", [](const Hosted& self) { return self.filter->loopTimes(); })
      .def_prop_ro("leaves_xy_plane",
                   [](const Hosted& self) {
                     const auto* driven = dynamic_cast<const FieldFilter*>(self.filter.get());
                     return driven && driven->planned().leavesXYPlane();
                   })
      .def_prop_ro("cuts_solid",
                   [](const Hosted& self) {
                     const FieldPlan& plan = dynamic_cast<FieldFilter&>(*self.filter).planned();
                     return plan.domain == Form::Plane && plan.geometry.flatAxis < 0;
                   })
      .def_prop_ro("legend",
                   [](const Hosted& self) {
                     const auto* layers = dynamic_cast<const LayersFilter*>(self.filter.get());
                     const LayersFilter::Legend legend =
                         layers ? layers->legend() : LayersFilter::Legend();
                     return std::pair(legend.title, legend.colors);
                   })
      .def_prop_ro("output_kinds", [](const Hosted& self) {
        std::vector<std::string> kinds;
        for (const PortKind kind : self.filter->outputPorts())
        {
          kinds.emplace_back(kind == PortKind::Image  ? "vtkImageData"
                             : kind == PortKind::Mesh ? "vtkPolyData"
                                                      : "vtkTable");
        }
        return kinds;
      });
}

} // namespace ft
