# Each target first installs what it needs into .venv, at the versions of constraints.txt.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-editor lint mutations install reference benchmark pin offline

demo: install
	$(BIN)/hydroreport build projects/hassi-khalifa/etude.toml

test: install
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m "not editor"

# The editor, in Chromium.
test-editor: install
	$(BIN)/python -m pytest -q -n 2 --dist loadfile -m editor tests/app/editor

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/mypy benchmarks tools examples/epreuve/hydroreport_epreuve

install: .venv/installed
	@sh tools/pango.sh $(BIN)/python

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) tools/install.py --check
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

# Rewrites the French reference of keys and results, and the API page.
reference: install
	$(BIN)/python tools/reference.py
	$(BIN)/python tools/api.py

# Changes each operator and constant of each formula in turn: the known values must notice.
mutations: install
	$(BIN)/python tools/mutations.py

# Needs XeLaTeX: see docs/performance.md.
benchmark: install
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[benchmarks]"
	$(BIN)/python benchmarks/build.py

# The folder to copy to a USB stick, for Windows. For fewer Pythons: make offline PYTHONS=3.14
offline: .venv/installed
	$(BIN)/python tools/offline_kit.py build/hydroreport-windows $(PYTHONS)

# Pins the newest versions that pyproject.toml allows, with those that only Windows installs.
pin:
	$(PYTHON) -m venv --clear build/pin
	build/pin/bin/python -m pip install --quiet --editable ".[dev,benchmarks]"
	build/pin/bin/python -m pip freeze --exclude-editable > constraints.txt
	build/pin/bin/uv pip compile --quiet --no-header --no-annotate --python-platform windows \
		--extra word pyproject.toml | grep -E '^(gstreamer|colorama|tzdata)' >> constraints.txt
	sort -fu -o constraints.txt constraints.txt
