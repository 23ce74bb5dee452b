#include "models/ar0134/registers.h"

#include <algorithm>
#include <utility>

namespace vsensor::ar0134 {

RegisterTable register_table() {
  std::vector<Register> all = mt9m031::register_table().all();
  const auto at = [&](std::uint16_t address) -> Register& {
    return *std::find_if(all.begin(), all.end(),
                         [&](const Register& reg) { return reg.address == address; });
  };
  at(mt9m031::kChipVersion.address).reset = 0x2406;
  at(0x300E).noted("One byte, 0x13, at the even address").reset = 0x1300;
  const Rect& window = kAr0134.reset_window;
  for (const mt9m031::Context& context : mt9m031::kContexts) {
    at(context.x_start.address).reset = window.column;
    at(context.y_start.address).reset = window.row;
    at(context.x_end.address).reset = window.column + window.width - 1;
    at(context.y_end.address).reset = window.row + window.height - 1;
  }
  at(mt9m031::kLineLength.address)
      .noted("Pixel clocks in a row; even, and at least 1388. The reset value is a guess")
      .reset = kAr0134.min_line_clocks;
  at(mt9m031::kPllP2.address).noted("P2, 4 to 16. The reset value is a guess").reset = 8;

  at(kShowColourId.address).noted("Bit 5 is set to read R0x31FA").reserved_mask &=
      ~kShowColourId.mask();
  // One driver sets bit 12, to no known end.
  Register& digital_test = at(kShortLines.address);
  digital_test.reserved_mask &= ~(kShortLines.mask() | 0x1000);
  digital_test.fields.insert(digital_test.fields.begin() + 2, {"enable_short_llpck", kShortLines});
  at(0x3082).noted("Its fields are not known");
  at(0x3084).noted("Its fields are not known");

  all.push_back(Register(kDigitalControl, "digital_ctrl", 0, 0xFFFF)
                    .not_modelled()
                    .noted("Its fields are not known. The reset value is a guess"));
  all.push_back(
      Register(kIsColour.address, "colour_id", 0, 0)
          .status(kIsColour.mask())
          .noted("Bit 10 is set on the colour part, while R0x301A[5] is. The name is the model's"));
  all.push_back(Register::reserved(0x3EE6, 0).tuning());
  return RegisterTable(std::move(all));
}

}  // namespace vsensor::ar0134
