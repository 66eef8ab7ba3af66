// Runs the tasks of one point after another, and reuses those that have not changed.
#pragma once

#include <map>

#include "framework/case/graph.hpp"
#include "framework/run/results.hpp"
#include "framework/run/task_files.hpp"

namespace byparts {

class Executor {
 public:
  explicit Executor(Context::Mode mode) : mode_(mode), memory_at_start_(available_memory()) {}

  /// Announces a graph that `run` will be given, so that its tasks are kept until then.
  void plan(const Graph& graph);

  /// Collective. A task that is reused replaces its twin in the graph. Returns the record's tasks
  /// and metrics.
  RunRecord run(Graph& graph, const std::filesystem::path& folder);

 private:
  struct Finished {
    std::shared_ptr<Context> context;
    std::shared_ptr<Task> task;
    TaskFiles files;
  };

  void make_room(const Graph& graph);
  void run_task(GraphNode& node, const Graph& graph, Context& context) const;

  Context::Mode mode_;
  double memory_at_start_;
  std::map<std::string, int> uses_left_;  ///< By signature.
  std::map<std::string, Finished> kept_;
};

}  // namespace byparts
