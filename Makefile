PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
WORKFLOW := .venv/installed-workflow
INSTALLED := .venv/installed
STEP := $(BIN)/python -m evoreplica.cli.steps {}

.PHONY: install quick check test test-all lint benchmark benchmark-start lowest newest publish protocol lock check-latex

# What the workflow needs.
$(WORKFLOW): envs/workflow.lock pyproject.toml
	@echo "Installing the workflow's packages into .venv"
	@sh scripts/install.sh $(PYTHON) .venv $<
	@touch $@

# That, and Jupyter, the SLURM plugin, the linters, and the libraries that the tests compare with.
$(INSTALLED): envs/requirements.lock pyproject.toml
	@echo "Installing all packages into .venv"
	@sh scripts/install.sh $(PYTHON) .venv $<
	@touch $(WORKFLOW) $@

install: $(INSTALLED)

quick: $(WORKFLOW)
	$(BIN)/snakemake --cores $(CORES) --config scale=quick

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# What needs no run of the workflow, no browser and no `make publish`.
check: lint
	$(BIN)/pytest --numprocesses 2 --quiet --ignore tests/workflow -m "not slow and not published and not thorough"

# In the order that tests/conftest.py gives.
test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder -m "not thorough"

test-all: test
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m thorough

benchmark: $(INSTALLED)
	$(BIN)/python -m benchmarks
	$(BIN)/python -m benchmarks.growth
	$(BIN)/python -m benchmarks.fixed_costs
	$(BIN)/python -m benchmarks.workflow

# A first call and a first quick run, beside an earlier commit's.
benchmark-start: $(WORKFLOW)
	$(BIN)/python -m benchmarks.start_up

# The two ends of the versions that pyproject.toml allows. Both need uv.
lowest: $(WORKFLOW)
	sh scripts/check_versions.sh $(PYTHON) lowest-direct

newest: $(WORKFLOW)
	sh scripts/check_versions.sh $(PYTHON) highest

# After the results or the docs have changed: renews what is committed and derives from them.
# With CEC2015=PATH, the runs on that benchmark's official data are checked too.
publish: $(INSTALLED)
	$(if $(CEC2015),$(BIN)/snakemake --cores $(CORES) site --config cec2015="$(CEC2015)")
	$(BIN)/snakemake --cores $(CORES) site
	$(BIN)/python -m evoreplica.publish.calibration
	$(BIN)/python -m evoreplica.publish.manual
	$(BIN)/python -m evoreplica.cli.reference
	$(STEP) site
	$(BIN)/python -m evoreplica.publish.notebooks notebooks/*.ipynb

# Needs pdflatex and booktabs, as in Debian's texlive-latex-recommended.
check-latex: $(WORKFLOW)
	$(BIN)/python scripts/check_latex.py

# Declares each settings.yaml, as it stands, to be its paper's protocol.
protocol: $(WORKFLOW)
	$(STEP) protocol

# Needs uv. The locks hold names and versions only, no download addresses.
COMPILE := PATH="$$PATH:$(BIN)" uv pip compile pyproject.toml --universal --python-version 3.11 \
	--no-header --no-annotate --quiet
lock:
	$(COMPILE) --all-extras --output-file envs/requirements.lock
	$(COMPILE) --extra build --constraints envs/requirements.lock \
		--output-file envs/workflow.lock
