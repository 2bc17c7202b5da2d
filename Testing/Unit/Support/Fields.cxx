#include "Support/Fields.h"

#include "Core/Runtime/Threads.h"

namespace ft::test
{

Field sampleField(const Lattice& lattice, const Box& box, const Flow& flow)
{
  Field field(lattice, box);
  Execution::serial().forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const Vec3 sample = flow({1.0 * x, 1.0 * y, 1.0 * z});
      const Vec3 vector = isFinite(sample) ? sample : Vec3{};
      field.valid(x, y, z) = isFinite(sample) ? 1 : 0;
      field.magnitude(x, y, z) = static_cast<float>(norm(vector));
      for (int axis = 0; axis < lattice.dimension(); ++axis)
      {
        field.direction.at(x, y, z)[axis] = static_cast<float>(normalized(vector)[axis]);
      }
    }
  });
  return field;
}

Field sampleField(const Lattice& lattice, const Flow& flow)
{
  return sampleField(lattice, lattice.box(), flow);
}

Flow uniformFlow(const Vec3& vector)
{
  return [=](const Vec3&) { return vector; };
}

Flow circularFlow(const Lattice& lattice)
{
  return [=](const Vec3& p) {
    return Vec3{(lattice.size[1] - 1) / 2.0 - p.y, p.x - (lattice.size[0] - 1) / 2.0};
  };
}

Flow cellularFlow(const Lattice& lattice)
{
  return [=](const Vec3& p) {
    const double x = 3 * pi * p.x / (lattice.size[0] - 1);
    const double y = 3 * pi * p.y / (lattice.size[1] - 1);
    return Vec3{std::sin(x) * std::cos(y), -std::cos(x) * std::sin(y)};
  };
}

Execution threaded(int workers)
{
  static const Team team;
  return Execution(team.host(workers));
}

} // namespace ft::test
