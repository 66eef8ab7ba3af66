#include "framework/error.hpp"

namespace byparts {

InputError::~InputError() = default;
RunError::~RunError() = default;

}  // namespace byparts
