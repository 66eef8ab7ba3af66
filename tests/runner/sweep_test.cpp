// Sweeps: reuse, rates, expectations, results and restarts.
#include "framework/run/table.hpp"
#include "framework/text.hpp"
#include "tests/runner/harness.hpp"

namespace byparts::testing {
namespace {

const std::string study = R"(parameters: {p: 1, n: 2, end: well}
pipeline:
  solve: {module: toy.solve, order: p, end: $end}
  grid: {module: toy.grid, cells: n}
)";
const std::string grid_sweep = study + "sweep: {p: [1, 3], n: [8, 2, 4]}\n";

// Does something in the midst of a run.
struct MeanwhileTask : Task {
  explicit MeanwhileTask(std::function<void()> action) : work(std::move(action)) {}
  void run(Context& /*context*/) override { work(); }

  std::function<void()> work;
};

}  // namespace

TEST_CASE_FIXTURE(Harness,
                  "an unchanged task runs once, yet every point has its files and metrics") {
  const Results results = run(grid_sweep);
  REQUIRE(results.runs.size() == 6);
  CHECK(toy_runs() == std::map<std::string, int>{{"grid", 3}, {"solve", 6}});
  const RunRecord& last = results.runs.back();
  CHECK(last.folder == "p=3,n=4");
  CHECK(last.metric("grid.h").value() == 0.25);
  CHECK(last.tasks.at(0).files == std::vector<std::string>{"grid.csv"});
  CHECK(output("p=3,n=4/grid.csv") == "h\n0.25\n");
  CHECK(output("results.csv")
            .starts_with("p,n,end,solve.error,solve.error_rate,grid.h\n1,8,well,0.125,1,0.125\n1,2,"
                         "well,0.5,,0.5\n"));
  CHECK_CONTAINS(format_table(results), "  3  4  1.5625e-02        3.00  0.2500\n");
}

TEST_CASE_FIXTURE(Harness, "files of an earlier run stay, but are neither listed nor copied") {
  const std::string text = study + "  tally: {module: toy.tally}\nsweep: {p: [1, 2]}";
  run(text);
  for (const char* name : {"grid.old", "grid/old", "tally.old"}) {
    write_file(scratch / "out/p=1" / name, "stale");
  }
  const auto listed = [](const Results& results, std::size_t point) {
    std::vector<std::string> names;
    for (const TaskRecord& task : results.runs.at(point).tasks) {
      names.insert(names.end(), task.files.begin(), task.files.end());
    }
    return join(names);
  };
  const Results again = run(text);
  CHECK(listed(again, 0) == "grid.csv, tally.csv");
  CHECK(listed(again, 1) == "grid.csv, tally.csv");
  CHECK(output("p=1/grid.old") == "stale");
  CHECK(!std::filesystem::exists(scratch / "out/p=2/grid.old"));
  // Only a hook takes up its files again.
  CHECK(listed(run(text, {"n=4"}, true), 0) == "grid.csv, tally.csv, tally.old");
}

TEST_CASE("a table wraps before any metric but an error's rate") {
  for (const bool is_rate : {false, true}) {
    Results results;
    for (const double value : {1.0, 2.0}) {
      results.runs.push_back(
          {.metrics = {{"a." + std::string(95, 'e'), value}, {"a.max_rate", value, "", is_rate}}});
    }
    CHECK((format_table(results).find("\n\n") == std::string::npos) == is_rate);
  }
}

TEST_CASE_FIXTURE(Harness, "a formula is run again when a parameter in it changes") {
  const Results results =
      run("pipeline: {o: {module: toy.options, values: {u: k*x}}}\nsweep: {k: [1, 5]}");
  CHECK(results.runs.at(1).metric("o.seen_u").value() == 10);
}

TEST_CASE_FIXTURE(Harness, "a hook is made anew for each point, and reports after its taker") {
  const Results results =
      run(study + "  results: {module: toy.tally}\nsweep: [{p: 1}, {p: 2, n: 4}]");
  for (const RunRecord& record : results.runs) {
    CHECK(record.metric("results.calls").value() == 1);
    CHECK(output(record.folder + "/results+task.csv") == "none\n");
  }
}

TEST_CASE_FIXTURE(Harness, "--set takes a parameter out of the sweep") {
  CHECK(run(grid_sweep, {"p=2"}).runs.size() == 3);
  CHECK(run(grid_sweep, {"p=2", "n=5*p"}).runs.at(0).metric("grid.h").value() == 0.1);
  CHECK(run(study + "sweep: [{p: 1, n: 2}, {p: 2, n: 2}, {p: 2, n: 4}]", {"p=7"}).runs.size() == 2);
}

TEST_CASE_FIXTURE(Harness, "rates follow the parameter that refines the mesh") {
  for (const RunRecord& record : run(grid_sweep).runs) {
    const std::optional<double> rate = record.metric("solve.error_rate");
    CHECK(rate.has_value() == (record.label_of("n") != "2"));
    if (rate) CHECK(*rate == doctest::Approx(std::stod(record.label_of("p"))));
  }
  CHECK(!run(study + "sweep: [{p: 1, n: 2}, {p: 2, n: 4}]").runs[1].metric("solve.error_rate"));
}

TEST_CASE_FIXTURE(Harness, "expectations are tried on the runs that they select") {
  const auto with = [](const std::string& entry) { return grid_sweep + "expect: [" + entry + "]"; };
  CHECK(run(with("{metric: solve.error_rate, above: p - 0.01}")).verdicts.size() == 4);
  CHECK(run(with("{metric: solve.error, near: 1/n^p, rtol: 1e-15}")).passed());
  CHECK(run(with("{metric: solve.error, when: {n: 2, p: 1}, near: 0.6, atol: 0.11}")).passed());
  CHECK(!run(with("{metric: solve.error, when: {n: 2, p: 1}, near: 0.6, rtol: 0.11}")).passed());
  const Results failed = run(with("{metric: solve.error, when: {p: 1}, below: 0.5}"));
  CHECK(!failed.passed());
  CHECK_CONTAINS(failed.verdicts.at(1).message,
                 "6:10: expect[0]: solve.error is 0.5 at p=1, n=2; expected below 0.5");
  CHECK(run(with("{metric: solve.error, when: {p: 1}, below: 0}"), {"p=2"}).verdicts.empty());

  CHECK_CONTAINS(refusal(with("{metric: solve.error, when: {p: 2}, below: 1}")), "selects no run");
  CHECK_CONTAINS(refusal(with("{metric: solve.eror, below: 1}")), "did you mean 'solve.error'?");
  CHECK_CONTAINS(refusal(with("{metric: grid.h_rate, below: 1}")), "unknown metric");
  CHECK_CONTAINS(refusal(with("{metric: grid.h}")), "give 'near', 'below' or 'above'");
  CHECK_CONTAINS(refusal(with("{metric: grid.h, when: {q: 1}, below: 1}")), "unknown parameter");
  CHECK_THROWS_AS(run(with("{metric: solve.error_rate, when: {n: 2}, above: 0}")), InputError);
  const std::string offered =
      "pipeline: {o: {module: toy.options}}\nexpect: [{metric: o.seen_u, below: 1}]";
  CHECK_CONTAINS(refusal(offered), "unknown metric 'o.seen_u'");
  CHECK_THROWS_AS(run(offered), InputError);
}

TEST_CASE_FIXTURE(
    Harness, "checking solves and writes nothing, and a slip at the last point stops the first") {
  CHECK(refusal(grid_sweep) == "no error");
  CHECK_THROWS_AS(run(study + "sweep: {n: [2, 0]}"), InputError);
  CHECK_THROWS_AS(run(study + "sweep: {n: [2, 0]}", {}, true), InputError);
  CHECK(toy_runs()["solve"] == 0);
  CHECK(std::filesystem::is_empty(scratch.path()));
}

TEST_CASE_FIXTURE(Harness, "finished points survive a failure, and a restart skips them") {
  const std::string text = study + "sweep: [{n: 2}, {n: 4}, {n: 8, end: blow_up}]\n";
  CHECK_CONTAINS(message_of<RunError>([&] { run(text); }),
                 "3:3: pipeline.solve: it blew up (at n=8, end=blow_up)");
  CHECK(parse_runs(output("results.json")).size() == 2);
  CHECK_CONTAINS(output("results.json"), "\"complete\": false");

  toy_runs().clear();
  const Results results = run(text, {}, true);
  CHECK(toy_runs()["solve"] == 1);
  CHECK(results.complete);
  const std::string whole = output("results.json");
  run(text, {}, true);
  CHECK(toy_runs()["solve"] == 1);
  CHECK(output("results.json") == whole);

  run(text, {"p=2"}, true);
  CHECK(toy_runs()["solve"] == 4);
  CHECK(output("results.1.json") == whole);
  CHECK(!std::filesystem::exists(scratch / "out/results.2.json"));
  write_file(scratch / "out/results.json", whole.substr(0, 200));
  CHECK_THROWS_AS(run(text, {}, true), InputError);
}

TEST_CASE_FIXTURE(Harness, "metrics that are not finite are read back as they were") {
  const RunRecord written{.metrics = {{"a.up", HUGE_VAL}, {"a.down", -HUGE_VAL}, {"a.none", NAN}}};
  write_results(scratch / "out", {.runs = {written}});
  CHECK_CONTAINS(output("results.json"), "\"a.up\": null");
  const RunRecord read = parse_runs(output("results.json")).at(0);
  CHECK(read.metric("a.up") == HUGE_VAL);
  CHECK(read.metric("a.down") == -HUGE_VAL);
  CHECK(std::isnan(read.metric("a.none").value_or(0)));
}

TEST_CASE_FIXTURE(Harness, "an earlier run's results outlive a failure, but do not pass for new") {
  run(study);
  const std::string earlier = output("results.json");
  CHECK_THROWS_AS(run(study, {"end=input"}), InputError);
  CHECK(output("results.json") == earlier);
  CHECK_THROWS_AS(run(study, {"end=blow_up"}), RunError);
  CHECK(output("results.earlier.json") == earlier);
  CHECK_THROWS_AS(run(study, {"end=input"}), InputError);
  CHECK(!std::filesystem::exists(scratch / "out/results.json"));
  run(study, {}, true);
  CHECK(toy_runs()["solve"] == 5);
  CHECK(!std::filesystem::exists(scratch / "out/results.earlier.json"));
}

TEST_CASE_FIXTURE(Harness, "a folder serves one run at a time") {
  std::vector<std::string> messages;
  const auto start_others = [&] {
    for (const bool restart : {false, true}) {
      messages.push_back(message_of<RunError>([&] { run(study, {}, restart); }));
    }
  };
  registry.add(
      {"toy.meanwhile", "", [&] { return std::make_unique<MeanwhileTask>(start_others); }});
  CHECK(run("pipeline: {other: {module: toy.meanwhile}}").complete);
  REQUIRE(messages.size() == 2);
  for (const std::string& message : messages) CHECK_CONTAINS(message, "another run is writing to");
  CHECK(toy_runs().empty());
  CHECK(run(study).complete);
}

}  // namespace byparts::testing
