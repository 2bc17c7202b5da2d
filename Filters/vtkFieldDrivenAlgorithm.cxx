#include "vtkFieldDrivenAlgorithm.h"

#include "Adaptors/Datasets/Arrays.h"
#include "Adaptors/Pipeline/Failure.h"
#include "Core/Engine/FieldFilter.h"

#include <vtkPlane.h>

vtkFieldDrivenAlgorithm::vtkFieldDrivenAlgorithm(std::unique_ptr<ft::Filter> engine)
  : Superclass(std::move(engine))
{
}

vtkFieldDrivenAlgorithm::~vtkFieldDrivenAlgorithm() = default;

void vtkFieldDrivenAlgorithm::SetPlane(vtkPlane* plane)
{
  if (plane != this->Plane)
  {
    this->Plane = plane;
    this->SettingChanged();
  }
}

vtkPlane* vtkFieldDrivenAlgorithm::GetPlane() const { return this->Plane; }

const double* vtkFieldDrivenAlgorithm::GetSettingsForView(const double matrix[16], int width,
                                                          int height)
{
  ft::View view{width, height};
  std::copy_n(matrix, 16, view.camera.begin());
  this->ViewSettings = {};
  // What fails here fails again in the update, which reports it.
  ft::guarded(ft::Ranks(), [&] {
    this->PassSettings();
    if (const auto settings = this->GetEngine<ft::FieldFilter>().settingsFor(view))
    {
      std::copy_n(settings->region.begin(), 6, this->ViewSettings.begin());
      this->ViewSettings[6] = settings->resolution;
    }
  });
  return this->ViewSettings.data();
}

const double* vtkFieldDrivenAlgorithm::GetDefaultPlane()
{
  const ft::InputGeometry& geometry = this->GetEngine<ft::FieldFilter>().planned().geometry;
  const auto [origin, normal] = ft::defaultPlane(geometry);
  const double solid = geometry.flatAxis < 0 && !geometry.curved() ? 1 : 0;
  this->DefaultPlane = {origin.x, origin.y, origin.z, normal.x, normal.y, normal.z, solid};
  return this->DefaultPlane.data();
}

int vtkFieldDrivenAlgorithm::GetFieldLikelihood(const char* name, int components, int dataType,
                                                int attribute,
                                                const std::vector<std::string>& scalars)
{
  const ft::ArrayInfo array{name ? name : "", ft::valueTypeOf(dataType), components, false,
                            static_cast<ft::Role>(attribute)};
  return static_cast<int>(ft::fieldLikelihood(array, ft::scalarsNamed(scalars)));
}

int vtkFieldDrivenAlgorithm::GetFieldLikelihood(const char* name, int components, int dataType,
                                                int attribute)
{
  return GetFieldLikelihood(name, components, dataType, attribute, {});
}

vtkMTimeType vtkFieldDrivenAlgorithm::GetMTime()
{
  return std::max(this->Superclass::GetMTime(), this->Plane ? this->Plane->GetMTime() : 0);
}

void vtkFieldDrivenAlgorithm::PassSettings()
{
  std::optional<ft::Plane>& plane = this->GetEngine<ft::FieldFilter>().input.plane;
  plane.reset();
  if (this->Plane)
  {
    // Through its function, which in ParaView also holds the panel's Offset.
    std::array<double, 3> origin{};
    this->Plane->GetOrigin(origin.data());
    const ft::Vec3 normal = ft::toVec3(this->Plane->FunctionGradient(origin.data()));
    const double excess = this->Plane->FunctionValue(origin.data()) / ft::dot(normal, normal);
    plane = {ft::toVec3(origin.data()) - excess * normal, normal};
  }
}
