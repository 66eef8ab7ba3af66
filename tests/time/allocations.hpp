// Counts the allocations of a test program that has allocations.cpp among its sources.
#pragma once

#include <atomic>

namespace byparts::testing {

extern std::atomic<long> allocations;

}  // namespace byparts::testing
