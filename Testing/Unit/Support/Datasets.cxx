#include "Support/Datasets.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace ft::test
{
namespace
{

/// Where the threads leave their parcels for one another.
struct PostOffice
{
  explicit PostOffice(int count) : parcels(count) {}

  void waitForAll()
  {
    std::unique_lock<std::mutex> lock(mutex);
    const std::size_t round = arrivals++ / parcels.size();
    changed.notify_all();
    changed.wait(lock, [&] { return arrivals / parcels.size() > round; });
  }

  std::vector<std::vector<std::string>> parcels;
  std::size_t arrivals = 0;
  std::mutex mutex;
  std::condition_variable changed;
};

class ThreadLink : public Communicator
{
public:
  ThreadLink(PostOffice& office, int index) : office_(office), index_(index) {}

  int count() const override { return static_cast<int>(office_.parcels.size()); }
  int index() const override { return index_; }
  void sum(std::vector<Index>& values) const override { reduce(values, std::plus<>()); }
  void max(std::vector<double>& values) const override
  {
    reduce(values, [](double a, double b) { return std::max(a, b); });
  }

  std::string allGather(const std::string& bytes) const override
  {
    std::string all;
    for (const std::string& part : exchange(std::vector<std::string>(count(), bytes)))
    {
      all += part;
    }
    return all;
  }

  std::vector<std::string> exchange(std::vector<std::string> outgoing) const override
  {
    office_.parcels[index_] = outgoing;
    office_.waitForAll();
    for (int rank = 0; rank < count(); ++rank)
    {
      outgoing[rank] = office_.parcels[rank][index_];
    }
    office_.waitForAll();
    return outgoing;
  }

private:
  template <class T, class Join> void reduce(std::vector<T>& values, const Join& join) const
  {
    const std::string bytes =
        allGather({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)});
    std::vector<T> all(values.size() * count());
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(all.data()));
    for (std::size_t i = 0; i < all.size(); ++i)
    {
      T& value = values[i % values.size()];
      value = i < values.size() ? all[i] : join(value, all[i]);
    }
  }

  PostOffice& office_;
  int index_;
};

} // namespace

Array vectorsOn(const Mesh& mesh, const Flow& flow)
{
  std::vector<Vec3> vectors(mesh.pointCount());
  for (Index id = 0; id < mesh.pointCount(); ++id)
  {
    vectors[id] = flow(mesh.point(id));
  }
  return Array::of("v", vectors);
}

Dataset flowDataset(const Lattice& lattice, const Flow& flow)
{
  const ImageGeometry image{lattice.box()};
  return Dataset::of(Block::ofImage(image, {vectorsOn(*imageMesh(image), flow)}));
}

Dataset triangleDataset(const Lattice& lattice, const Flow& flow, int firstRow, int endRow)
{
  const int width = lattice.size[0];
  std::vector<Vec3> points;
  std::vector<int> corners;
  for (int y = firstRow; y <= endRow; ++y)
  {
    for (int x = 0; x < width; ++x)
    {
      const auto id = static_cast<int>(points.size());
      points.push_back({1.0 * x, 1.0 * y});
      if (x + 1 < width && y < endRow)
      {
        corners.insert(corners.end(), {id, id + 1, id + width + 1, id, id + width + 1, id + width});
      }
    }
  }
  const auto mesh = uniformMesh(Array::of("Points", points), Array::of("Cells", corners, 3));
  return Dataset::of({mesh, {vectorsOn(*mesh, flow)}});
}

Raster<float> rasterOf(const Output& image, const char* name)
{
  const Array* array = findArray(image.arrays, name);
  if (!array || !image.image)
  {
    throw std::runtime_error(std::string("The output is no image with the array ") + name);
  }
  Raster<float> raster(image.image->points, array->components);
  for (Index i = 0; i < raster.size(); ++i)
  {
    raster.begin()[i] = static_cast<float>(
        array->at(i / raster.channels(), static_cast<int>(i % raster.channels())));
  }
  return raster;
}

void onRanks(int count, const std::function<void(const Ranks&)>& work)
{
  PostOffice office(count);
  std::vector<std::thread> threads;
  threads.reserve(count);
  for (int index = 0; index < count; ++index)
  {
    threads.emplace_back([&, index] { work(Ranks(std::make_shared<ThreadLink>(office, index))); });
  }
  for (std::thread& thread : threads)
  {
    thread.join();
  }
}

} // namespace ft::test
