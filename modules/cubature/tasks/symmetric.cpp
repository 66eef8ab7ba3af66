// cubature.symmetric: the built-in rules.

#include "modules/cubature/symmetric.hpp"

#include "modules/cubature/tasks/rule_task.hpp"

namespace byparts {
namespace {

struct SymmetricTask : SimplexRuleTask {
  Option<std::string> family{
      this,
      "family",
      "`gamma` is the paper's; `omega` has interior nodes only; `diagonal_e` makes E diagonal",
      {.fallback = "gamma", .choices = {"gamma", "omega", "diagonal_e"}}};

  void run(Context& context) override {
    const auto chosen = static_cast<Family>(family.choice());
    provide(degree.place.blame([&] { return symmetric_rule(chosen, dimension(), *degree); }),
            context);
  }
};

}  // namespace

void register_cubature_symmetric(Registry& registry) {
  registry.add<SymmetricTask>("cubature.symmetric",
                              "A built-in symmetric rule with positive weights: the family's first "
                              "of at least this degree.");
}

}  // namespace byparts
