#include "vtkEllipseRepresentation.h"

#include "vtkFieldGlyphs.h"

#include <vtkCallbackCommand.h>
#include <vtkDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <string_view>

vtkStandardNewMacro(vtkEllipseRepresentation);

vtkEllipseRepresentation::vtkEllipseRepresentation()
{
  this->Glyphs->SetController(nullptr);
  this->Glyphs->InstancingOff();
  this->Glyphs->SetSegments(24);
  // Its image is not used, and nor is what it has to say of that.
  this->Glyphs->AddObserver(vtkCommand::TextEvent, vtkNew<vtkCallbackCommand>());
  this->Glyphs->SetResolution(2);
}

vtkEllipseRepresentation::~vtkEllipseRepresentation() = default;

void vtkEllipseRepresentation::SetRepresentation(const char* type)
{
  const bool fitting = std::string_view(type) == "Glyphs";
  this->Superclass::SetRepresentation(fitting ? "Surface" : type);
  const int shape = fitting ? vtkFieldGlyphs::SHAPE_AUTO : vtkFieldGlyphs::ELLIPSE;
  if (shape != this->Glyphs->GetShape())
  {
    this->Glyphs->SetShape(shape);
    this->MarkModified();
  }
}

vtkAlgorithmOutput* vtkEllipseRepresentation::GetInternalOutputPort(int port, int connection)
{
  vtkAlgorithmOutput* points = this->Superclass::GetInternalOutputPort(port, connection);
  auto* samples = vtkDataSet::SafeDownCast(this->GetInputDataObject(port, connection));
  if (!samples || samples->GetNumberOfPoints() == 0 ||
      !samples->GetPointData()->HasArray("MajorAxis"))
  {
    return points;
  }
  this->Glyphs->SetInputConnection(points);
  return this->Glyphs->GetOutputPort();
}
