#include "testbenches/stress/snapshot.h"

namespace vsensor {

void Snapshot::take(const StressScript& script) {
  if (!wanted_ || !refusal_.empty()) return;
  if (!can_fork()) {
    refusal_ = "this process cannot be forked safely";
    return;
  }
  if (player_ && !player_->can_go_on_with(script)) player_.reset();
  const int files = files_in_use();
  if (!player_) player_ = std::make_unique<ScriptPlayer>(script, design_);
  player_->play_shared_steps(script);
  // Forks would share a file's contents, and the position in an open one.
  if (files_in_use() == files) return;
  refusal_ = "the design writes a file as it starts up, or keeps one open";
  player_.reset();
}

ScriptResult Snapshot::use_up(const StressScript& script) {
  if (!player_ || !player_->can_go_on_with(script)) return run_script(script, design_);
  // Its destructor removes the files that the design writes from here on.
  const std::unique_ptr<ScriptPlayer> player = std::move(player_);
  return player->finish(script);
}

}  // namespace vsensor
