#include "framework/run/rates.hpp"

#include <cmath>
#include <map>
#include <set>

namespace byparts {
namespace {

// Runs by their mesh size, in series along which only one parameter changes.
using RefinementSeries = std::map<std::vector<std::string>, std::map<double, RunRecord*>>;

// A curved mesh's size also changes a little with its order, which is no refinement.
constexpr double least_refinement = 1.01;

RefinementSeries series_along(Results& results, const std::string& parameter,
                              const std::string& size_key) {
  RefinementSeries series;
  for (RunRecord& run : results.runs) {
    const double size = run.metric(size_key).value_or(0);
    if (!(size > 0)) continue;
    std::vector<std::string> others;
    for (const std::string& name : results.swept) {
      if (name != parameter) others.push_back(run.label_of(name));
    }
    series[others].emplace(size, &run);
  }
  return series;
}

RefinementSeries widest_series(Results& results, const std::string& size_key) {
  RefinementSeries widest;
  double widest_ratio = least_refinement;
  for (const std::string& parameter : results.swept) {
    const RefinementSeries series = series_along(results, parameter, size_key);
    for (const auto& [others, runs] : series) {
      const double ratio = runs.rbegin()->first / runs.begin()->first;
      if (ratio <= widest_ratio) continue;
      widest_ratio = ratio;
      widest = series;
    }
  }
  return widest;
}

void add_rates_between(RunRecord& fine, const RunRecord& coarse, const std::string& size_key,
                       double refinement) {
  std::vector<MetricValue> metrics;
  for (const MetricValue& metric : fine.metrics) {
    metrics.push_back(metric);
    const std::optional<double> coarse_error = coarse.metric(metric.key);
    if (metric.against != size_key || !coarse_error) continue;
    const double rate = std::log(*coarse_error / metric.value) / std::log(refinement);
    metrics.push_back({.key = metric.key + "_rate", .value = rate, .is_rate = true});
  }
  fine.metrics = std::move(metrics);
}

}  // namespace

void add_rates(Results& results) {
  std::set<std::string> size_keys;
  for (const RunRecord& run : results.runs) {
    for (const MetricValue& metric : run.metrics) {
      if (!metric.against.empty()) size_keys.insert(metric.against);
    }
  }
  for (const std::string& size_key : size_keys) {
    for (const auto& [others, runs] : widest_series(results, size_key)) {
      for (const auto& [size, fine] : runs) {
        const auto coarse = runs.upper_bound(size * least_refinement);
        if (coarse == runs.end()) continue;
        add_rates_between(*fine, *coarse->second, size_key, coarse->first / size);
      }
    }
  }
}

}  // namespace byparts
