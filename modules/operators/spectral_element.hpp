// The diagonal-mass spectral element on the triangle, the paper's unstable comparison.
#pragma once

#include "modules/cubature/rule.hpp"
#include "modules/operators/operator.hpp"

namespace byparts {

/// D differentiates the cardinal basis, which spans P_p plus the cubic bubble times P_(p−2). H and
/// E are those of the SBP operator and Q = H D − E/2, which is not antisymmetric for p ≥ 2. Throws
/// InputError unless the rule's nodes determine that basis, as the `gamma` rules to p = 4 do.
Operator spectral_element_operator(const Rule& rule, int degree);

}  // namespace byparts
