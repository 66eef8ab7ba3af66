// Case files as people write and mistype them.
#include <algorithm>
#include <random>

#include "framework/case/graph_text.hpp"
#include "tests/runner/harness.hpp"

namespace byparts::testing {
namespace {

// The options are on line 4, from column 5.
std::string with_options(const std::string& lines, const std::string& parameters = "{p: 3}") {
  return "pipeline:\n  o:\n    module: toy.options\n    " + lines + "\nparameters: " + parameters +
         "\n";
}

std::string repeated(const std::string& text, int times) {
  std::string whole;
  for (int i = 0; i < times; ++i) whole += text;
  return whole;
}

const std::string rich_case = R"yaml(title: Order $p costs $5
parameters: {h: 1/n, n: 4, p: 2, a: -1, s: LEAPFROG, v: [1, 2, n]}
pipeline:
  g: &grid {module: Toy.Grid, cells: "1/h"}
  "../f, \"é\"": {<<: *grid, cells: 010}
  o:
    module: toy.options
    number: 1.E-3
    flag: Yes
    scheme: $s
    vector: $v
    points: [[0, 1], [p, 2]]
    values: {u: "x > 1 ? $a^2 + p : 0", w: [1, "mod(-x, 3)"]}
    sides: {left: {type: OPEN, data: "../f, \"é\""}, 7: {type: wall}}
expect:
  - {metric: o.seen_u, when: {p: [2, 3]}, near: p + 1, atol: 0}
)yaml";

}  // namespace

TEST_CASE_FIXTURE(Harness, "every way of writing a value gives that value") {
  const Results results = run(rich_case);
  const RunRecord& record = results.runs.at(0);
  CHECK(results.title == "Order 2 costs $5");
  CHECK(results.passed());
  for (const auto& entry : std::map<std::string, double>{{"g.h", 0.25},
                                                         {"o.seen_number", 1e-3},
                                                         {"o.seen_flag", 1},
                                                         {"o.seen_scheme", 1},
                                                         {"o.seen_last", 4},
                                                         {"o.seen_u", 3},
                                                         {"o.seen_w", 1},
                                                         {"o.seen_left", 0.1},
                                                         {"o.seen_count", -1}}) {
    CHECK_MESSAGE(record.metric(entry.first).value() == entry.second, entry.first);
  }
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);

  const RunRecord again = run(output("resolved.yaml")).runs.at(0);
  CHECK(again.signature == record.signature);
  CHECK(run(with_options("count: 0.3/0.1")).runs[0].metric("o.seen_count").value() == 3);
  CHECK(refusal("# caf\xe9\n" + with_options("number: 1") + "---\n") == "no error");
}

TEST_CASE_FIXTURE(Harness, "paths are relative to the case, and may have spaces and accents") {
  write_file(scratch / "mes données/m 08.txt", "12345");
  const std::string text = with_options("file: mes données/m ${n}.txt", "{n: 08}");
  CHECK(run(text).runs[0].metric("o.seen_bytes").value() == 5);
  CHECK_CONTAINS(refusal(text, {"n=9"}), "c.yaml:4:11: pipeline.o.file: cannot read");
  CHECK_CONTAINS(refusal(with_options("file: .")), "not a regular file");
}

TEST_CASE_FIXTURE(Harness, "a bad option is refused with its line, column and cause") {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"nubmer: 1", "4:5: pipeline.o: unknown option 'nubmer'; did you mean 'number'?"},
           {"number: 1\n    number: 2", "5:5: the key 'number' is repeated; it is also on line 4"},
           {"number: 1,5", "4:13: pipeline.o.number: cannot read '1,5': write a decimal point"},
           {"values: {u: 1,5}", "4:19: '5' has no value"},
           {"number: 1\n\tflag: true", "5:1: this line is indented with a tab"},
           {"count: p/2", "4:12: pipeline.o.count: expected a whole number, but found 1.5"},
           {"count: 1e300", "beyond the limit"},
           {"number: 101", "it must be above -10 and at most 100, but is 101"},
           {"number: 1/0", "not finite"},
           {"number:", "4:5: pipeline.o.number: expected a number, but found nothing"},
           {"number: [1]", "expected a number, but found a list"},
           {"number: 2*q", "unknown parameter 'q' in '2*q'; did you mean 'p'?"},
           {"scheme: $pp", "unknown parameter 'pp'; did you mean 'p'?"},
           {"scheme: rk3", "unknown value 'rk3'; did you mean 'rk4'?"},
           {"flag: maybe", "expected true or false"},
           {"vector: [1]",
            "4:13: pipeline.o.vector: expected a list of 2 or 3 numbers, but the list has 1"},
           {"vector: 1, 2", "in [ ]"},
           {"points: [[1, 2], [3]]", "4:22: pipeline.o.points[1]: expected a list of 2 numbers"},
           {"values: {u: [1, 2*yy]}", "4:21: pipeline.o.values.u[1]: unknown parameter 'yy'"},
           {"values:\n      u: x < 0 ? 1 : 0", "quote text"},
           {"sides: {a: {}}", "4:13: pipeline.o.sides.a: the option 'type' is missing"},
           {"sides: {a: {type: open}}", "pipeline.o.sides.a: the input 'data' is missing"},
           {"flag: true\n    count: 1", "5:12: pipeline.o.count: give 'flag' or 'count'"},
           {"scheme: caf\xe9", "4:13: this text is not UTF-8"},
           {"number: !include x", "unknown tag"}}) {
    CHECK_CONTAINS(refusal(with_options(lines)), message);
  }
}

TEST_CASE_FIXTURE(Harness, "a bad outline or parameter is refused") {
  const std::string good = with_options("number: p");
  CHECK_CONTAINS(refusal(""), "c.yaml:1:1: the case has no 'pipeline'");
  CHECK_CONTAINS(refusal("just words"), "expected a map");
  CHECK_CONTAINS(refusal(good + "swep: {}"), "6:1: unknown key 'swep'; did you mean 'sweep'?");
  CHECK_CONTAINS(refusal(good + "---\n" + good), "a second document");
  CHECK_CONTAINS(refusal(","), "a comma");
  CHECK_CONTAINS(refusal("pipeline: {a: {module: toy.gird}}"),
                 "1:24: pipeline.a.module: unknown module 'toy.gird'; did you mean 'toy.grid'?");
  CHECK_CONTAINS(refusal("pipeline: {a: {modle: toy.grid}}"), "did you mean 'module'?");
  CHECK_CONTAINS(refusal(good + "sweep: {pp: [1]}"), "6:9: sweep: unknown parameter 'pp'");
  CHECK_CONTAINS(refusal(good + "sweep: {p: []}"), "is empty");
  CHECK_CONTAINS(refusal(good + "sweep: {p: [0,5, 0,6]}"), "decimal comma");
  CHECK_CONTAINS(refusal(good, {"q=1"}), "--set 'q=1': unknown parameter 'q'");
  CHECK_CONTAINS(refusal(good, {"p"}), "NAME=VALUE");
  CHECK_CONTAINS(refusal(good, {"p=1,5"}), "decimal comma");
  CHECK_CONTAINS(refusal(good, {"p=three"}), "the parameter 'p' is 'three', which is not a number");
  CHECK_CONTAINS(refusal(with_options("number: p", "{p: q + 1, q: p}")), "not a number");
  CHECK_CONTAINS(refusal(with_options("number: 1", "{t: 1}")), "has a meaning in formulas");
}

TEST_CASE_FIXTURE(Harness, "inputs are wired by type, or the error says how to") {
  const std::string one =
      "pipeline:\n  s: {module: toy.solve}\n  a: {module: toy.grid, cells: 2}\n";
  const std::string second = "  b: {module: toy.grid, cells: 4}\n";
  CHECK(run(one).runs[0].metric("s.error").value() == 0.25);
  CHECK_CONTAINS(refusal(one + second),
                 "2:3: pipeline.s: the input 'grid' is ambiguous; name the task that provides its "
                 "Grid, one of: a, b");
  CHECK_CONTAINS(refusal("pipeline: {s: {module: toy.solve}}"),
                 "no task provides a Grid; add one of: toy.grid");
  CHECK_CONTAINS(refusal(one + "  u: {module: toy.solve, grid: aa}"), "did you mean 'a'?");
  CHECK_CONTAINS(refusal(one + "  u: {module: toy.solve, grid: s}"), "'s' provides no Grid");
  CHECK_CONTAINS(refusal("pipeline: {c: {module: toy.tally}}"), "it needs toy.solve");
  CHECK_CONTAINS(refusal("pipeline:\n  a: {module: toy.grid, cells: 1, parent: b}\n"
                         "  b: {module: toy.grid, cells: 1, parent: a}"),
                 "2:3: pipeline.a: the inputs form a cycle: a needs b needs a");
  const std::string twice = to_dot(build_graph(load(R"(pipeline:
    grid: {module: toy.grid, cells: 1}
    o: {module: toy.options, sides: {a: {type: open}, b: {type: open}}})"),
                                               0, registry));
  CHECK(std::ranges::count(twice, '>') == 1);
  CHECK_CONTAINS(to_dot(build_graph(load(rich_case), 0, registry)),
                 R"("../f, \"é\"" -> "o" [label="data"])");
}

TEST_CASE_FIXTURE(Harness, "a case beyond the limits is refused before it is expanded") {
  std::string aliases = "k0: &k0 [1, 1]\n";
  std::string texts = "{p0: abc";
  std::string lists = "{p0: [1, 1]";
  std::string axes = "sweep:\n";
  for (int i = 1; i < 30; ++i) {
    const std::string now = std::to_string(i);
    const std::string last = std::to_string(i - 1);
    aliases.append("k").append(now).append(": &k").append(now).append(
        " [" + repeated("*k" + last + ",", 9) + "]\n");
    texts.append(", p").append(now).append(": " + repeated("$p" + last, 9));
    lists.append(", p").append(now).append(": [" + repeated("$p" + last + ",", 9) + "]");
    axes.append("  p").append(now).append(": [1, 2, 3, 4, 5]\n");
  }
  CHECK_CONTAINS(refusal(aliases), "with its aliases written out");
  CHECK_CONTAINS(refusal("a: &a [*a]"), "inside its own anchor");
  CHECK_CONTAINS(refusal("a: " + repeated("[", 5000)), "nesting is limited");
  CHECK_CONTAINS(refusal(with_options("number: 1", texts + "}")), "is limited to");
  CHECK_CONTAINS(refusal(with_options("number: 1", lists + "}")), "is limited to");
  CHECK_CONTAINS(refusal(with_options("number: 1", texts + "}") + axes), "limited to 10000 points");
}

TEST_CASE_FIXTURE(Harness, "a damaged case is accepted or refused with a place, and nothing else") {
  const std::string letters = "{}[],:$*&!?-'\"\n \\#<|>0e.(";
  std::mt19937 random(1);
  int refused = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::string text = rich_case;
    for (int edits = 1 + static_cast<int>(random() % 3); edits > 0; --edits) {
      const std::size_t at = random() % text.size();
      const std::size_t removed = random() % 3;
      const std::size_t added = random() % 2;
      text.replace(at, removed, added, letters[random() % letters.size()]);
    }
    const std::string message = refusal(text);
    if (message == "no error") continue;
    ++refused;
    CHECK_MESSAGE(message.starts_with((scratch / "c.yaml:").string()), message);
  }
  CHECK(refused > 500);
}

}  // namespace byparts::testing
