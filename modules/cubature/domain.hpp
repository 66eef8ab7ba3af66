// A rule's domain, the reference simplex or one given by its flat boundary facets: a basis on it,
// and how exact the rule is there.
#pragma once

#include <vector>

#include "modules/cubature/basis.hpp"
#include "modules/cubature/rule.hpp"

namespace byparts {

/// Segments in 2D and triangles in 3D, one row for each corner, in the order that makes
/// `facet_normal` point outward.
using Boundary = std::vector<Eigen::MatrixXd>;

/// Scaled to go with a rule on the unit simplex one dimension down.
Eigen::VectorXd facet_normal(const Eigen::MatrixXd& facet);

/// The simple polygon with these rows as its corners, in either direction.
Boundary polygon_boundary(const Eigen::MatrixXd& corners);

/// The union of boxes, which may touch or overlap. A row is a lower corner, then an upper one.
Boundary boxes_boundary(const Eigen::MatrixXd& boxes);

/// The solid inside a closed surface, whose triangles all run the same way round. A row of
/// `triangles` holds three rows of `vertices`, counted from zero.
Boundary surface_boundary(const Eigen::MatrixXd& vertices, const Eigen::MatrixXd& triangles);

double enclosed_measure(const Boundary& boundary);

/// For each degree up to the rule's own, its largest error on a normalised polynomial of that
/// degree, over the measure of the domain. That is the reference simplex, or else `rule.boundary`.
std::vector<double> moment_errors(const Rule& rule);

/// A well-conditioned basis at `points`: the simplex's, or else that of the box around `nodes`.
Basis domain_basis(bool on_simplex, const Eigen::MatrixXd& nodes, const Eigen::MatrixXd& points,
                   int degree);

/// The highest p for which the rule has degree 2p − 1 and a Vandermonde matrix of full rank.
int highest_operator_degree(const Rule& rule);

}  // namespace byparts
