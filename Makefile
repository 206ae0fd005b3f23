PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check
BUILD_INPUTS := pyproject.toml setup.py $(wildcard bigroot/_kernels/*.[ch] bigroot/_kernels/*/*.[ch])
SYNC := $(if $(filter output-sync,$(.FEATURES)),--output-sync)

.PHONY: demo test lint suite-native suite-pure sanitize installs bench clean

demo: .venv/base
	PATH="$(CURDIR)/$(BIN):$$PATH" sh examples/demo.sh

# The two back ends run side by side, and each one's output stays together.
test: lint
	$(MAKE) --jobs=2 $(SYNC) suite-native suite-pure

lint: .venv/test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

suite-native: .venv/test
	$(BIN)/pytest -q

suite-pure: .venv/test
	BIGROOT_PURE=1 $(BIN)/pytest -q -p no:cacheprovider

sanitize: .venv/test
	sh .ci/sanitize $(BIN)

installs: .venv/test
	sh .ci/installs $(BIN)

bench: .venv/bench
	mkdir -p build
	$(BIN)/pytest benches --benchmark-json=build/bench.json
	$(BIN)/python -m benches.report build/bench.json

clean:
	rm -rf .venv build dist *.egg-info bigroot/_kernels/*.so

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/base: $(BUILD_INPUTS) | $(BIN)/python
	$(PIP) install --editable .
	touch $@

.venv/test .venv/bench: $(BUILD_INPUTS) | $(BIN)/python
	$(PIP) install --editable ".[$(@F)]"
	touch $@ .venv/base
