// The fuzz targets on their seeds, and on a fixed run of small changes to them. scripts/fuzz does
// the same with libFuzzer, for longer.

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "base/tests/support/support.h"
#include "base/text_file.h"
#include "fuzz/targets.h"

namespace vsensor::testing {
namespace {

constexpr int kChangedInputs = 1000;

std::set<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  return {std::filesystem::directory_iterator(folder), {}};
}

// mt19937's numbers are the same in every library, which those of the distributions are not.
std::string changed(std::string text, const std::string& other, std::mt19937& random) {
  const std::vector<std::string> edges = {"",      "0", "-1", "65536", "0x", "9223372036854775807",
                                          "1e308", "\n"};
  for (auto changes = 1 + random() % 3; changes > 0; --changes) {
    const std::size_t at = random() % (text.size() + 1);
    const std::size_t length = random() % 8;
    switch (random() % 4) {
      case 0:
        text.replace(at, 1, 1, static_cast<char>(random()));
        break;
      case 1:
        text.replace(at, length, edges[random() % edges.size()]);
        break;
      case 2:
        text.insert(at, other.substr(random() % (other.size() + 1), 4 * length));
        break;
      default:
        text.erase(at, length == 0 ? std::string::npos : length);
    }
  }
  return text;
}

TEST(FuzzReplay, EveryParserTakesOrRefusesWhateverItIsGiven) {
  const std::filesystem::path root = source_path("fuzz/seeds");
  EXPECT_EQ(files_in(root).size(), fuzz::targets().size());
  for (const auto& [name, target] : fuzz::targets()) {
    std::vector<std::string> seeds;
    int taken = 0;
    for (const auto& file : files_in(root / name)) {
      seeds.push_back(read_file(file, kLargestTextFile));
      ASSERT_NO_THROW(taken += target(seeds.back()) ? 1 : 0) << file;
    }
    ASSERT_GT(taken, 0) << "the seeds of " << name << " no longer reach past its first checks";
    std::mt19937 random(1);
    for (int i = 0; i < kChangedInputs; ++i) {
      const std::string& seed = seeds[random() % seeds.size()];
      const std::string input = changed(seed, seeds[i % seeds.size()], random);
      ASSERT_NO_THROW(target(input)) << name << ": " << ::testing::PrintToString(input);
    }
  }
}

}  // namespace
}  // namespace vsensor::testing
