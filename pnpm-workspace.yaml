# The examples have an install of their own.
packages: []
# `pnpm dev` and `pnpm test` install what is missing before they run.
verifyDepsBeforeRun: install
# Their binaries arrive as optional dependencies, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - sharp
