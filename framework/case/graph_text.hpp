// A graph of tasks, written out as a picture's source or as a case.
#pragma once

#include "framework/case/graph.hpp"

namespace byparts {

/// `key: value` in YAML, for each of a section's options, inputs and sections that is set.
std::vector<std::string> resolved_members(const Section& section);

/// The graph in the language of Graphviz.
std::string to_dot(const Graph& graph);

/// A case of just this point, with every option and input written out.
std::string to_resolved_case(const Graph& graph, const std::string& title);

}  // namespace byparts
