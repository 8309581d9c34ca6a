import numpy as np
import pytest
from scipy import stats

from evoreplica.core import random


def plain_xoshiro(state, count):
    """xoshiro256++ on Python's integers, step by step as its authors define it."""
    mask = 2**64 - 1

    def rotate(x, k):
        return ((x << k) | (x >> (64 - k))) & mask

    s = [int(word) for word in state]
    for _ in range(count):
        yield (rotate((s[0] + s[3]) & mask, 23) + s[0]) & mask
        t = (s[1] << 17) & mask
        s[2] ^= s[0]
        s[3] ^= s[1]
        s[1] ^= s[2]
        s[0] ^= s[3]
        s[2] ^= t
        s[3] = rotate(s[3], 45)


def test_first_word_by_hand():
    assert random.next_word(np.array([1, 2, 3, 4], dtype=np.uint64)) == 5 * 2**23 + 1


def test_single_and_bulk_draws_follow_the_plain_generator():
    rng, words = random.stream("x"), np.empty(50, dtype=np.uint64)
    expected = list(plain_xoshiro(rng, 60))
    random.fill_words(words, rng)
    assert words.tolist() + [random.next_word(rng) for _ in range(10)] == expected


def test_a_stream_depends_on_every_part_of_its_identity_but_not_on_key_order():
    cell = {"a": 1, "b": 2}
    identities = [("e", cell, 0), ("f", cell, 0), ("e", {"a": 2, "b": 1}, 0), ("e", cell, 1)]
    assert len({random.stream(*identity).tobytes() for identity in identities}) == 4
    assert (random.stream("e", {"b": 2, "a": 1}, 0) == random.stream("e", cell, 0)).all()


@pytest.mark.parametrize(
    ("draw", "arguments", "law"),
    [
        (random.between, (-2.0, 3.0), stats.uniform(-2, 5)),
        (random.normal, (1.0, 2.0), stats.norm(1, 2)),
        (random.cauchy, (0.5, 0.1), stats.cauchy(0.5, 0.1)),
    ],
)
def test_distributions(draw, arguments, law):
    rng = random.stream(1)
    assert stats.kstest([draw(rng, *arguments) for _ in range(20_000)], law.cdf).pvalue > 1e-3


def test_normals_in_bulk_are_normal_and_independent():
    draws, spare = np.zeros((2, 20_001))
    random.fill_normal(draws, spare, random.stream(1))
    assert stats.kstest(draws, "norm").pvalue > 1e-3
    assert stats.pearsonr(draws[:-1] ** 2, draws[1:] ** 2).pvalue > 1e-3


def test_integers_avoid_the_excluded_and_are_otherwise_uniform():
    rng = random.stream(2)
    counts = np.bincount([random.integer_except(rng, 7, 0, 3, 5) for _ in range(8000)])
    assert counts[[0, 3, 5]].sum() == 0
    assert stats.chisquare(counts[[1, 2, 4, 6]]).pvalue > 1e-3


def test_every_permutation_is_equally_likely():
    rng, seen = random.stream(3), []
    for _ in range(6000):
        random.shuffle(items := np.arange(3), rng)
        seen.append(items @ [9, 3, 1])
    counts = np.unique(seen, return_counts=True)[1]
    assert len(counts) == 6
    assert stats.chisquare(counts).pvalue > 1e-3
