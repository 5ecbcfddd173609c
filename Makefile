PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/ready

.PHONY: all quick test test-numerics test-slurm bench lint setup config lock

all: $(READY)
	$(BIN)/floodmark run --cores $(CORES) $(ARGS)

quick: $(READY)
	$(BIN)/floodmark run --quick --cores $(CORES) $(ARGS)

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder $(ARGS)

# Repeats the numerical tests under other rounding: with another number of threads than `make test`
# has, and without the vector instructions that NumPy chooses on this processor.
NUMERICAL := tests/stats tests/bulletin17c tests/sediment tests/feh tests/floodtypes tests/clustering \
	tests/stepchange/test_detector.py tests/stepchange/test_phev.py tests/updating/test_update.py \
	tests/compatibility/test_library.py
THREADS = $(if $(filter 1,$(or $(OPENBLAS_NUM_THREADS),$(OMP_NUM_THREADS),$(shell getconf _NPROCESSORS_ONLN))),2,1)
VECTOR_PATHS = import numpy; print(*numpy.show_config("dicts")["SIMD Extensions"].get("found", []))

test-numerics: $(READY)
	OMP_NUM_THREADS=$(THREADS) OPENBLAS_NUM_THREADS=$(THREADS) \
		NPY_DISABLE_CPU_FEATURES="$$NPY_DISABLE_CPU_FEATURES $$($(BIN)/python -c '$(VECTOR_PATHS)')" \
		$(BIN)/pytest --numprocesses 2 --dist loadfile $(NUMERICAL) $(ARGS)

# Starts SLURM on this machine, as root: see docs/cluster.md.
test-slurm: $(READY)
	$(BIN)/pytest -m slurm --capture=no --exitfirst tests/workflow/test_slurm.py $(ARGS)

bench: $(READY)
ifeq ($(ARGS),accuracy)
	$(BIN)/python benchmarks/accuracy.py
else
	$(BIN)/python benchmarks/sweep.py
	$(BIN)/python benchmarks/readers.py
	$(BIN)/python benchmarks/workflow.py $(ARGS)
endif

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

# Needs uv. Add ARGS=--upgrade to move versions, and check that macOS 14 still gets wheels.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" --output-file envs/requirements.txt $(ARGS)
	{ sed '/- pip:/q' envs/conda.yaml; sed -n 's/^[a-z].*/      - "&"/p' envs/requirements.txt; } > envs/conda.new
	mv envs/conda.new envs/conda.yaml
