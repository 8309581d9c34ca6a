import gc

# Compiling kernels makes millions of objects that stay, and collecting them is wasted time.
gc.set_threshold(200_000)

# The miniature run compiles every kernel, once, while the other process takes tests that need none.
FIRST = ["workflow/test_quick", "workflow/test_history", "scores/", "stats/", "display/"]
FIRST += ["workflow/", "test_verify", "papers/test_committed", "arena/", "publish/", "test_cli"]


def pytest_collection_modifyitems(items):
    """The long tests go first, so that both processes end together."""

    def place(item):
        path = item.nodeid.removeprefix("tests/")
        return next((k for k, start in enumerate(FIRST) if path.startswith(start)), len(FIRST))

    items.sort(key=place)
