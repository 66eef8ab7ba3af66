// The byparts program as a function, so that another program can add modules to it.
#pragma once

#include <functional>

#include "framework/task.hpp"

namespace byparts {

/// Adds the modules that come with byparts.
void register_builtin_modules(Registry& registry);

/// Does all that `byparts` does with this command line, and returns the exit status. `extend` may
/// add modules to the built-in ones.
int run_program(int argc, char** argv, const std::function<void(Registry&)>& extend = {});

}  // namespace byparts
