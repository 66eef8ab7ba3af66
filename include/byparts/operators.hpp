// SBP operators on the reference triangle and tetrahedron. Link to byparts::operators.
//
//     Rule symmetric_rule(Family, int dimension, int degree)   a built-in cubature rule
//     Operator sbp_operator(const Rule&, int degree)           nodes, H, Q, E, S(axis), D(axis)
//     interpolation(op, points), min_spacing(op), split_boundary_operator(op, velocity)
//
// They throw InputError, with the reason, for what cannot be built. They need no Runtime.
#pragma once

#include "framework/error.hpp"
#include "modules/cubature/symmetric.hpp"
#include "modules/operators/sbp.hpp"
