# Every cargo call uses the release profile and the whole workspace, so clingo is compiled once.

export PATH := $(or $(CARGO_HOME),$(HOME)/.cargo)/bin:$(PATH)
# Through env, because make itself looks for programs on the PATH that it was started with.
CARGO := env cargo
FLAGS := --release --locked --workspace
SCOPS := $(or $(CARGO_TARGET_DIR),target)/release/scops
MAVEN := mvn --batch-mode --no-transfer-progress --file protege-bridge -Dscops.binary="$(abspath $(SCOPS))"
LISTEN := 127.0.0.1:8080

.PHONY: build run plugin test test-rust test-java lint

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

test: test-rust test-java

test-rust:
	@.ci/setup build test
	$(CARGO) test $(FLAGS) --no-fail-fast

test-java: build
	@.ci/setup java desktop
	$(MAVEN) --fail-at-end -Dspotless.check.skip verify

lint:
	@.ci/setup build lint java
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(FLAGS) --all-targets -- -D warnings
	$(MAVEN) --quiet test-compile spotless:check
