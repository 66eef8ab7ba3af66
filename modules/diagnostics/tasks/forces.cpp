#include "modules/diagnostics/forces.hpp"

#include "modules/diagnostics/tasks/history_task.hpp"

namespace byparts {
namespace {

struct ForcesTask : HistoryTask {
  using Direction = Option<std::optional<std::vector<double>>>;

  Option<std::string> boundary{this, "boundary", "A group's name or number"};
  Direction velocity{
      this, "velocity", "Of the free stream; by default 1 along x", {.lengths = {2, 3}}};
  Option<double> density{this, "density", "Of the free stream", {.fallback = 1, .above = 0}};
  Option<double> pressure{
      this, "pressure", "Of the free stream; it is subtracted", {.fallback = 0}};
  Option<double> area{
      this, "area", "Of the coefficients; in 2D, the chord", {.fallback = 1, .above = 0}};
  Direction lift_direction{
      this, "lift_direction", "By default the velocity turned left about z", {.lengths = {2, 3}}};
  Input<Mesh> mesh{this, "mesh", "Has the boundary"};
  Input<Equation> equation{this, "equation", "Must have a pressure"};

  Metrics force{this, "force_<axis>", "The final force on the boundary"};
  Metric drag{this, "drag", "Its part along the free stream"};
  Metric lift{this, "lift", "Its part across the free stream"};
  Metric drag_coefficient{this, "drag_coefficient", "The drag over ½ density velocity² area"};
  Metric lift_coefficient{this, "lift_coefficient", "The lift over the same"};

  void run(Context& context) override {
    ForceOptions options{
        .boundary = *boundary, .density = *density, .pressure = *pressure, .area = *area};
    if (*velocity) options.velocity = point_from(**velocity, mesh->dimension, velocity.place);
    if (*lift_direction) {
      options.lift_direction = point_from(**lift_direction, mesh->dimension, lift_direction.place);
    }
    check_forces(*mesh, *equation, options);
    for (const std::string& column : component_names({{"force", mesh->dimension}}))
      force.offer(column);
    record(
        context, [options](const Run& watched) { return force_gauge(*watched.system, options); },
        &force);
  }
};

}  // namespace

void register_diagnostics_forces(Registry& registry) {
  registry.add<ForcesTask>("diagnostics.forces",
                           "Records the force of the pressure on a boundary, with drag and lift");
}

}  // namespace byparts
