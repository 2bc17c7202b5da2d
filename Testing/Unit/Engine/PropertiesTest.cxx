#include "Core/Techniques/PUPs/PupsFilter.h"
#include "Core/Techniques/Packing/SamplerFilter.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

TEST(Properties, ReachMembersOfEveryType)
{
  SamplerFilter sampler;
  const Properties& properties = sampler.properties();
  properties.setNumbers("NumberOfSamples", {7});
  properties.setNumbers("WholeTensor", {1});
  properties.setNumbers("Domain", {2});
  properties.setNumbers("BasisAxis", {1, 2, 3});
  properties.setTexts("XColumn", {"east"});
  EXPECT_EQ(sampler.count, 7);
  EXPECT_TRUE(sampler.wholeTensor);
  EXPECT_EQ(sampler.input.domain, DomainKind::Surface);
  EXPECT_EQ(sampler.input.field.basis.axis.z, 3);
  EXPECT_EQ(sampler.columns[0], "east");
  EXPECT_EQ(properties.numbers("Domain"), std::vector<double>{2});
}

TEST(Properties, RefuseAWrongNameTypeOrCount)
{
  const SamplerFilter sampler;
  const Properties& properties = sampler.properties();
  EXPECT_THROW(properties.setNumbers("Nothing", {1}), std::logic_error);
  EXPECT_THROW(properties.setNumbers("XColumn", {1}), std::logic_error);
  EXPECT_THROW(properties.setNumbers("BasisAxis", {1, 2}), std::logic_error);
  EXPECT_THROW(properties.setTexts("Seed", {"1"}), std::logic_error);
  EXPECT_THROW(properties.find<int>("Region", 6), std::logic_error);
}

TEST(Properties, KeepToTheirLimitsOrTheirAutomaticValue)
{
  const PupsFilter pups;
  for (const double radius : {0.0, 1.0, 1e6})
  {
    pups.properties().setNumbers("Radius", {radius});
    EXPECT_NO_THROW(pups.properties().check());
  }
  for (const double radius : {-1.0, 0.5, 2e6, std::nan("")})
  {
    pups.properties().setNumbers("Radius", {radius});
    EXPECT_THROW(pups.properties().check(), Error);
  }
}

} // namespace
} // namespace ft::test
