#include "modules/diagnostics/integrals.hpp"
#include "modules/diagnostics/tasks/history_task.hpp"

namespace byparts {
namespace {

struct EnergyTask : HistoryTask {
  Metric change{this, "change", "The final energy minus the initial"};
  Metric initial{this, "initial", "The energy at time zero"};
  Metric max_increase{this, "max_increase", "The largest change from one sample to the next"};
  Metric max_rate{this, "max_rate", "The largest semi-discrete rate of change, over the samples"};
  Metric max_abs_rate{this, "max_abs_rate", "The largest magnitude of that rate"};

  void run(Context& context) override { record(context, energy_gauge); }
};

}  // namespace

void register_diagnostics_energy(Registry& registry) {
  registry.add<EnergyTask>("diagnostics.energy",
                           "Records the energy uᵀHu, or the total entropy for Euler, and its rate");
}

}  // namespace byparts
