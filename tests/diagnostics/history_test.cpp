#include <doctest/doctest.h>

#include "modules/diagnostics/forces.hpp"
#include "modules/diagnostics/integrals.hpp"
#include "modules/diagnostics/probes.hpp"
#include "modules/time/integrate.hpp"
#include "tests/equations/systems.hpp"
#include "tests/time/allocations.hpp"

namespace byparts::testing {
namespace {

TEST_CASE("Histories allocate nothing in a step, with fixed and with adaptive steps") {
  const auto space =
      make_space({.family = Family::diagonal_e, .domain = Domain::bounded, .order = 2});
  const std::vector<History::MakeGauge> gauges{
      energy_gauge, totals_gauge,
      [](const Run& run) {
        return probe_gauge(*run.system, {{0.2, 0.3, 0}});
      },
      [](const Run& run) { return force_gauge(*run.system, {.boundary = "x_min"}); }};

  for (const auto& equation : {acoustics(2, 1, 1), euler(2, 1.4)}) {
    std::vector<std::shared_ptr<Observer>> histories;
    for (const Interval interval : {Interval{}, Interval{.steps = 1}, Interval{.time = 1e-3}}) {
      for (const auto& gauge : gauges) {
        histories.push_back(std::make_shared<History>("history", "", interval, gauge));
      }
    }
    long at_start = -1;
    long latest = 0;
    const auto proceed = [&](const Run& run) {
      (run.step <= 2 ? at_start : latest) = allocations;
      return true;
    };
    TimeOptions options;
    options.final_time = 0.1;
    options.cfl = 0.05;
    const auto system = equation->discretise(space, make_terms());
    const auto field = make_field(equation->description().primitive,
                                  [&](const Point& place, double, double* values) {
                                    std::fill_n(values, equation->variables(), 0.2 + place[0] / 10);
                                    values[equation->variables() - 1] = 1;
                                  });
    const Integration result =
        integrate(system, sample(*system, *field, 0), options, histories, proceed);
    CHECK(result.run.step > 20);
    CHECK(latest == at_start);
  }
}

}  // namespace
}  // namespace byparts::testing
