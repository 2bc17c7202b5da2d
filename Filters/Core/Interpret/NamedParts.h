#pragma once

#include "Core/Data/Array.h"
#include "Core/Interpret/Basis.h"

namespace ft
{

/// A field that is stored as separate scalar arrays, found by their names.
struct NamedParts
{
  enum class Kind
  {
    None,
    Vector,  ///< x, y and z, as in u and v, Bx and By, VX1 and VX2, or v_r and v_theta
    Tensor,  ///< XX YY ZZ XY YZ XZ, as in stress_xx, S11 or sigma_x with tau_xy
    Bearing, ///< a compass direction and a speed
    Stokes   ///< Q and U, the Stokes parameters of linear polarization
  };

  explicit operator bool() const { return kind != Kind::None; }

  Kind kind = Kind::None;
  /// Null where a part is absent.
  std::array<const ArrayInfo*, 6> arrays{};
  /// Auto unless the names are those of polar components.
  Basis basis = Basis::Auto;
  /// One half for engineering shear strains, which are twice the tensor's entries.
  double shearFactor = 1;
};

/// The field of which `first` is the first part that is there, among `all` the arrays beside it.
NamedParts partsStartingAt(const ArrayInfo& first, const std::vector<ArrayInfo>& all);

/// Stokes Q and U, if `first` is named like Q and the other is there, whatever else the names
/// suggest.
NamedParts stokesNamesakes(const ArrayInfo& first, const std::vector<ArrayInfo>& all);

/// The speed that belongs to a compass direction; null if there is none.
const ArrayInfo* speedBeside(const ArrayInfo& bearing, const std::vector<ArrayInfo>& all);

} // namespace ft
