PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALLED := .venv/installed

PDF_PACKAGES := libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
TEST_PACKAGES := tesseract-ocr tesseract-ocr-deu tesseract-ocr-frk poppler-utils chromium chromium-driver

.PHONY: reports test lint pdf-packages clean

reports: $(INSTALLED) pdf-packages
	$(BIN)/geodoc build -o output

test: $(INSTALLED)
	@sh .ci/system-packages $(PDF_PACKAGES) $(TEST_PACKAGES)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(INSTALLED): pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q geodoc
	touch $@

pdf-packages:
	@sh .ci/system-packages $(PDF_PACKAGES)

clean:
	rm -rf .venv dist
