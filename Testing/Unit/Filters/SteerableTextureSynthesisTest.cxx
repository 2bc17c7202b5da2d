#include "Filters/Pipeline.h"
#include "Support/Measures.h"
#include "vtkSteerableTextureSynthesis.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

using Synthesis = vtkSteerableTextureSynthesis;

class SynthesisFilter : public testing::Test
{
protected:
  SynthesisFilter()
  {
    filter->SetInputData(flowImage(lattice, cellularFlow(lattice)));
    filter->SetResolution(120);
  }

  void expectPieceOfWhole(std::array<int, 6> extent)
  {
    filter->UpdateExtent(extent.data());
    const Raster<float> part = rasterOf(filter->GetOutput());
    EXPECT_EQ(part.box().size(0), extent[1] - extent[0] + 1);
    filter->Modified();
    EXPECT_TRUE(run(filter).errors.empty());
    EXPECT_TRUE(sameBits(part, rasterOf(filter->GetOutput())));
  }

  const Lattice lattice{{60, 20, 1}};
  vtkNew<Synthesis> filter;
};

TEST_F(SynthesisFilter, AnExtentOfOperatorsMixturesAndWeavesHasTheBitsOfTheWhole)
{
  filter->SetResolution(300);
  filter->SetLevels(3);
  filter->SetPasses(1);
  filter->SetScaleBy(Synthesis::BY_MAGNITUDE);
  filter->SetShearBy(Synthesis::BY_CURVATURE);
  filter->SetBlurBy(Synthesis::BY_X);
  filter->SetEmbossBy(Synthesis::BY_Y);
  filter->SetSmoothing(2);
  filter->AddExemplar("Bricks");
  filter->SetMixing(Synthesis::BLEND);
  filter->SetSecondInputData(flowImage(lattice, uniformFlow({1, 1})));
  expectPieceOfWhole({141, 170, 20, 50, 0, 0});
}

TEST_F(SynthesisFilter, AnExtentBesideASingularityHasTheBitsOfTheWhole)
{
  filter->SetSaddleExemplar("Arrows");
  filter->SetSingularityRadius(15);
  expectPieceOfWhole({45, 60, 0, 30, 0, 0});
}

TEST_F(SynthesisFilter, AnExtentOfExhaustiveHasTheBitsOfTheWhole)
{
  filter->SetSearch(Synthesis::EXHAUSTIVE);
  filter->SetNeighborhood(Synthesis::CAUSAL);
  expectPieceOfWhole({45, 60, 10, 30, 0, 0});
}

TEST_F(SynthesisFilter, ErrorsNameTheirPropertyAndPass)
{
  filter->SetNeighborhoodSize(6);
  EXPECT_TRUE(onlyMentions(run(filter).errors, "NeighborhoodSize"));
  filter->SetNeighborhoodSize(5);
  filter->SetScaleRange(0, 1);
  EXPECT_TRUE(onlyMentions(run(filter).errors, "ScaleRange"));
  filter->SetScaleRange(1, 2);
  filter->SetScaleArray("absent");
  EXPECT_TRUE(onlyMentions(run(filter).errors, "ScaleArray"));
  filter->SetScaleArray("v");
  filter->SetWeaveEigenvectors(true);
  EXPECT_TRUE(onlyMentions(run(filter).errors, "WeaveEigenvectors"));
  filter->SetWeaveEigenvectors(false);
  filter->SetInpaintMask("v");
  EXPECT_TRUE(onlyMentions(run(filter).errors, "InpaintImage"));
  filter->SetInpaintMask(nullptr);
  EXPECT_TRUE(run(filter).errors.empty());
  EXPECT_GT(deviationOf(rasterOf(filter->GetOutput()), Box::ofSize(100, 30)), 0.25);
}

} // namespace
} // namespace ft::test
