// `list`, `regs`, and `run` with no scenario.

#include <gtest/gtest.h>

#include "base/text.h"
#include "models/tests/support/data_sheet.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

TEST(Command, ListGivesALineForEachPartWithItsNameFirst) {
  EXPECT_EQ(RunFolder().shell(R"("$vsensor" list | cut -d' ' -f1)").out,
            join(kAllParts, "\n") + "\n");
}

TEST(Command, RegsPrintsTheDataSheetsTable) {
  const RunFolder folder;
  EXPECT_EQ(folder.shell(R"("$vsensor" regs MT9T031 | grep column_size | tr -s ' ')").out,
            "0x04 column_size 0x07FF 0x0FFF next frame; spoils a frame\n");
  const nlohmann::json version =
      nlohmann::json::parse(folder.vsensor({"regs", "mt9m032", "--json"}).out)["registers"].at(0);
  EXPECT_EQ(version["address"], 0x00);
  EXPECT_EQ(version["reset"], 0x1402);
}

TEST(Command, RunStartsEveryPartByItself) {
  const RunFolder folder;
  for (const std::string& part : kAllParts) {
    const ProcessResult result = folder.vsensor({"run", "--sensor", part, "--strict"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_TRUE(contains(result.out, data_sheet(part).require("first_frame").text())) << result.out;
    EXPECT_TRUE(ends_with(result.out, "PASSED\n"));
    EXPECT_EQ(folder.files_in("vsensor-out"),
              (std::vector<std::string>{"frame_0000.pgm", "frame_0000.png", "report.html",
                                        "report.json"}));
  }
}

}  // namespace
}  // namespace vsensor::testing
