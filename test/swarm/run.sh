#!/usr/bin/env bash
# Runs the suites that are named, or all. Each starts from an empty Swarm, so each gets a lab of its own.
set -euo pipefail
cd "$(dirname "$0")/../.."
(($#)) || set -- $(basename --suffix .suite.ts test/swarm/*.suite.ts)
for suite; do
  test/swarm/lab.sh vitest run --config test/swarm/vitest.config.ts "test/swarm/$suite.suite.ts"
done
