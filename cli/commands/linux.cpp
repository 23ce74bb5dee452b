#include <utility>

#include "base/units.h"
#include "bindings/linux/qemu/guest.h"
#include "cli/run/run_flags.h"

namespace vsensor {
namespace {

// Enough to measure a steady frame rate.
constexpr std::int64_t kDefaultGuestFrames = 3;

int boot_and_report(const Arguments& arguments) {
  if (arguments.has("--script") + arguments.has("--frames") + arguments.has(kCommandWords) > 1) {
    throw InputError(
        {"vsensor linux"},
        "give only one of --frames, --script and a command: each says what the guest does");
  }
  return run_and_report(arguments, [&](RunOptions& options) {
    ScenarioRequest request = run_request(arguments);
    request.file = arguments.get("--scenario").value_or("");
    request.open_ended = request.runs_software = true;
    GuestRequest guest;
    guest.driver = arguments.all("--driver");
    guest.device = arguments.get("--device").value_or("");
    if (const auto text = arguments.get("--pixclk"))
      guest.pixclk = parse_frequency(*text, {"--pixclk"});
    guest.extclk_is_fixed = request.extclk.has_value();
    guest.script = arguments.get("--script").value_or("");
    guest.command = arguments.all(kCommandWords);
    guest.frames = std::exchange(request.frames, 0).value_or(kDefaultGuestFrames);
    for (const std::string& file : arguments.all("--file")) guest.files.emplace_back(file);
    Scenario scenario = load_scenario(request);
    add_guest(guest, scenario, options);
    // It would be mixed up with what the guest prints.
    options.on_progress = nullptr;
    return scenario;
  });
}

}  // namespace

Command linux_command() {
  return {"linux",
          "Boot Linux in QEMU, with an unmodified V4L2 driver on the sensor",
          with_run_flags(
              {{kCommandWords, "", "After --, a command to run in the guest", Count::any_number},
               {"--script", "FILE", "A shell script to run in the guest"},
               {"--frames", "N", "With neither, stream N frames to v4l2-ctl (default: 3)"},
               {"--file", "FILE", "A file or a program to copy into the guest; may repeat",
                Count::any_number},
               {"--driver", "PATH",
                "Your driver's .c file or folder; may repeat (default: Linux's for the part)",
                Count::any_number},
               {"--device", "NAME",
                "The I2C name that the driver knows the sensor by (default: the part's)"},
               {"--pixclk", "F", "The pixel clock that the driver is asked for"},
               {"--extclk", "F",
                "A fixed input clock (default: the part's own, which the driver may change)"},
               {"--scenario", "FILE", "A scenario, whose steps come before the boot"}},
              {"--init", "--preset", "-I,--include", "-D,--define", "--size"}),
          {"vsensor linux --sensor mt9p031 --frames 5",
           "vsensor linux --sensor mt9t001 --rtl capture.yaml -- v4l2-ctl "
           "--set-fmt-video=width=512,height=384 --stream-mmap --stream-count=2",
           "vsensor linux --sensor ar0134 --driver my-driver/ --script test.sh"},
          boot_and_report};
}

}  // namespace vsensor
