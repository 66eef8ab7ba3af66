#include "modules/diagnostics/probes.hpp"

#include "modules/diagnostics/locate.hpp"
#include "modules/diagnostics/tasks/history_task.hpp"

namespace byparts {
namespace {

struct ProbesTask : HistoryTask {
  Option<std::vector<std::vector<double>>> points{
      this, "points", "Places in the mesh", {.inner_lengths = {2, 3}}};
  Input<Mesh> mesh{this, "mesh", "Holds the points"};
  Input<Equation> equation{this, "equation", "Names the variables"};
  Metrics values{this, "<component>_<point>",
                 "The final value at a point, counted from 1: u_1, velocity_x_2"};

  void run(Context& context) override {
    if (points->empty()) points.place.fail("give at least one point");
    std::vector<Point> places;
    for (const auto& point : *points) {
      places.push_back(point_from(point, mesh->dimension, points.place_of(places.size())));
    }
    locate(*mesh, places);
    for (const std::string& column : probe_columns(*equation, places.size())) values.offer(column);
    record(
        context, [places](const Run& watched) { return probe_gauge(*watched.system, places); },
        &values);
  }
};

}  // namespace

void register_diagnostics_probes(Registry& registry) {
  registry.add<ProbesTask>("diagnostics.probes", "Records the primitive variables at points");
}

}  // namespace byparts
