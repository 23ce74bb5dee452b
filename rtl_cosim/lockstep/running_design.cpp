#include "rtl_cosim/lockstep/running_design.h"

#include "rtl_cosim/lockstep/board.h"

namespace vsensor {

RunningDesign::RunningDesign(const Design& design, Diagnostics& diagnostics, Frequency extclk,
                             DesignRunOptions options) {
  options.plain = true;
  board_ = std::make_unique<Board>(design, diagnostics, extclk, options);
}

RunningDesign::~RunningDesign() = default;

Time RunningDesign::next_event() const { return board_->next_event(); }

void RunningDesign::advance(Time time, const DesignInputs& inputs) {
  Board& board = *board_;
  board.enter();
  while (board.next_event() < time) board.advance(board.next_event(), board.pins());
  const PinWord pins =
      inputs.dout | ((PinWord{inputs.signals} << kPinSignalsShift) & kPinSignals) |
      ((PinWord{inputs.lanes} << kPinLanesShift) & kPinLanes) | (inputs.pixclk ? kPinPixclk : 0) |
      (inputs.frame_valid ? kPinFrameValid : 0) | (inputs.line_valid ? kPinLineValid : 0);
  // Pins that wait for the design's own edge come again with the call at next_event().
  const Time early = board.next_event() - time;
  board.advance(time, early > 0 && early <= kSameEdge ? board.pins() : pins);
  board.set_bus(inputs.scl, inputs.sda);
  if (board.has_a_batch()) board.flush();
}

DesignOutputs RunningDesign::outputs() const { return board_->outputs(); }

DesignControls& RunningDesign::controls() { return *board_; }

void RunningDesign::flush() { board_->flush(); }

}  // namespace vsensor
