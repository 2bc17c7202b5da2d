#include "Core/Runtime/Random.h"
#include "Filters/Pipeline.h"
#include "Support/Measures.h"
#include "vtkLineIntegralConvolution.h"

#include <vtkPointData.h>
#include <vtkSMPTools.h>

#include <gtest/gtest.h>

#include <future>

namespace ft::test
{
namespace
{

class LicFilter : public testing::Test
{
protected:
  LicFilter()
  {
    filter->SetInputData(flowImage(lattice, cellularFlow(lattice)));
    filter->SetResolution(300);
  }

  const Lattice lattice{{40, 30, 1}};
  vtkNew<vtkLineIntegralConvolution> filter;
};

TEST_F(LicFilter, TheImageLiesOnTheInputAndSpansTheGreys)
{
  EXPECT_TRUE(run(filter).errors.empty());
  vtkImageData* image = filter->GetOutput();
  EXPECT_EQ(image->GetDimensions()[0], 300);
  EXPECT_NEAR(image->GetBounds()[1], 39, 1e-9);
  EXPECT_NEAR(image->GetBounds()[3], 29, image->GetSpacing()[1]);
  EXPECT_STREQ(image->GetPointData()->GetScalars()->GetName(), "Texture");
  EXPECT_EQ(image->GetScalarRange()[0], 0);
  EXPECT_EQ(image->GetScalarRange()[1], 1);
  EXPECT_GT(deviationOf(rasterOf(image), rasterOf(image).box()), 0.15);
}

TEST_F(LicFilter, AnExtentAloneHasTheBitsOfTheWhole)
{
  filter->SetScaleLengthByMagnitude(true);
  filter->SetContrast(vtkTextureAlgorithm::CONTRAST_EQUALIZE);
  filter->UpdateExtent(std::array{100, 280, 20, 50, 0, 0}.data());
  const Raster<float> part = rasterOf(filter->GetOutput());
  EXPECT_EQ(part.box().count(), 181 * 31);
  filter->Modified();
  run(filter);
  EXPECT_TRUE(sameBits(part, rasterOf(filter->GetOutput())));
}

TEST_F(LicFilter, AColourTextureIsWrappedOrResampled)
{
  vtkNew<vtkImageData> picture;
  picture->SetDimensions(40, 30, 1);
  picture->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
  for (int i = 0; i < 3600; ++i)
  {
    picture->GetPointData()->GetScalars()->SetComponent(i / 3, i % 3, Random(0).below(i, 256));
  }
  const Raster<float> colors = rasterOf(picture, "ImageScalars");
  filter->SetInputTextureData(picture);
  filter->SetLength(0);
  filter->SetContrast(vtkTextureAlgorithm::CONTRAST_NONE);
  filter->SetResolution(79);
  run(filter);
  EXPECT_EQ(rasterOf(filter->GetOutput(), "Color").at(50, 34)[1], colors.at(25, 17)[1]);

  picture->SetOrigin(1000, 0, 0);
  run(filter);
  EXPECT_EQ(rasterOf(filter->GetOutput(), "Color").at(50, 34)[1], colors.at(10, 4)[1]);
}

TEST_F(LicFilter, BadInputGivesOneErrorAndTheNextUpdateRecovers)
{
  filter->SetField("missing");
  EXPECT_TRUE(onlyMentions(run(filter).errors, "one of: \"v\""));
  EXPECT_EQ(filter->GetOutput()->GetNumberOfPoints(), 0);
  filter->SetField("v");
  filter->SetFieldType(vtkFieldDrivenAlgorithm::ANGLE);
  EXPECT_TRUE(onlyMentions(run(filter).errors, "3 components"));
  filter->SetFieldType(vtkFieldDrivenAlgorithm::AUTO);
  filter->SetLength(std::nan(""));
  EXPECT_TRUE(onlyMentions(run(filter).errors, "Length"));
  filter->SetLength(5);
  filter->SetResolution(131072);
  EXPECT_TRUE(onlyMentions(run(filter).errors, "Reduce Resolution"));
  filter->SetResolution(50);
  EXPECT_TRUE(run(filter).errors.empty());
  EXPECT_GT(filter->GetOutput()->GetNumberOfPoints(), 0);

  filter->SetInputData(flowImage({{1, 1, 1}}, uniformFlow({1, 0})));
  EXPECT_TRUE(onlyMentions(run(filter).errors, "empty"));
  filter->SetInputData(vtkNew<vtkImageData>());
  EXPECT_TRUE(onlyMentions(run(filter).errors, "empty"));
}

TEST_F(LicFilter, AllNaNGivesAMaskedImageAndZeroGivesGrey)
{
  for (const double value : {std::nan(""), 0.0})
  {
    filter->SetInputData(flowImage(lattice, uniformFlow({value, 0})));
    EXPECT_TRUE(run(filter).errors.empty());
    const Raster<float> valid = rasterOf(filter->GetOutput(), "vtkValidPointMask");
    EXPECT_EQ(meanOf(valid, valid.box()), value == 0 ? 1 : 0);
    EXPECT_EQ(meanOf(rasterOf(filter->GetOutput()), valid.box()), 0.5);
  }
}

TEST_F(LicFilter, FiltersOnTwoThreadsAgreeAndLeaveTheBackEndAlone)
{
  const auto work = [this] {
    vtkNew<vtkLineIntegralConvolution> own;
    own->SetInputData(flowImage(lattice, cellularFlow(lattice)));
    own->SetResolution(200);
    for (int seed = 0; seed < 20; ++seed)
    {
      own->SetSeed(seed);
      own->Update();
    }
    const Raster<float> texture = rasterOf(own->GetOutput());
    return std::vector<float>(texture.begin(), texture.end());
  };
  const std::string backEnd = vtkSMPTools::GetBackend();
  const std::vector<float> alone = work();
  auto other = std::async(std::launch::async, work);
  EXPECT_EQ(work(), alone);
  EXPECT_EQ(other.get(), alone);
  EXPECT_EQ(vtkSMPTools::GetBackend(), backEnd);
}

} // namespace
} // namespace ft::test
