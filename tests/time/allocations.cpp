#include "tests/time/allocations.hpp"

#include <cstdlib>
#include <new>

std::atomic<long> byparts::testing::allocations;

// nvcc would compile these for the device too.
#ifndef __CUDA_ARCH__
// Every Kokkos View makes a record with `new`, so this counts those too.
void* operator new(std::size_t bytes) {
  ++byparts::testing::allocations;
  if (void* memory = std::malloc(bytes)) return memory;
  throw std::bad_alloc();
}
// The address sanitizer has its own, whose memory must not go to the `delete` below.
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  ++byparts::testing::allocations;
  return std::malloc(bytes);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { operator delete(memory); }
#endif
