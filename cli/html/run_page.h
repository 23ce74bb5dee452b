#pragma once

#include <string>

namespace vsensor {

struct RunResult;

// report.html: one page that needs no other file.
std::string run_page(const RunResult& result);

}  // namespace vsensor
