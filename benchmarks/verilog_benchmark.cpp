// The Verilog modules against a bare FV/LV counter, under each simulator.

#include <fmt/core.h>

#include <map>
#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/ratio.h"

namespace vsensor::benchmarks {
namespace {

// Shell commands, in which $0 is the vsensor command, $1 the testbench and $2 its definition.
struct VerilogSimulator {
  const char* build;
  const char* run;
  int milliseconds;
};

constexpr VerilogSimulator kIcarus{R"(iverilog -s tb -o tb "$1" $2 $("$0" flags iverilog))",
                                   R"(vvp $("$0" flags vvp) tb)", 20};
constexpr VerilogSimulator kVerilator{
    R"(verilator --binary --timing --top tb "$1" $2 $("$0" flags verilator))", "obj_dir/Vtb", 240};

double verilog_rate(const VerilogSimulator& simulator, const std::string& definition) {
  constexpr double kClocksPerMillisecond = 48'000;
  static std::map<std::string, testing::Scratch> builds;
  const auto [build, is_new] = builds.try_emplace(simulator.build + definition);
  const auto shell = [&, &folder = build->second](const std::string& command) {
    const ProcessResult result =
        folder.run({"sh", "-c", command, testing::build_path("bin/vsensor"),
                    testing::source_path("benchmarks/verilog_benchmark.v"), definition});
    if (result.status != 0) throw std::runtime_error(result.out + result.err);
  };
  if (is_new) shell(simulator.build);
  return rate_of([&] {
    shell(fmt::format("{} +milliseconds={}", simulator.run, simulator.milliseconds));
    return simulator.milliseconds * kClocksPerMillisecond;
  });
}

bool add_verilog_ratio(const std::string& name, const VerilogSimulator& simulator) {
  return add_ratio(
      name, 0.5, [&] { return verilog_rate(simulator, ""); },
      [&] { return verilog_rate(simulator, "-DBARE"); });
}

const bool kIcarusModule = add_verilog_ratio("icarus_module/bare_counter", kIcarus);
const bool kVerilatorModule = add_verilog_ratio("verilator_module/bare_counter", kVerilator);

}  // namespace
}  // namespace vsensor::benchmarks
