#include "ClippedColors.h"

#include "Core/Grid/ColorRange.h"
#include "OwnColorMap.h"
#include "Proxies.h"
#include "TextureSheet.h"

#include <vtkClientServerStream.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <sstream>

namespace ft
{
namespace
{

constexpr const char* clippingKey = "FieldTextures.Clipping";
constexpr const char* rescaleMode = "AutomaticRescaleRangeMode";

struct Clipping
{
  Range colors;
  Range data;
  double time = 0;
  /// The map's mode before it was locked.
  int mode = 0;
};

vtkSMProxy* mapOf(vtkSMProxy* display)
{
  return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
}

/// Whether other visible data has the same map. The filter's input does not count, because Apply
/// hides it only after it has shown the filter.
bool isShared(vtkSMProxy* display)
{
  const std::vector<vtkSMProxy*> all = displaysUsing(mapOf(display));
  return std::any_of(all.begin(), all.end(), [&](vtkSMProxy* other) {
    return vtkSMPropertyHelper(other, "Visibility").GetAsInt() != 0 &&
           !colorArrayOf(other).empty() && inputOf(other) != inputOf(display) &&
           inputOf(other) != inputOf(inputOf(display));
  });
}

/// A state file may round the numbers.
bool nearlySame(const Range& a, const Range& b)
{
  return std::abs(a.low - b.low) + std::abs(a.high - b.high) <= 1e-6 * (a.high - a.low);
}

std::optional<Clipping> clippingOf(vtkSMProxy* map)
{
  if (!map || !map->HasAnnotation(clippingKey))
  {
    return std::nullopt;
  }
  Clipping made;
  std::istringstream words(map->GetAnnotation(clippingKey));
  words >> made.colors.low >> made.colors.high >> made.data.low >> made.data.high >> made.time >>
      made.mode;
  std::array<double, 2> now{};
  vtkSMTransferFunctionProxy::GetRange(map, now.data());
  return words && nearlySame(made.colors, {now[0], now[1]}) ? std::optional(made) : std::nullopt;
}

/// -1 for the length.
int componentShown(vtkSMProxy* map, vtkPVArrayInformation* array)
{
  const int chosen = vtkSMPropertyHelper(map, "VectorComponent").GetAsInt();
  return array->GetNumberOfComponents() == 1 ? 0
         : vtkSMPropertyHelper(map, "VectorMode").GetAsInt() != 0 &&
                 chosen < array->GetNumberOfComponents()
             ? chosen
             : -1;
}

Range dataRangeOf(vtkSMPVRepresentationProxy* display)
{
  vtkPVArrayInformation* array = display->GetArrayInformationForColorArray(false);
  const double* ends =
      array ? array->GetComponentFiniteRange(componentShown(mapOf(display), array)) : nullptr;
  return ends ? Range{ends[0], ends[1]} : Range();
}

double timeShownBy(vtkSMProxy* display)
{
  vtkPVDataInformation* data = inputInformation(display);
  return data && data->GetHasTime() ? data->GetTime() : 0;
}

/// Runs vtkFieldColorRange on the data server.
Range measureColorRange(vtkSMProxy* display, int component, const Range& whole)
{
  using Stream = vtkClientServerStream;
  vtkSMSession* session = display->GetSession();
  const vtkSMPropertyHelper input(display, "Input");
  const vtkSMPropertyHelper array(display, "ColorArrayName");
  const vtkClientServerID measurer(session->GetNextGlobalUniqueIdentifier());
  Stream measure;
  measure << Stream::New << "vtkFieldColorRange" << measurer << Stream::End;
  measure << Stream::Invoke << VTKOBJECT(input.GetAsProxy()) << "GetOutputDataObject"
          << static_cast<int>(input.GetOutputPort()) << Stream::End;
  measure << Stream::Invoke << measurer << "Measure" << Stream::LastResult
          << array.GetInputArrayAssociation() << array.GetInputArrayNameToProcess() << component
          << whole.low << whole.high << Stream::End;
  measure << Stream::Invoke << measurer << "GetRange" << Stream::End;
  session->ExecuteStream(vtkPVSession::DATA_SERVER, measure);
  std::array ends{whole.low, whole.high};
  session->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, ends.data(), 2);
  Stream end;
  end << Stream::Delete << measurer << Stream::End;
  session->ExecuteStream(vtkPVSession::DATA_SERVER, end);
  return {ends[0], ends[1]};
}

} // namespace

void clipOutliers(vtkSMPVRepresentationProxy* display)
{
  vtkSMProxy* map = mapOf(display);
  vtkPVArrayInformation* array = display->GetArrayInformationForColorArray(false);
  const auto setting = [](vtkSMProxy* proxy, const char* name) {
    return vtkSMPropertyHelper(proxy, name).GetAsInt();
  };
  // A rare label is no outlier.
  if (!map || !array || (array->GetDataType() != VTK_FLOAT && array->GetDataType() != VTK_DOUBLE) ||
      ColorArray{0, colorArrayOf(display)}.isTexture() || setting(map, "UseLogScale") != 0 ||
      setting(map, "IndexedLookup") != 0 || isShared(display) ||
      setting(map, rescaleMode) == vtkSMTransferFunctionManager::NEVER)
  {
    return;
  }
  const Range whole = dataRangeOf(display);
  const Range kept = whole.low < whole.high
                         ? measureColorRange(display, componentShown(map, array), whole)
                         : whole;
  if (kept.low == whole.low && kept.high == whole.high)
  {
    return;
  }
  for (vtkSMProxy* function : {map, vtkSMPropertyHelper(map, "ScalarOpacityFunction").GetAsProxy()})
  {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(function, kept.low, kept.high, false);
  }
  std::ostringstream record;
  record.precision(17);
  record << kept.low << ' ' << kept.high << ' ' << whole.low << ' ' << whole.high << ' '
         << timeShownBy(display) << ' ' << setting(map, rescaleMode);
  map->SetAnnotation(clippingKey, record.str().c_str());
  vtkSMPropertyHelper(map, rescaleMode).Set(vtkSMTransferFunctionManager::NEVER);
  map->UpdateVTKObjects();
}

bool unlockClippedColors(vtkSMProxy* display)
{
  vtkSMProxy* map = mapOf(display);
  const std::optional<Clipping> made = clippingOf(map);
  if (made)
  {
    vtkSMPropertyHelper(map, rescaleMode).Set(made->mode);
    map->SetAnnotation(clippingKey, "undone");
  }
  return made.has_value();
}

bool isClippedForOtherData(vtkSMPVRepresentationProxy* display)
{
  const std::optional<Clipping> made = clippingOf(mapOf(display));
  if (!made || isShared(display))
  {
    return false;
  }
  const Range data = dataRangeOf(display);
  Range grown = data;
  grown.include(made->data);
  using Modes = vtkSMTransferFunctionManager;
  const bool resets = made->mode >= Modes::RESET_ON_APPLY;
  return !data.empty() && !nearlySame(made->data, resets ? data : grown) &&
         (made->time == timeShownBy(display) || made->mode == Modes::GROW_ON_APPLY_AND_TIMESTEP ||
          made->mode == Modes::RESET_ON_APPLY_AND_TIMESTEP);
}

void noteClipping(vtkSMPVRepresentationProxy* display, vtkSMProxy* view)
{
  vtkSMProxy* map = mapOf(display);
  vtkSMProxy* legend = map && !colorArrayOf(display).empty()
                           ? vtkSMTransferFunctionProxy::FindScalarBarRepresentation(map, view)
                           : nullptr;
  if (!legend || !map->HasAnnotation(clippingKey))
  {
    return;
  }
  // The note is a line under the component's name, so that the title stays the user's.
  std::string text = textOf(legend, "ComponentTitle");
  text.erase(std::min(text.find("\n ("), text.size()));
  if (const std::optional<Clipping> made = clippingOf(map))
  {
    const bool held = isShared(display) || !nearlySame(made->data, dataRangeOf(display));
    text += '\n' + rangeNote(made->data, held);
  }
  vtkSMPropertyHelper(legend, "ComponentTitle").Set(text.c_str());
  legend->UpdateVTKObjects();
}

} // namespace ft
