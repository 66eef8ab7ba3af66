// The entry point of the byparts program.
#include "app/program.hpp"

int main(int argc, char** argv) { return byparts::run_program(argc, argv); }
