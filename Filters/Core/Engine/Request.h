#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Domain/Frame.h"
#include "Core/Domain/View.h"
#include "Core/Runtime/Ranks.h"

#include <functional>
#include <optional>

namespace ft
{

/// What a filter can learn of one input port.
struct Input
{
  /// A whole dataset that is at hand.
  static Input of(const Dataset& data)
  {
    const bool isImage = data.kind == Dataset::Kind::Image;
    return {[data] { return data; }, data.version, isImage,
            isImage && !data.blocks.empty() ? data.blocks[0].image : std::nullopt};
  }

  /// Whether anything is connected.
  explicit operator bool() const { return static_cast<bool>(read); }

  /// This rank's data. While a filter plans, only port 0 can be read, which may cost an update of
  /// all that is upstream.
  std::function<Dataset()> read;
  /// Changes whenever reading while planning would give other data.
  std::string version;
  bool isImage = false;
  /// The whole image's geometry, if that is known without reading.
  std::optional<ImageGeometry> image;
  /// The grid that ellipse samples will lie on, likewise.
  std::optional<ImageGeometry> sampleGrid;
};

/// The pixels of an image output that one process makes.
struct ImagePiece
{
  /// A rank without pixels makes one anyway, to stay in step with the others.
  Box boxToMake() const { return box.empty() ? Box::ofSize(1, 1) : box; }

  /// Neighbouring pieces share their border points.
  Box box;
  /// `box` without the extra layers that were asked for around it.
  Box core;
  /// `core` without the points that belong to a neighbour.
  Box owned;
  /// This is part of the image, and no other rank makes the rest at the same time.
  bool streaming = false;
};

/// Throws to refuse a picture by its size, before its pixels are read.
using SizeCheck = std::function<void(const Box&)>;
/// The picture in a file, from (0, 0) with y upwards: grey or colour, perhaps with alpha. Bytes and
/// 16-bit words are scaled to [0, 1]. Errors begin with `name`.
using PictureReader = std::function<Raster<float>(const std::string& path, const std::string& name,
                                                  const SizeCheck& checkSize)>;

/// What a host lends to one call of a filter. The defaults are one thread of one process, which
/// makes the whole result, without time.
struct Request
{
  ImagePiece piece(const Frame& frame) const
  {
    const Box whole = frame.window();
    return choosePiece ? choosePiece(frame) : ImagePiece{whole, whole, whole};
  }
  double magnification() const { return view ? view->magnification : 1; }
  /// The same request, for one phase of its work.
  Request during(Execution phase) const
  {
    Request part = *this;
    part.execution = std::move(phase);
    return part;
  }

  /// One for each port.
  std::vector<Input> inputs;
  /// Changes whenever a setting or anything upstream does, but not with the time.
  std::string version;
  Execution execution = Execution();
  PictureReader readPicture;
  /// The outputs go to the plugin's own displays, which colour by any of their arrays and draw a
  /// vertex as a whole glyph.
  bool displayed = false;
  /// Asks a texture filter for just what this view shows. A new view needs a new plan.
  std::optional<View> view;
  /// Tells the user of a guess, in one line. Doubts go to the execution as warnings.
  std::function<void(const std::string&)> note = [](const std::string&) {};

  Ranks ranks;
  std::function<ImagePiece(const Frame&)> choosePiece;
  /// This process makes piece 0, where a result that is not distributed belongs.
  bool firstPiece = true;

  /// The number of time steps, and the one that the inputs now hold; -1 without time.
  int timeSteps = 0;
  int timeStep = -1;
  /// The time of each step.
  std::vector<double> times;
  /// The time that is wanted, which may lie between steps.
  std::optional<double> time;
  /// The inputs hold a step from Filter::stepsBefore(), and the outputs will be discarded.
  bool preparatory = false;
  /// The last run reached its end, so that what the filter kept from it is complete.
  bool lastRunSucceeded = false;
};

} // namespace ft
