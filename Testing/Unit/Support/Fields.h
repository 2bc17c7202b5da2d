#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

namespace ft::test
{

/// A vector at each lattice position. NaN stands for no data.
using Flow = std::function<Vec3(const Vec3&)>;

Field sampleField(const Lattice& lattice, const Box& box, const Flow& flow);
Field sampleField(const Lattice& lattice, const Flow& flow);

Flow uniformFlow(const Vec3& vector);
/// Anticlockwise around the lattice's centre.
Flow circularFlow(const Lattice& lattice);
/// u = sin 3 pi x cos 3 pi y, v = -cos 3 pi x sin 3 pi y, with the lattice as the unit square.
Flow cellularFlow(const Lattice& lattice);

/// Runs on this many threads of its own.
Execution threaded(int workers);

} // namespace ft::test
