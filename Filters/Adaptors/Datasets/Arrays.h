#pragma once

#include "Core/Data/Array.h"

#include <vtkAbstractArray.h>
#include <vtkSmartPointer.h>

namespace ft
{

/// Text for a VTK type that is no number.
ValueType valueTypeOf(int vtkType);

/// Borrows the values of an array of any type and layout.
Array viewOf(vtkAbstractArray* array);

/// Hands an array that Core has made to VTK, without a copy unless it is shared.
vtkSmartPointer<vtkAbstractArray> toVtk(Array array);

} // namespace ft
