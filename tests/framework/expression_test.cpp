#include "framework/expression.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "tests/scratch.hpp"

namespace byparts {

using testing::message_of;

TEST_CASE("expressions follow the conventions of mathematics") {
  CHECK(evaluate("pi") == std::numbers::pi);
  CHECK(evaluate("-2^2") == -4);
  CHECK(evaluate("2^3^2") == 512);
  CHECK(evaluate("2*p - 1", {{"p", 3}}) == 5);
  CHECK(evaluate("p >= 3 ? 1/4 : 7", {{"p", 3}}) == 0.25);
  CHECK(evaluate("max(1,5)") == 5);
  CHECK(evaluate("log(exp(2))") == doctest::Approx(2));
  CHECK(std::abs(evaluate("besselj(0, 2.404825557695773)")) < 1e-15);
  for (const char* spelling : {"1e-3", "1.E-3", ".001", "+0.001", " 0.001 "}) {
    CHECK(evaluate(spelling) == 0.001);
  }
  CHECK(evaluate("010") == 10);
  CHECK(evaluate("010 + 0") == 10);
}

TEST_CASE("mod has the sign of the divisor") {
  CHECK(evaluate("mod(-0.25, 1)") == 0.75);
  CHECK(evaluate("mod(0.25, -1)") == -0.75);
  CHECK(evaluate("mod(7, 3)") == 1);
  CHECK(evaluate("mod(-3, 3)") == 0);
}

TEST_CASE("an expression that could be misread is refused") {
  const auto refusal = [](const char* text) {
    return message_of([&] { evaluate(text, {{"speed", 1}}); });
  };
  CHECK_CONTAINS(refusal("1,5"), "decimal comma");
  CHECK_CONTAINS(refusal("sin(0,5)"), "decimal comma");
  CHECK_CONTAINS(refusal("2*(0,5)"), "cannot read");
  CHECK_CONTAINS(refusal("speed = 1 ? 2 : 3"), "a == b");
  CHECK_CONTAINS(refusal("2**3"), "a^b");
  CHECK_CONTAINS(refusal("2*sped"), "unknown parameter 'sped' in '2*sped'; did you mean 'speed'?");
  CHECK_CONTAINS(refusal("sine(1)"), "unknown function 'sine'");
  CHECK_CONTAINS(refusal("_pi"), "did you mean 'pi'?");
  CHECK_CONTAINS(refusal("mod(1"), "')' is missing");
  for (const char* text : {"", "1 000", "0x10", "2 speed", "nan", "inf", "1e999", "1 ? 2", "x"}) {
    CHECK_MESSAGE(refusal(text) != "no error", text);
  }
}

TEST_CASE("formulas use helpers in order, and know what they depend on") {
  const Formulas formulas({{"b + z"}, {"k", {{"k", 7}}}}, {{"a", {"x*y"}}, {"b", {"a + t"}}});
  const Formulas::Evaluator first = formulas.evaluator();
  std::array<double, 2> values{};
  first({2, 3, 5}, 100, values.data());
  CHECK(values == std::array<double, 2>{111, 7});
  CHECK(formulas.depends_on_time());
  CHECK(formulas.depends_on_place());

  const Formulas steady({{"a"}}, {{"a", {"2"}}, {"unused", {"t + x"}}});
  CHECK(!steady.depends_on_time());
  CHECK(!steady.depends_on_place());

  const Place place{"case.yaml", 3, 5, "where.a"};
  CHECK_CONTAINS(message_of([&] {
                   Formulas({}, {{"a", {"b", {}, place}}, {"b", {"1"}}});
                 }),
                 "case.yaml:3:5: where.a: unknown parameter 'b'");
  CHECK_CONTAINS(message_of([] { Formulas({}, {{"t", {"1"}}}); }), "already has a meaning");
}

}  // namespace byparts
