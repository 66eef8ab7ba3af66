// A rule's domain, the reference simplex or one given by its flat boundary facets: a basis on it,
// and how exact the rule is there.
#pragma once

#include <vector>

#include "modules/cubature/basis.hpp"
#include "modules/cubature/facets.hpp"
#include "modules/cubature/rule.hpp"

namespace byparts {

/// For each degree up to the rule's own, its largest error on a normalised polynomial of that
/// degree, over the measure of the domain. That is the reference simplex, or else `rule.boundary`.
std::vector<double> moment_errors(const Rule& rule);

/// A well-conditioned basis at `points`: the simplex's, or else that of the box around `nodes`.
Basis domain_basis(bool on_simplex, const Eigen::MatrixXd& nodes, const Eigen::MatrixXd& points,
                   int degree);

/// The highest p for which the rule has degree 2p − 1 and a Vandermonde matrix of full rank.
int highest_operator_degree(const Rule& rule);

}  // namespace byparts
