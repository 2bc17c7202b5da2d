#pragma once

#include <cmath>
#include <cstdint>

namespace ft
{

/// Random numbers as a pure function of (seed, index), so that no order of evaluation matters.
class Random
{
public:
  explicit Random(std::int64_t seed) : key_(mix(static_cast<std::uint64_t>(seed) + stride)) {}

  /// An independent sequence, for another purpose or another item.
  Random stream(std::int64_t name) const { return Random(static_cast<std::int64_t>(~bits(name))); }

  std::uint64_t bits(std::int64_t index) const
  {
    return mix(key_ + static_cast<std::uint64_t>(index) * stride);
  }

  /// Uniform in [0, 1).
  float uniform(std::int64_t index) const
  {
    return static_cast<float>(static_cast<int>(bits(index) >> 40)) * 0x1p-24F;
  }

  /// Uniform among 0 to `count` - 1.
  int below(std::int64_t index, int count) const
  {
    return static_cast<int>(((bits(index) >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }

  /// Standard normal, by Marsaglia's polar method.
  float gaussian(std::int64_t index) const
  {
    for (std::uint64_t draw = bits(index);; draw = mix(draw + stride))
    {
      const float v1 = static_cast<float>(static_cast<std::int32_t>(draw >> 32)) * 0x1p-31F;
      const float v2 = static_cast<float>(static_cast<std::int32_t>(draw)) * 0x1p-31F;
      const float s = v1 * v1 + v2 * v2;
      if (s < 1 && s > 0)
      {
        return v1 * std::sqrt(-2 * std::log(s) / s);
      }
    }
  }

private:
  static constexpr std::uint64_t stride = 0x9E3779B97F4A7C15;

  /// The SplitMix64 finalizer.
  static std::uint64_t mix(std::uint64_t value)
  {
    value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
    value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
    return value ^ (value >> 31);
  }

  std::uint64_t key_;
};

} // namespace ft
