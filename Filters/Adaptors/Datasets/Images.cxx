#include "Adaptors/Datasets/Images.h"

#include <vtkMatrix3x3.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace ft
{
namespace
{

Axes columnsOf(const double* m)
{
  return {Vec3{m[0], m[3], m[6]}, Vec3{m[1], m[4], m[7]}, Vec3{m[2], m[5], m[8]}};
}

std::array<double, 9> matrixOf(const Axes& a)
{
  return {a[0].x, a[1].x, a[2].x, a[0].y, a[1].y, a[2].y, a[0].z, a[1].z, a[2].z};
}

/// Files often give a flat axis no spacing, which would make the geometry singular.
ImageGeometry mended(ImageGeometry geometry)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (geometry.points.size(axis) == 1 && geometry.spacing[axis] == 0)
    {
      geometry.spacing[axis] = 1;
    }
  }
  return geometry;
}

} // namespace

Box boxOfExtent(const int* extent)
{
  const Box box{{extent[0], extent[2], extent[4]}, {extent[1] + 1, extent[3] + 1, extent[5] + 1}};
  return extent[0] > extent[1] || box.empty() ? Box{} : box;
}

Extent extentOfBox(const Box& box)
{
  return {box.begin[0], box.end[0] - 1, box.begin[1], box.end[1] - 1, box.begin[2], box.end[2] - 1};
}

ImageGeometry geometryOf(vtkImageData* image)
{
  return mended({boxOfExtent(image->GetExtent()), toVec3(image->GetOrigin()),
                 toVec3(image->GetSpacing()), columnsOf(image->GetDirectionMatrix()->GetData())});
}

std::optional<ImageGeometry> announcedImage(vtkInformation* information)
{
  const int* extent = information->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  const double* spacing = information->Get(vtkDataObject::SPACING());
  const double* origin = information->Get(vtkDataObject::ORIGIN());
  const double* direction = information->Get(vtkDataObject::DIRECTION());
  if (!vtkImageData::GetData(information) || !extent || !spacing || !origin ||
      boxOfExtent(extent).empty())
  {
    return std::nullopt;
  }
  return mended({boxOfExtent(extent), toVec3(origin), toVec3(spacing),
                 direction ? columnsOf(direction) : worldAxes});
}

void announce(const PlannedImage& image, vtkInformation* information)
{
  const auto& [points, origin, spacing, axes] = image.geometry;
  information->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extentOfBox(points).data(), 6);
  information->Set(vtkDataObject::ORIGIN(), origin.x, origin.y, origin.z);
  information->Set(vtkDataObject::SPACING(), spacing.x, spacing.y, spacing.z);
  information->Set(vtkDataObject::DIRECTION(), matrixOf(axes).data(), 9);
  vtkDataObject::SetPointDataActiveScalarInfo(
      information, image.type == ValueType::Int32 ? VTK_INT : VTK_FLOAT, image.components);
}

void setGeometry(const ImageGeometry& geometry, vtkImageData* image)
{
  const auto& [points, origin, spacing, axes] = geometry;
  image->SetExtent(extentOfBox(points).data());
  image->SetOrigin(origin.x, origin.y, origin.z);
  image->SetSpacing(spacing.x, spacing.y, spacing.z);
  image->SetDirectionMatrix(matrixOf(axes).data());
}

} // namespace ft
