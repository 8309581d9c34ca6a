"""A method and a problem of one's own, which study.yaml names."""

import numpy as np


def one_plus_one(fun, bounds, max_evals, seed, sigma=0.3):
    """A (1+1) evolution strategy with the one-fifth rule."""
    generator, (lower, upper) = np.random.default_rng(seed), bounds.T
    x = generator.uniform(lower, upper)
    value = fun(x)
    for _ in range(max_evals - 1):
        trial = np.clip(generator.normal(x, sigma * (upper - lower)), lower, upper)
        if (tried := fun(trial)) < value:
            x, value, sigma = trial, tried, sigma * 1.5
        else:
            sigma *= 1.5**-0.25


def spring(x):
    """The weight of a coil spring, with a penalty for deflecting too little."""
    wire, coil, turns = x
    deflection = coil**3 * turns / (71785 * wire**4)
    return (turns + 2) * coil * wire**2 + 10 * max(0.0, 1 - deflection)
