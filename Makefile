PYTHON ?= $(if $(filter Windows_NT,$(OS)),python,python3)
BIN = .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint bench

# Some example parts fail on purpose, which is exit status 1. Any other trouble still stops make.
demo: .venv/.installed
	$(BIN)/design-verify check examples/parts.xlsx --report reports/report.xlsx || test $$? -eq 1

# Each core already runs a worker, so threads for linear algebra would only get in each other's way.
test: export OPENBLAS_NUM_THREADS = 1
test: .venv/.installed-test
	$(BIN)/python -m pytest -q --numprocesses auto --dist loadfile

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed-bench
	$(BIN)/python benchmarks/run.py

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.installed-%: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
