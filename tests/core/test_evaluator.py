import numpy as np
from support import evaluator_for

import evoreplica as er
from evoreplica.core.evaluator import Goal, evaluate, running
from evoreplica.core.random import stream

SPHERE = er.problem("tlde/f1", dim=2)


def evaluated(evaluator, first_coordinates):
    points = np.column_stack([first_coordinates, np.zeros(len(first_coordinates))])
    evaluate(evaluator, points, values := np.empty(len(points)), stream())
    return values.tolist()


def test_budget_trace_and_nan_by_hand():
    evaluator = evaluator_for(SPHERE, 5, checkpoints=[1, 2, 3, 5])
    assert evaluated(evaluator, [np.nan, 3.0, 4.0]) == [np.inf, 9, 16]
    assert evaluated(evaluator, [2.0, 5.0, 0.0]) == [4, 25, np.inf]
    assert (evaluator.tally.evaluations, evaluator.tally.best) == (5, 4)
    assert evaluator.best_x.tolist() == [2, 0]
    assert evaluator.trace.tolist() == [np.inf, 9, 9, 4]
    assert not running(evaluator)


def test_a_goal_records_the_first_evaluation_that_met_it():
    evaluator = evaluator_for(SPHERE, goal=Goal(4.0))
    evaluated(evaluator, [3.0, 2.0, 1.0])
    assert evaluator.tally.goal_met_at == 2
    assert running(evaluator)


def test_a_goal_in_space_needs_a_new_best_point():
    evaluator = evaluator_for(SPHERE, goal=Goal(np.inf, True, np.array([1.0, 0.0]), 0.5))
    evaluated(evaluator, [-1.0, 1.2, 0.9])
    assert evaluator.tally.goal_met_at == 3
    assert not running(evaluator)


def test_more_points_than_one_batch():
    x = np.linspace(1, 2, 700)
    assert evaluated(evaluator_for(SPHERE), x) == (x**2).tolist()
