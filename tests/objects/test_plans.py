"""Plans: they follow the real route, and compute nothing. The benchmark compares their times."""

import logging
import re

import pytest
from long_jobs import Inline, dense, solve
from support import ALGORITHMS, GF, ROOT, ZZ, PolynomialRing, make_ring, sage

from sage_resultants import generic_forms, resultant_plan
from sage_resultants.engine.modular import tasks
from sage_resultants.engine.routes import expansion, named


def field(plan, name):
    return re.search(rf"{name}: +(.*)", repr(plan))[1]


def test_sizes_are_those_of_the_paper_and_of_the_run():
    arguments = dense(ZZ, (5, 5, 5, 5))
    plan, executor = resultant_plan(*arguments), Inline()
    solve(arguments, executor=executor)
    assert field(plan, "matrix size") == "245"  # D'Andrea and Dickenstein's table
    assert abs(int(field(plan, "primes")) - len(executor.units())) <= 1
    assert field(resultant_plan(*arguments, algorithm="macaulay"), "matrix size") == "1,140"
    assert field(resultant_plan(*dense(GF(32003), (7, 6, 5), 1)), "points") == str(7 * 6 * 5 + 1)  # Bezout


@pytest.mark.parametrize(
    "base",
    ["ZZ", "QQ", "GF(2)", "GF(9, 'a')", "GF(2^127 - 1)", "Zmod(2^64)", "QuadraticField(3)", "RDF", "Zp(5)",
     "Frac(QQ['u'])", "QQ[['u']]"],
)  # fmt: skip
@pytest.mark.parametrize("algorithm", [None, *ALGORITHMS])
def test_a_plan_computes_nothing(base, algorithm, monkeypatch):
    for module, name in [(tasks.Task, "perform"), (named, "begin"), (expansion, "expand_resultant")]:
        monkeypatch.setattr(module, name, None)
    for degrees, parameters in [((9, 9, 9), 0), ((5, 4, 4), 1), ((3, 3), 6)]:
        plan = resultant_plan(*dense(make_ring(base), degrees, parameters), algorithm=algorithm)
        assert plan.seconds() > 0 and plan.memory() > 0 and "no matrix" not in repr(plan)


@pytest.mark.parametrize(
    "arguments, route",
    [(dense(GF(32003), (4, 4, 4), 2), "interpolation"), ((generic_forms([5, 5]),), "expansion by minors")],
    ids=["few", "many"],
)
def test_the_route_is_the_one_that_runs(arguments, route, caplog):
    assert route in field(resultant_plan(*arguments), "route")
    with caplog.at_level(logging.INFO, "sage_resultants"):
        solve(arguments)
    assert route in caplog.text


def test_balls_with_a_radius_have_a_plan():
    forms, _ = dense(ZZ, (30, 30, 30))
    ring = forms[0].parent().change_ring(make_ring("RBF"))
    assert "Sage's arithmetic" in repr(ring.resultant_plan([ring(f) / 3 for f in forms]))


def test_a_larger_job_takes_longer_and_more():
    small, large = (resultant_plan(*dense(ZZ, (d, d, d))) for d in (10, 60))
    assert large.seconds() > 10**4 * small.seconds() and large.memory() > 20 * small.memory()


def test_products_and_trivial_systems():
    R = PolynomialRing(ZZ, "x, y, z")
    x, y, z = R.gens()
    f, g = (x + 2 * y + 3 * z) ** 12 + x**12, (x - y + 5 * z) ** 12 + y**12
    assert "steps" in field(R.resultant_plan([x * f, g, f + z**12]), "route")
    assert field(R.resultant_plan([f, 0, g]), "route") == "no matrix is needed"


def test_a_job_out_of_reach_has_a_plan():
    plan = resultant_plan(*dense(GF(32003), (2,) * 20))
    assert plan.seconds() == float("inf") and plan.memory() > 10**13 and "would not fit" in repr(plan)


def test_a_matrix_that_is_too_large_counts():
    x, y, _ = PolynomialRing(ZZ, "x, y, z").gens()
    forms = [x**60000 + 3 * x * y**59999 + y**60000, x**59999 + 7 * y**59999 + x**5 * y**59994]
    assert resultant_plan(forms, [x, y], algorithm="bezoutian").memory() > 10**11


def test_threads_beyond_the_cores_gain_nothing():
    arguments = dense(ZZ, (20, 20, 20))
    assert resultant_plan(*arguments, threads=1000).seconds() > resultant_plan(*arguments).seconds() / 5


def test_a_plan_checks_the_options_but_touches_nothing(tmp_path):
    arguments, executor = dense(ZZ, (6, 6, 6)), Inline()
    plan = resultant_plan(*arguments, executor=executor, checkpoint=tmp_path / "job", progress=True)
    assert not executor.requests and not list(tmp_path.iterdir())
    with pytest.raises(ValueError, match="threads"):
        resultant_plan(*arguments, threads=0)
    copy = sage.loads(sage.dumps(plan))
    assert (repr(copy), copy.seconds(), copy.memory()) == (repr(plan), plan.seconds(), plan.memory())


def test_a_pickle_of_format_1():
    plan = sage.load(str(ROOT / "tests" / "data" / "plan_1.sobj"))
    assert field(plan, "matrix size") == "937" and 0 < plan.seconds() < 1 and plan.memory() > 10**6
