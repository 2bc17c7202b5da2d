#pragma once

#include "Core/Engine/TextureFilter.h"
#include "Core/Grid/StrengthScale.h"
#include "Core/Techniques/Convolution/Lic.h"

/// A tensor as a fabric, after Fig. 1 of Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples":
/// one texture is convolved along each family of eigenvectors, and the two sets of threads cross.
///
/// 1. The paper's evenly packed spots have no low frequencies, and so leave no holes in the fabric.
///    Here white noise is narrowed to one wavelength, which does the same in any piece.
/// 2. Convolved, that noise is a wave across the streamlines. Its phase gives each pixel's distance
///    from the nearest crest, and the crests are the threads.
/// 3. A thread is as wide as its eigenvalue is strong, and the thicker of two lies on top.
///
/// Any other texture is convolved as it is, and its bright streaks are the threads.
namespace ft::lic
{

/// The pixels of the field that `box` of a fabric depends on; see licFieldBox().
Box fabricFieldBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                   const Ranks& ranks = {});

using TextureOf = std::function<Raster<float>(const TextureRequest&)>;

/// Collective. `given` makes the texture on a request's source; without it, the threads are even.
Texture weaveFabric(const TextureRequest& request, LicOptions options, int seed,
                    const TextureOf& given);

} // namespace ft::lic
