"""time.runge_kutta as `byparts check` sees it."""

from typing import Any

from tests.output.cases import WAVE, CaseTest, solver


class Check(CaseTest):
    def check(self, sigma: float, status: int, **solve: Any) -> str:
        case = solver(WAVE, periodic=True, scheme="leapfrog", final_time=0.1, **solve)
        case["sat"]["sigma"] = sigma
        program, _, path, *_ = self.command(case)
        return self.execute([program, "check", path], status)

    def test_it_refuses_a_step_that_the_run_could_not_choose(self) -> None:
        self.assertIn("no step makes leapfrog stable", self.check(1, status=2))
        self.check(0.5, status=0)
        self.check(1, status=0, steps=10)

    def test_it_warns_of_a_length_that_has_no_effect(self) -> None:
        self.assertIn("'length' has no effect", self.check(0.5, status=0, length=1))
        self.assertNotIn("no effect", self.check(0.5, status=0, length=1, cfl=0.5))
