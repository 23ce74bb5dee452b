#pragma once

#include <string>

#include "testbenches/simulation/result.h"
#include "testbenches/stress/corners.h"

namespace vsensor {

// Why a run that did not fail has still not shown that the design takes its case; empty if it has.
std::string why_not_judged(const Corner& corner, const RunResult& result);

}  // namespace vsensor
