#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "base/tests/support/support.h"
#include "testbenches/run/run.h"

namespace vsensor::testing {

// A file beside these tests, and a reference design's file.
std::filesystem::path fixture(const std::string& name);
std::filesystem::path reference_design(const std::string& name);

// The file with these `limits`.
DesignFile limited(const std::filesystem::path& path, const std::string& limits);

struct WatchedRun {
  RunResult result;
  std::vector<MeasuredFrame> frames;  // Every frame on the pins, captured or not.
  std::vector<Span> spans;            // Their pointers are stale.
};

WatchedRun watch(const ScenarioRequest& request);

::testing::AssertionResult contains(const std::string& text, const std::string& part);

}  // namespace vsensor::testing
