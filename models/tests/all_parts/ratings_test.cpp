// Figures that every part takes from its data sheet's tables.

#include <gmock/gmock.h>

#include "models/tests/support/core_bench.h"

namespace vsensor::testing {

TEST(Ratings, EveryPartWarnsOfATemperatureBeyondItsRating) {
  for (const Part* part : all_parts()) {
    for (const double celsius : {-40, 25, 100}) {
      const std::string name(part->name);
      SensorConfig config = CoreBench::default_config(name);
      config.options["temperature"] = celsius;
      CoreBench bench(name, config);
      bench.start_up();
      bench.measure();
      EXPECT_EQ(bench.count("value-out-of-range") > 0, celsius != 25) << name << " at " << celsius;
    }
  }
}

TEST(Ratings, FrameValidAndLineValidHaveADelayForEachEdge) {
  // tPFH, tPFL, tPLH and tPLL, each as min, typical and max, in picoseconds.
  const auto delays = [](std::string_view name) {
    const Part& part = find_part(name);
    std::vector<Time> all;
    for (const OutputDelay& delay : {part.frame_valid_delay.rise, part.frame_valid_delay.fall,
                                     part.line_valid_delay.rise, part.line_valid_delay.fall}) {
      all.insert(all.end(), {delay.min, delay.typical, delay.max});
    }
    return all;
  };
  // The MT9T031's Table 15, and the MT9M032's I/O timing, which stands in for the MT9M031's.
  const std::vector<Time> mt9t031{1000, 3980, 7600, 1100, 4080, 6800,
                                  1100, 4080, 6800, 2100, 4560, 8600};
  const std::vector<Time> mt9m032{1300, 1800, 2200, 1400, 2100, 2600,
                                  500,  700,  1000, 500,  700,  1000};
  EXPECT_EQ(delays("mt9t031"), mt9t031);
  EXPECT_EQ(delays("mt9t001"), mt9t031);
  EXPECT_EQ(delays("mt9m031"), mt9m032);
  EXPECT_EQ(delays("mt9m032"), mt9m032);
}

}  // namespace vsensor::testing
