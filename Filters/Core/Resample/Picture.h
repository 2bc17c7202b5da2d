#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Domain/Frame.h"

namespace ft
{

/// A picture is one channel of grey or three of colour. It comes from an image's array `Color`, or
/// else its active scalars or first array, on points or cells.
/// Bytes and 16-bit words are scaled to [0, 1], and alpha is dropped. Pixels without data
/// are noValue. Both functions throw, naming `property`, if the block is no image or has no such
/// array.

/// The picture pixel for pixel, from (0, 0).
Raster<float> pictureOf(const Block& image, const char* property, const Execution& execution);

/// The picture where it lies in world space, over `box` of a frame.
Raster<float> pictureOn(const Frame& frame, const Box& box, const Block& image,
                        const char* property, const Execution& execution);

/// The share of a frame that lies inside an image, estimated from a grid of probes.
double shareInside(const Frame& frame, const Block& image);

/// Whether a block is an image that lies where a frame does.
/// A picture whose bounds merely enclose a small domain, as one with unit pixels often does, is not
/// in its world space: it would show as a single smeared pixel.
bool sharesWorldSpace(const Frame& frame, const Block& image);

} // namespace ft
