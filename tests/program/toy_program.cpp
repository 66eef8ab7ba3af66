// The byparts program with the toy modules added.
#include "app/program.hpp"
#include "tests/runner/toys.hpp"

int main(int argc, char** argv) {
  return byparts::run_program(argc, argv, byparts::testing::register_toys);
}
