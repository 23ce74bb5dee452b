// Programs written against version 0.1.0 use these members, so the generated headers keep them.

#include <gmock/gmock.h>
#include <vsensor/mt9d011.h>
#include <vsensor/mt9m031.h>
#include <vsensor/mt9m032.h>
#include <vsensor/mt9t001.h>
#include <vsensor/mt9t031.h>

#include <vector>

namespace vsensor {
namespace {

std::string names_of(const std::vector<Input<bool>*>& inputs,
                     const std::vector<Output<bool>*>& outputs) {
  std::string names;
  for (const auto* port : inputs) names += std::string(port->basename()) + " ";
  for (const auto* port : outputs) names += std::string(port->basename()) + " ";
  return names;
}

TEST(ReleasedHeaders, KeepTheirPorts) {
  Mt9d011 d("d");
  EXPECT_EQ(names_of({&d.standby, &d.saddr, &d.grst_ctr}, {&d.strobe, &d.flash}),
            "standby saddr grst_ctr strobe flash ");
  Mt9m031 g("g");
  EXPECT_EQ(names_of({&g.oe_bar, &g.standby, &g.trigger, &g.saddr},
                     {&g.flash, &g.slvsc_p, &g.slvsc_n, &g.slvs0_p, &g.slvs0_n, &g.slvs1_p,
                      &g.slvs1_n, &g.slvs2_p, &g.slvs2_n, &g.slvs3_p, &g.slvs3_n}),
            "oe_bar standby trigger saddr flash slvsc_p slvsc_n slvs0_p slvs0_n slvs1_p slvs1_n "
            "slvs2_p slvs2_n slvs3_p slvs3_n ");
  Mt9m032 m("m");
  EXPECT_EQ(names_of({&m.trigger, &m.saddr0, &m.saddr1}, {&m.strobe}),
            "trigger saddr0 saddr1 strobe ");
  const auto expect_mt9t0x1 = [](auto&& t) {
    EXPECT_EQ(names_of({&t.oe_bar, &t.standby, &t.trigger, &t.gsht_ctl}, {&t.strobe}),
              "oe_bar standby trigger gsht_ctl strobe ");
  };
  expect_mt9t0x1(Mt9t001("older"));
  expect_mt9t0x1(Mt9t031("newer", SensorSettings{}));
}

}  // namespace
}  // namespace vsensor
