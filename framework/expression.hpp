// Arithmetic that users write: expressions in the parameters, and formulas of x, y, z and t.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "framework/place.hpp"

namespace byparts {

using Constants = std::vector<std::pair<std::string, double>>;

/// The value of an expression in the constants, which need not be finite. Throws an InputError.
double evaluate(const std::string& expression, const Constants& constants = {});

/// Whether formulas give the name a meaning of their own: x, y, z, t and pi.
bool is_reserved_name(std::string_view name);

struct Formula {
  std::string text;
  Constants constants{};
  Place place{};
};

/// A map's entry. Maps keep the order in which they were written.
template <class T>
struct Entry {
  std::string name;
  T value;
  Place place{};  ///< Of the key.
};
template <class T>
using Map = std::vector<Entry<T>>;

/// Formulas that are evaluated together.
class Formulas {
 public:
  /// Writes one value for each formula. It does not allocate, and serves one thread.
  using Evaluator =
      std::function<void(const std::array<double, 3>& place, double time, double* values)>;

  /// A helper may use those before it; results may use all. Throws an InputError at the place of
  /// the first formula that cannot be read.
  explicit Formulas(std::vector<Formula> results, Map<Formula> helpers = {});

  [[nodiscard]] std::size_t size() const { return results_.size(); }
  [[nodiscard]] bool depends_on_time() const { return depends_on_time_; }
  [[nodiscard]] bool depends_on_place() const { return depends_on_place_; }

  /// A new evaluator, which may outlive this object.
  [[nodiscard]] Evaluator evaluator() const;

 private:
  std::vector<Formula> results_;
  Map<Formula> helpers_;
  bool depends_on_time_ = false;
  bool depends_on_place_ = false;
};

}  // namespace byparts
