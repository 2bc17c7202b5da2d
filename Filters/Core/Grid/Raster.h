#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Runtime/Memory.h"

#include <cstdlib>
#include <cstring>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>

namespace ft
{

/// Marks a pixel without a value in a float raster.
constexpr float noValue = std::numeric_limits<float>::quiet_NaN();

/// Interleaved channels on a box, addressed in lattice coordinates. It can be moved; clone() and
/// crop() copy it.
template <class T> class Raster
{
  static_assert(std::is_trivially_copyable_v<T>);

public:
  Raster() = default;

  /// Leaves the values unset, so that the threads that fill them also fault them in.
  explicit Raster(const Box& box, int channels = 1)
    : box_(box), channels_(channels), values_(static_cast<T*>(allocateBytes(sizeof(T) * size())))
  {
  }

  Raster(const Box& box, int channels, T value) : Raster(box, channels)
  {
    std::fill(begin(), end(), value);
  }

  const Box& box() const { return box_; }
  int channels() const { return channels_; }
  Index size() const { return box_.count() * channels_; }
  bool empty() const { return size() == 0; }

  T* begin() { return values_.get(); }
  const T* begin() const { return values_.get(); }
  T* end() { return begin() + size(); }
  const T* end() const { return begin() + size(); }

  /// The pixel's first channel. The rest of its row follows it.
  T* at(int x, int y, int z = 0) { return begin() + box_.offset(x, y, z) * channels_; }
  const T* at(int x, int y, int z = 0) const { return begin() + box_.offset(x, y, z) * channels_; }
  T& operator()(int x, int y, int z = 0) { return *at(x, y, z); }
  const T& operator()(int x, int y, int z = 0) const { return *at(x, y, z); }

  /// Starts to fetch `count` pixels of a row into the cache.
  FT_PREFETCHES void prefetch(const Pixel& first, Index count) const
  {
    ft::prefetch(at(first[0], first[1], first[2]), count * channels_);
  }

  /// A copy of the pixels in `part`, which lies inside box().
  Raster crop(const Box& part) const
  {
    Raster copy(part, channels_);
    for (int z = part.begin[2]; z < part.end[2] && !part.empty(); ++z)
    {
      for (int y = part.begin[1]; y < part.end[1]; ++y)
      {
        std::copy_n(at(part.begin[0], y, z), Index{part.size(0)} * channels_,
                    copy.at(part.begin[0], y, z));
      }
    }
    return copy;
  }

  Raster clone() const { return crop(box_); }

  /// Hands the storage to a new owner, who releases it with std::free.
  T* release()
  {
    box_ = {};
    return values_.release();
  }

private:
  struct Free
  {
    void operator()(T* values) const { std::free(values); }
  };

  Box box_;
  int channels_ = 1;
  std::unique_ptr<T, Free> values_;
};

/// Like std::find() for a flag of zero, which is many times slower.
inline const std::uint8_t* findZero(const std::uint8_t* begin, const std::uint8_t* end)
{
  const void* found = begin < end ? std::memchr(begin, 0, end - begin) : nullptr;
  return found ? static_cast<const std::uint8_t*>(found) : end;
}

/// The nearest finite float. NaN stays.
inline float toFloat(double value)
{
  constexpr double largest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -largest, largest));
}

/// A finite tone in [0, 1] as a colour byte.
inline std::uint8_t toByte(float tone)
{
  return static_cast<std::uint8_t>((std::min(std::max(tone, 0.0F), 1.0F) * 510 + 1) / 2);
}

/// Rec. 601 luminance of a grey (1 or 2 channels) or colour (3 or 4) pixel.
template <class T> T luminance(const T* pixel, int channels)
{
  return channels < 3 ? pixel[0] : T(0.299) * pixel[0] + T(0.587) * pixel[1] + T(0.114) * pixel[2];
}

} // namespace ft
