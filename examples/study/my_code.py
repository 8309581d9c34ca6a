"""Methods and a problem of one's own, which the study files name."""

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


def my_de(fun, bounds, max_evals, seed, size=100, F=0.5, CR=0.9):
    """DE/rand/1/bin. It hands `fun` a whole generation at once, which is much faster."""
    generator, (lower, upper) = np.random.default_rng(seed), bounds.T
    x = generator.uniform(lower, upper, (size, len(bounds)))
    values = fun(x)
    while True:  # `fun` ends the run when the budget is spent
        a, b, c = (x[generator.permutation(size)] for _ in range(3))
        crossed = generator.random(x.shape) < CR
        crossed[np.arange(size), generator.integers(len(bounds), size=size)] = True
        trials = np.clip(np.where(crossed, a + F * (b - c), x), lower, upper)
        tried = fun(trials)
        wins = tried <= values
        x[wins], values[wins] = trials[wins], tried[wins]


def spring(x):
    """The weight of a coil spring, with a penalty for deflecting too little."""
    wire, coil, turns = x
    deflection = coil**3 * turns / (71785 * wire**4)
    return (turns + 2) * coil * wire**2 + 10 * max(0.0, 1 - deflection)
