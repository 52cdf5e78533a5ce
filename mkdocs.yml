site_name: sumo-bisos
strict: true
use_directory_urls: false  # so that the built manual also opens from a folder
theme:
  name: readthedocs
  highlightjs: false
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - index.md
  - tutorial.md
  - How to:
      - how-to/guide-live.md
      - how-to/measures.md
      - how-to/compare-variants.md
      - how-to/replace-duaiterate.md
      - how-to/od-matrix.md
      - how-to/road-works.md
      - how-to/guide-part-of-the-fleet.md
      - how-to/check-in-ci.md
      - how-to/cluster.md
      - how-to/sweep.md
      - how-to/own-costs.md
      - how-to/large-scenarios.md
      - how-to/explore-a-result.md
      - how-to/python.md
  - Concepts:
      - concepts/optimum-and-equilibrium.md
      - concepts/three-stages.md
      - concepts/live-guidance.md
      - concepts/reading-a-verdict.md
      - concepts/when-not-to-trust-it.md
  - Reference:
      - reference/command-line.md
      - reference/python-api.md
      - reference/installation.md
      - reference/inputs.md
      - reference/networks.md
      - reference/modelled.md
      - reference/output-files.md
      - reference/validation.md
      - reference/tables.md
      - reference/tntp.md
      - reference/glossary.md
  - Measurements:
      - benchmarks.md
      - paper.md
  - Internals:
      - internals/cost-models.md
      - internals/static-solver.md
      - internals/dynamic-search.md
      - internals/loader.md
      - internals/methods.md
      - internals/routing.md
      - development.md
