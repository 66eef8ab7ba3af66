#include "framework/run/executor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "framework/console.hpp"
#include "framework/files.hpp"
#include "framework/ranks.hpp"

namespace byparts {
namespace {

namespace fs = std::filesystem;

// The entries of the point's folder that are named `stem` or `stem.*`.
std::vector<std::string> files_of(const Context& context) {
  const fs::path stem = context.path();
  const std::string prefix = stem.filename().string() + ".";
  std::set<std::string> names;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(stem.parent_path(), absent)) {
    const std::string name = entry.path().filename().string();
    if ((name + ".").starts_with(prefix)) names.insert(name);
  }
  return {names.begin(), names.end()};
}

void copy_whole(const fs::path& from, const fs::path& to) {
  if (fs::is_directory(from)) {
    for (const fs::directory_entry& entry : fs::directory_iterator(from)) {
      copy_whole(entry.path(), to / entry.path().filename());
    }
    return;
  }
  AtomicFile copy(to);
  std::error_code error;
  fs::copy_file(from, copy.temporary(), fs::copy_options::overwrite_existing, error);
  if (error) throw RunError(fmt::format("cannot write {}: {}", to.string(), error.message()));
  copy.commit();
}

// For each task, the key of the metric `h` of the task itself or of the first input that has one.
std::vector<std::string> mesh_size_keys(const Graph& graph) {
  std::vector<std::string> keys;
  for (const GraphNode& node : graph.nodes) {
    std::string key;
    for (const Metrics* metrics : node.task->products.metrics) {
      if (metrics->pattern == "h") key = node.task->name() + ".h";
    }
    for (const GraphNode::Edge& edge : node.edges) {
      if (key.empty()) key = keys[edge.provider];
    }
    keys.push_back(key);
  }
  return keys;
}

std::vector<MetricValue> collect_metrics(const Graph& graph) {
  const std::vector<std::string> size_keys = mesh_size_keys(graph);
  // Users look for them in the order in which they wrote the tasks.
  std::multimap<std::pair<int, int>, MetricValue> by_place;
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    const Task& task = *graph.nodes[i].task;
    for (const Metrics* metrics : task.products.metrics) {
      for (const auto& [name, value] : metrics->values) {
        if (!value) continue;
        by_place.emplace(
            std::pair(task.place().line, task.place().column),
            MetricValue{task.name() + "." + name, *value, metrics->converges ? size_keys[i] : ""});
      }
    }
  }
  std::vector<MetricValue> values;
  values.reserve(by_place.size());
  for (const auto& entry : by_place) values.push_back(entry.second);
  return values;
}

}  // namespace

void Executor::plan(const Graph& graph) {
  for (const GraphNode& node : graph.nodes) {
    if (node.reusable) ++uses_left_[node.signature];
  }
}

// Tasks kept for later points must not crowd out this one.
void Executor::make_room(const Graph& graph) {
  if (kept_.empty() || !ranks::any(available_memory() < 0.75 * memory_at_start_)) return;
  std::erase_if(kept_, [&](const auto& entry) {
    return std::none_of(graph.nodes.begin(), graph.nodes.end(),
                        [&](const GraphNode& node) { return node.signature == entry.first; });
  });
}

void Executor::run_task(GraphNode& node, const Graph& graph, Context& context) const {
  Task& task = *node.task;
  for (const GraphNode::Edge& edge : node.edges) {
    const std::shared_ptr<void>& value = graph.nodes[edge.provider].task->products.output->value;
    if (!value && mode_ == Context::Mode::check) return;
    if (!value)
      throw RunError(task.place().annotate("its input '" + edge.input->key + "' is unset"));
    edge.input->values.push_back(value);
  }
  try {
    task.place().blame([&] { task.run(context); });
    console::end_progress();
  } catch (const InputError&) {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw RunError(task.place().annotate("out of memory"));
  } catch (const std::exception& error) {
    throw RunError(task.place().annotate(error.what()));
  }
}

RunRecord Executor::run(Graph& graph, const std::filesystem::path& folder) {
  make_room(graph);
  const bool writing = mode_ != Context::Mode::check;
  std::vector<std::shared_ptr<Context>> contexts;
  for (GraphNode& node : graph.nodes) {
    const auto context =
        std::make_shared<Context>(node.task->name(), folder, mode_, graph.signature);
    if (const auto found = kept_.find(node.signature); found != kept_.end()) {
      const Context& earlier = *found->second.context;
      node.task = found->second.task;
      for (GraphNode::Edge& edge : node.edges) edge.input = nullptr;  // They were the twin's.
      ranks::on_root([&] {
        if (!writing) return;
        for (const std::string& name : files_of(earlier)) {
          copy_whole(earlier.path().parent_path() / name, folder / name);
        }
      });
    } else {
      run_task(node, graph, *context);
      if (node.reusable) kept_[node.signature] = {context, node.task};
      // A signal that came after the task last asked must not be lost.
      if (ranks::any(stop_listening())) throw Interrupted("stopped by a signal");
    }
    contexts.push_back(context);
    if (node.reusable && --uses_left_[node.signature] <= 0) kept_.erase(node.signature);
  }

  RunRecord record{.metrics = collect_metrics(graph)};
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    const Context& context = *contexts[i];
    record.tasks.push_back({graph.nodes[i].task->name(), graph.nodes[i].module_name,
                            context.path().filename().string()});
    if (writing && ranks::is_root()) record.tasks.back().files = files_of(context);
  }
  return record;
}

}  // namespace byparts
