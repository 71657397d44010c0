PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
DEV := .venv/.installed-dev
LOWEST := _build/lowest
INSTALL := $(BIN)/python -m pip install --quiet --constraint requirements.txt

# The tests run side by side, so each gets one thread.
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

.PHONY: test-lowest book pdf data lab test test-long lint bench figure pins clean

book: $(READY)  ## Fetch the public data if that can be done, and write the book to _build/html
	$(BIN)/sealsalmon data fetch --optional
	$(BIN)/sealsalmon build

pdf: $(READY)  ## The same, and print it to a PDF
	$(BIN)/sealsalmon data fetch --optional
	$(BIN)/sealsalmon build --pdf

data: $(READY)  ## Download the public data
	$(BIN)/sealsalmon data fetch

lab: $(READY)  ## Open the chapters in JupyterLab, keeping notebooks that you have worked in
	$(INSTALL) "jupyterlab>=4.2,<5" ipywidgets
	test -d notebooks || $(BIN)/sealsalmon notebooks -o notebooks
	$(BIN)/jupyter lab $(LAB_OPTIONS) notebooks

test: export SEALSALMON_OFFLINE = 1
test: $(DEV) book  ## Test the library, the commands and the built book
	$(ONE_THREAD) $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

test-long: $(DEV)  ## Run the calibration studies that take minutes
	$(ONE_THREAD) $(BIN)/pytest -m long

test-lowest:  ## Try the oldest versions that pyproject.toml allows (needs uv)
	uv venv --quiet --clear --python 3.11 $(LOWEST)
	uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --editable ".[cluster]"
	uv pip install --quiet --python $(LOWEST) --constraint requirements.txt pytest
	$(LOWEST)/bin/sealsalmon run --help >/dev/null
	$(LOWEST)/bin/sealsalmon run predation -p draws 200 -o $(LOWEST)/rerun
	$(LOWEST)/bin/pytest --confcutdir tests/tables tests/tables/test_sheets.py tests/tables/test_marks.py
	$(LOWEST)/bin/pytest --confcutdir tests/public tests/public/test_fetch.py

lint: $(DEV)  ## Check style and types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(DEV)  ## Measure speed and memory; ONLY=predation picks one group
	$(INSTALL) -r tests/benchmarks/requirements.txt
	$(BIN)/python tests/benchmarks/measure.py $(ONLY)

figure: $(READY)  ## Redraw the README's figure
	$(BIN)/python .github/figure.py

pins:  ## Bring requirements.txt into line with pyproject.toml (needs uv)
	uv pip compile --quiet --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml -o requirements.txt

clean:  ## Remove the built book and its cache
	rm -rf _build

$(READY): pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	touch $@

$(DEV): $(READY)
	$(INSTALL) --editable ".[dev]"
	touch $@
