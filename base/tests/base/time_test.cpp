#include "base/time.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace vsensor {
namespace {

TEST(Clock, DoesNotDriftAtAFrequencyThatIsNoWholeNumberOfPicoseconds) {
  const Clock clock{0, Frequency(74'250'000)};
  EXPECT_EQ(clock.edge(2), 13'468);
  EXPECT_EQ(clock.edge(std::int64_t{2} * 74'250'000 * 3600), 3600 * kSecond);
}

TEST(Clock, TheWalkerAndTheSearchAgreeWithTheFormula) {
  EXPECT_TRUE(rc::check([] {
    const Clock clock{
        *rc::gen::inRange(0, 1000),
        Frequency(*rc::gen::inRange(1'000'000, 700'000'000), *rc::gen::inRange(1, 99))};
    const std::int64_t first = *rc::gen::inRange<std::int64_t>(0, 1'000'000'000);
    EdgeWalker walker(clock, first);
    for (std::int64_t edge = first; edge < first + 100; ++edge, walker.next()) {
      RC_ASSERT(walker.time() == clock.edge(edge));
      RC_ASSERT(clock.first_edge_after(walker.time()) == edge + 1);
      RC_ASSERT(clock.first_edge_after(walker.time() - 1) == edge);
    }
  }));
}

}  // namespace
}  // namespace vsensor
