PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: install quick test lint benchmark publish lock

install: $(INSTALLED)

$(INSTALLED): envs/requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps -r envs/requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

quick: $(INSTALLED)
	$(BIN)/snakemake --cores $(CORES) --config scale=quick

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile

benchmark: $(INSTALLED)
	$(BIN)/python -m benchmarks
	$(BIN)/python -m benchmarks.growth
	$(BIN)/python -m benchmarks.workflow

# After the results or the docs have changed: renews what is committed and derives from them.
publish: $(INSTALLED)
	$(BIN)/python -m evoreplica.publish.manual
	$(BIN)/python -m evoreplica.workflow site {}
	$(BIN)/python -m evoreplica.publish.notebooks notebooks/*.ipynb

# Needs uv. The lock holds names and versions only, no download addresses.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file envs/requirements.lock
