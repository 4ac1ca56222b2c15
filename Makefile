# Every cargo call uses the release profile and the whole workspace, so the solvers are compiled once.

export PATH := $(or $(CARGO_HOME),$(HOME)/.cargo)/bin:$(PATH)
# Through env, because make itself looks for programs on the PATH that it was started with.
CARGO := env cargo
FLAGS := --release --locked --workspace
SCOPS := $(or $(CARGO_TARGET_DIR),target)/release/scops
MAVEN := mvn --batch-mode --no-transfer-progress --file protege-bridge -Dscops.binary="$(abspath $(SCOPS))"
LISTEN := 127.0.0.1:8080
SHARED := ../shared
LINTERS := target/bench/venv/bin

.PHONY: build run plugin dist test-install test test-rust test-java lint

build:
	@.ci/setup build
	$(CARGO) build $(FLAGS) --bin scops

run: build
	@printf '%s\n' '' \
	  'Starting the daemon with examples/zoo.ofn loaded; Ctrl-C stops it. In another terminal, ask it:' '' \
	  '    curl --data-binary @examples/questions.xml -H "Content-Type: text/xml" http://$(LISTEN)/' '' \
	  'or, without the daemon:' '' \
	  '    $(SCOPS) reason examples/zoo.ofn' ''
	@$(SCOPS) serve --listen $(LISTEN) --load urn:example:zoo=examples/zoo.ofn

plugin: build
	@.ci/setup java
	$(MAVEN) --quiet --projects plugin --also-make -Dmaven.test.skip package
	@printf '%s\n' '' \
	  "Copy this file into the plugins folder of Protégé 5.6, or into ~/.Protege/plugins, and restart Protégé:" '' \
	  '    $(CURDIR)/protege-bridge/plugin/target/scops-protege.jar' ''

dist: plugin
	.ci/dist $(SCOPS) protege-bridge/plugin/target/scops-protege.jar

test-install:
	@.ci/setup build install
	.ci/install-checks

test: test-rust test-java test-bench

test-rust:
	@.ci/setup build test
	$(CARGO) test $(FLAGS) --no-fail-fast

test-java: build
	@.ci/setup java desktop
	$(MAVEN) --fail-at-end -Dspotless.check.skip verify

lint: lint-bench
	@.ci/setup build lint java
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(FLAGS) --all-targets -- -D warnings
	$(MAVEN) --quiet test-compile spotless:check

.PHONY: bench test-bench lint-bench

# A peer that cannot be installed only makes the benchmark skip its groups.
bench: build
	-@.ci/setup bench java peers
	python3 -B tests/bench --scops $(SCOPS) --shared "$(SHARED)" --only "$(ONLY)" $(BENCH)

test-bench:
	@.ci/setup bench
	python3 -B -m unittest discover --start-directory tests/bench

lint-bench:
	@.ci/setup bench java
	@$(LINTERS)/python -m pip --version >/dev/null 2>&1 || python3 -m venv target/bench/venv
	@$(LINTERS)/python -m pip install --quiet --disable-pip-version-check -r tests/bench/requirements.txt
	$(LINTERS)/ruff format --check tests/bench
	$(LINTERS)/ruff check tests/bench
	$(LINTERS)/mypy --strict --cache-dir target/mypy tests/bench
	mvn --quiet --batch-mode --file tests/bench/peers/pom.xml spotless:check compile
