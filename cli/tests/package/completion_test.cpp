#include <gmock/gmock.h>

#include "base/tests/support/support.h"

namespace vsensor::testing {
namespace {

// What bash offers when Tab is pressed after the last of these words.
std::string offers_after(const std::vector<std::string>& words) {
  const Scratch scratch;
  scratch.write("completion", scratch.vsensor({"completion", "bash"}).out);
  std::vector<std::string> command{
      "bash", "-euc",
      R"(source ./completion; COMP_WORDS=("$0" "$@") COMP_CWORD=$#; _vsensor; echo "${COMPREPLY[*]}")",
      "vsensor"};
  command.insert(command.end(), words.begin(), words.end());
  const ProcessResult result = scratch.run(command);
  return result.out + result.err;
}

TEST(Completion, OffersCommandsFlagsAndValues) {
  EXPECT_EQ(offers_after({"reg"}), "regress regs\n");
  EXPECT_EQ(offers_after({"run", "--sen"}), "--sensor\n");
  EXPECT_EQ(offers_after({"run", "--sensor", "mt9m"}), "mt9m031 mt9m032\n");
  EXPECT_EQ(offers_after({"run", "--level", ""}), "pins lockstep tlm\n");
  EXPECT_EQ(offers_after({"flags", "v"}), "verilator vvp\n");
  EXPECT_EQ(offers_after({"run", "--rtl", ""}), "\n") << "file names are left to the shell";
}

}  // namespace
}  // namespace vsensor::testing
