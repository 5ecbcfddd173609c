PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/ready

.PHONY: all quick test test-slurm bench lint setup config lock

all: $(READY)
	$(BIN)/snakemake --cores $(CORES) $(ARGS)

quick: $(READY)
	$(BIN)/floodmark run --quick --cores $(CORES) $(ARGS)

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder $(ARGS)

# Starts SLURM on this machine, as root: see docs/cluster.md.
test-slurm: $(READY)
	$(BIN)/pytest -m slurm --capture=no --exitfirst tests/workflow/test_slurm.py $(ARGS)

bench: $(READY)
	$(BIN)/python benchmarks/sweep.py
	$(BIN)/python benchmarks/readers.py
	$(BIN)/python benchmarks/workflow.py $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakemake --lint

setup: $(READY)

$(READY): envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "floodmark needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-deps --requirement envs/requirements.txt
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

# Rewrite config/config.yaml, config/quick.yaml and the tables of docs/config.md from config/schema.
config: $(READY)
	$(BIN)/python -m floodmark.pipeline.config_text

# Needs uv. Add ARGS=--upgrade to move versions.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" --output-file envs/requirements.txt $(ARGS)
