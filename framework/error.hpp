// The exceptions that reach users, one for each exit status.
#pragma once

#include <stdexcept>

namespace byparts {

/// The user's input cannot be used: exit status 2. The message says what is wrong and what to do;
/// the task runner adds the place in the case file.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  ~InputError() override;
};

/// Valid input, but the run failed, by a blow-up or in I/O: exit status 3.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  ~RunError() override;
};

}  // namespace byparts
