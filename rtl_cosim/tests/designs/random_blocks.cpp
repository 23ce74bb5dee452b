#include "rtl_cosim/tests/designs/random_blocks.h"

#include <fmt/format.h>

#include <iterator>
#include <random>

namespace vsensor::testing {
namespace {

enum BlockTrait { kReacts = 1, kSys = 2, kDelays = 4 };

struct BlockKind {
  int traits;
  // It makes q from x. {edge} of pclk takes it to {level}, and {other} takes it back.
  const char* body;
};

// A latch that is open at {level} is read as it closes.
#define VSENSOR_READ_LATCH "always @({other} pclk or negedge rst_n) q <= rst_n ? l : 0;"

const BlockKind kBlockKinds[] = {
    {0, "always @({edge} pclk or negedge rst_n) if (!rst_n) q <= 0; else if (lv) q <= q + x;"},
    {0, R"(reg half = 0; always @({edge} pclk or negedge rst_n) half <= rst_n && !half;
           always @(posedge half or negedge rst_n) q <= rst_n ? q ^ x : 0;)"},
    {0, R"(reg en = 0; always @({other} pclk or negedge rst_n) en <= rst_n && lv;
           wire gated = en && {level};
           always @(posedge gated or negedge rst_n) q <= rst_n ? q + x : 0;)"},
    {kSys, "always @({edge} sys or negedge rst_n) q <= rst_n ? q + x : 0;"},
    {kSys, R"(reg [9:0] a = 0; always @({edge} pclk or negedge rst_n) a <= rst_n ? x : 0;
              always @(posedge sys or negedge rst_n) q <= rst_n ? q ^ a : 0;)"},
    {kReacts,
     "reg [9:0] l = 0; always @* if (!rst_n) l = 0; else if ({level}) l = x;" VSENSOR_READ_LATCH},
    {kReacts, "wire [9:0] l = !rst_n ? 0 : {level} ? x : l;" VSENSOR_READ_LATCH},
    {kReacts, R"(reg [9:0] l = 0; wire [9:0] far_{n} = x; wire [9:0] y = core{n}.far_{n};
                 always @(y or pclk or rst_n) if (!rst_n) l = 0; else if ({level}) l = y;)" VSENSOR_READ_LATCH},
    {kReacts, R"(reg [9:0] l = 0; function [9:0] peek(input unused); peek = x; endfunction
                 always_comb if (!rst_n) l = 0; else if ({level}) l = peek(0);)" VSENSOR_READ_LATCH},
    {kReacts, "always @({edge} raw[{bit}] or negedge rst_n) q <= rst_n ? q + 1 : 0;"},
    {kReacts, R"(wire clear = !rst_n || raw[{bit}];
                 always @({edge} pclk or posedge clear) if (clear) q <= 0; else q <= q + 1;)"},
    {kReacts | kDelays, "always @({edge} pclk) #{wait} q <= rst_n ? x : 0;"},
    {kReacts | kDelays, "always @(raw) #{wait} q <= rst_n ? q + x : 0;"},
};

const char* const kBlockLogic[] = {"{0}",
                                   "~{0}",
                                   "{0} + 10'd{1}",
                                   "{0} ^ ({0} >> 3)",
                                   "{0} > 10'd{1} ? {0} : 10'd{1} - {0}",
                                   "{{{0}[4:0], {0}[9:5]}}"};

constexpr char kBlockText[] = R"(
module logic{n} (input [9:0] a, output [9:0] b);
  {logic_inlining}
  assign b = {first};
endmodule
module core{n} (input pclk, sys, rst_n, lv, input [9:0] raw, x, output reg [9:0] q);
  {core_inlining}
  initial q = 0;
  {body}
endmodule
module block{n} (input pclk, sys, rst_n, lv, input [9:0] d, output [9:0] q);
  wire [9:0] e;
  logic{n} front (d, e);
  wire [9:0] x = {second};
  core{n} core{n} (.pclk(pclk), .sys(sys), .rst_n(rst_n), .lv(lv), .raw(d), .x(x), .q(q));
endmodule
)";

}  // namespace

std::vector<RandomBlock> random_blocks(unsigned seed, int count) {
  using fmt::arg;
  std::mt19937 random(seed);
  const auto logic_on = [&](const char* net) {
    const char* logic = kBlockLogic[random() % std::size(kBlockLogic)];
    return fmt::format(fmt::runtime(logic), net, random() % 1024);
  };
  const auto inlining = [&] { return random() % 2 == 0 ? "" : "/*verilator no_inline_module*/"; };
  std::vector<RandomBlock> blocks;
  for (int n = 0; n < count; ++n) {
    const int kinds = std::size(kBlockKinds);
    const BlockKind& kind = kBlockKinds[n % kinds];
    const bool rising = (n / kinds + seed) % 2 == 0;
    const auto bit = random() % 4;
    const auto wait = 1 + random() % 8;
    const std::string body = fmt::format(
        fmt::runtime(kind.body), arg("n", n), arg("edge", rising ? "posedge" : "negedge"),
        arg("other", rising ? "negedge" : "posedge"), arg("level", rising ? "pclk" : "!pclk"),
        arg("bit", bit), arg("wait", wait));
    const std::string logic[] = {logic_on("a"), logic_on("e")};
    const char* const inlined[] = {inlining(), inlining()};
    blocks.push_back(
        {fmt::format("block{}", n),
         fmt::format(kBlockText, arg("n", n), arg("body", body), arg("first", logic[0]),
                     arg("second", logic[1]), arg("logic_inlining", inlined[0]),
                     arg("core_inlining", inlined[1])),
         (kind.traits & kReacts) != 0, (kind.traits & kSys) != 0, (kind.traits & kDelays) != 0});
  }
  return blocks;
}

}  // namespace vsensor::testing
