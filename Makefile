PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/ready

# A strict editable install links file by file, so it is redone when a source folder gains or loses one.
FILES := $(sort $(shell find app kinematics designs export -type f -not -path '*/__pycache__/*'))
ifneq ($(FILES),$(shell cat $(READY) 2>/dev/null))
.PHONY: $(READY)
endif

.PHONY: install demo test test-external lint bench gallery

demo: $(READY)
	$(BIN)/drivewright build gallery/toroid.toml -o out/toroid

install: $(READY)

test: $(READY)
	$(BIN)/pytest -n 2 --dist loadgroup -m "not external"

test-external: $(READY)
	$(BIN)/pytest -n 2 --dist loadgroup -m external

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p drivewright
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/startup.py

gallery: $(READY)
	$(BIN)/python gallery/render.py

$(READY): pyproject.toml constraints.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]' \
		--config-settings editable_mode=strict
	@echo '$(FILES)' > $@
