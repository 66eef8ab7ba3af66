// Named values as functions of place and time: initial states, boundary data, exact solutions.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "modules/mesh/simplex.hpp"

namespace byparts {

struct Variable {
  std::string name;
  int components = 1;

  bool operator==(const Variable&) const = default;
};

int component_count(const std::vector<Variable>& variables);
/// One name for each component, such as `pressure`, `velocity_x`, `velocity_y`.
std::vector<std::string> component_names(const std::vector<Variable>& variables);

class Field {
 public:
  /// Writes all components of all variables. It does not allocate, and serves one thread.
  using Evaluator = std::function<void(const Point& place, double time, double* values)>;

  Field(std::string name, std::vector<Variable> variables, bool depends_on_time,
        std::function<Evaluator()> make_evaluator);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool depends_on_time() const { return depends_on_time_; }

  /// Throws an InputError unless the field has just these variables, in any order.
  void require(const std::vector<Variable>& wanted) const;
  /// A new evaluator that writes the variables in the order of `wanted`.
  [[nodiscard]] Evaluator evaluator(const std::vector<Variable>& wanted) const;
  /// One for each host thread.
  [[nodiscard]] std::vector<Evaluator> evaluators(const std::vector<Variable>& wanted) const;

 private:
  std::string name_;
  std::vector<Variable> variables_;
  bool depends_on_time_;
  std::function<Evaluator()> make_evaluator_;
};

/// The same values everywhere and always.
std::shared_ptr<const Field> uniform_field(std::string name, std::vector<Variable> variables,
                                           const std::vector<double>& values);

/// A flow that carries the solution and does not change in time.
struct Velocity {
  std::shared_ptr<const Field> field;  ///< Of one variable, `velocity`; null if there is none.
  bool uniform = true;
};

/// "(x, y)" or "(x, y, z)", for messages.
std::string describe(const Point& place, int dimension);

}  // namespace byparts
