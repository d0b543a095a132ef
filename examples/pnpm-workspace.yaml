# The examples have their own install, so that working on the server downloads no framework.
packages:
  - astro
  - next
# Their binaries arrive as optional dependencies, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - sharp
