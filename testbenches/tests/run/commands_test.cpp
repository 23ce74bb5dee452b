// `list`, `regs`, and `run` with no scenario.

#include <gtest/gtest.h>

#include "base/text.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

TEST(Command, ListGivesALineForEachPartWithItsNameFirst) {
  EXPECT_EQ(Desk().shell(R"("$vsensor" list | cut -d' ' -f1)").out, join(kAllParts, "\n") + "\n");
}

TEST(Command, RegsPrintsTheDataSheetsTable) {
  const Desk desk;
  EXPECT_EQ(desk.shell(R"("$vsensor" regs MT9T031 | grep column_size | tr -s ' ')").out,
            "0x04 column_size 0x07FF 0x0FFF next frame; spoils a frame\n");
  const nlohmann::json version =
      nlohmann::json::parse(desk.vsensor({"regs", "mt9m032", "--json"}).out)["registers"].at(0);
  EXPECT_EQ(version["address"], 0x00);
  EXPECT_EQ(version["reset"], 0x1402);
}

TEST(Command, RunStartsEveryPartByItself) {
  const Desk desk;
  const std::map<std::string, std::string> summaries{
      {"mt9d011", "1600 x 1200, 10 bits, GRBG, 15.00 fps"},
      {"mt9m031", "1280 x 964, 12 bits, GRBG, 45.45 fps"},
      {"mt9m032", "1440 x 1080, 12 bits, GRBG, "},
      {"mt9t001", "2048 x 1536, 10 bits, GRBG, 12.01 fps"},
      {"mt9t031", "2048 x 1536, 10 bits, GRBG, 12.01 fps"}};
  for (const auto& [part, summary] : summaries) {
    const ProcessResult result = desk.vsensor({"run", "--sensor", part, "--strict"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_TRUE(contains(result.out, summary)) << result.out;
    EXPECT_TRUE(ends_with(result.out, "PASSED\n"));
    EXPECT_EQ(desk.files_in("vsensor-out"),
              (std::vector<std::string>{"frame_0000.pgm", "frame_0000.png", "report.html",
                                        "report.json"}));
  }
}

}  // namespace
}  // namespace vsensor::testing
