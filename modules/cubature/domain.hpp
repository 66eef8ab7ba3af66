// Domains other than the reference simplex, given by their flat boundary facets.
#pragma once

#include <vector>

#include "modules/cubature/basis.hpp"
#include "modules/cubature/rule.hpp"

namespace byparts {

/// Segments in 2D and triangles in 3D, one row for each corner, in the order that makes
/// `facet_normal` point outward. Empty stands for the reference simplex.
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

/// A well-conditioned polynomial basis for the domain, with values of order one in it.
Basis domain_basis(const Boundary& boundary, const Eigen::MatrixXd& points, int degree);

/// The exact integral of each function of `domain_basis`.
Eigen::VectorXd domain_integrals(const Boundary& boundary, int dimension, int degree);

}  // namespace byparts
