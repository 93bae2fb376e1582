PYTHON ?= python3
INSTALL ?= .venv/bin/python -m pip install --quiet
export PATH := $(CURDIR)/.venv/bin:$(PATH)
# Every job is a process, and would compile its imports anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint benchmark publish

run: .venv/.installed
	.venv/bin/snakemake $(if $(RECIPE),--config recipe=$(RECIPE))

test: .venv/.dev-installed
	.venv/bin/pytest -n auto --dist loadgroup

lint: .venv/.dev-installed
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy

benchmark: .venv/.dev-installed
	.venv/bin/python -m benchmarks

PUBLISHED ?= leaderboard leaderboard-an4 enhancers survival aurora adaptation rooms \
    osalpc lpmf pmvdr swlp filterbank calibration-digits calibration-triphones
# Each utterance's words are left out: they take up to tens of megabytes a recipe.
publish: .venv/.installed
	set -e; for recipe in $(PUBLISHED); do \
	    .venv/bin/snakemake --config recipe=$$recipe; \
	    rm -rf results/published/$$recipe; \
	    mkdir -p results/published/$$recipe; \
	    cp -R results/$$recipe/* results/published/$$recipe; \
	    rm results/published/$$recipe/utterances.csv*; \
	done
	.venv/bin/python -m pip freeze --exclude-editable > constraints.txt

.venv/bin/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | .venv/bin/python
	$(INSTALL) --editable .
	touch $@

.venv/.dev-installed: pyproject.toml | .venv/bin/python
	$(INSTALL) --editable '.[dev]'
	touch $@ .venv/.installed
