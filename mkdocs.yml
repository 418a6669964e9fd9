site_name: gpu-vansas
site_dir: build/site
use_directory_urls: false # so that the built pages also open from a folder
theme:
  name: readthedocs
  highlightjs: false # it would be fetched from another site
  navigation_depth: 2
extra_css: [docs/site/style.css]
hooks: [docs/site/layout.py]
watch: [README.md, CHANGELOG.md]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

extra:
  # What the site holds, by its path in the repository.
  files:
    - README.md
    - CHANGELOG.md
    - LICENSE
    - docs/**/*.md
    - docs/images/*
    - docs/site/*.css
    - instances/README.md
    - benchmarks/records/*
    - notebooks/*.ipynb
    - gpu_vansas/**/*.toml

nav:
  - Home: README.md
  - docs/example.md
  - Planner's guide:
      - Overview: docs/planning/README.md
      - docs/planning/app.md
      - docs/planning/input.md
      - docs/planning/output.md
      - docs/planning/distances.md
      - docs/planning/roads.md
      - docs/planning/trucks.md
      - docs/planning/day.md
      - docs/planning/loads.md
      - docs/planning/drivers.md
      - docs/planning/factories.md
      - docs/planning/week.md
      - docs/planning/daily.md
  - Researcher's guide:
      - Overview: docs/research/README.md
      - docs/research/python.md
      - docs/research/exact.md
      - docs/research/experiments.md
      - docs/research/benchmarks.md
      - docs/research/paper.md
      - docs/cuda.md
  - Contributor's guide:
      - Overview: docs/contributing/README.md
      - docs/architecture.md
      - docs/contributing/fields.md
  - Reference:
      - Commands and fields: docs/reference.md
      - docs/formats/input.md
      - docs/formats/maps.md
      - docs/formats/benchmarks.md
      - docs/formats/output.md
      - instances/README.md
      - Our plans for benchmarks: benchmarks/records/README.md
      - docs/glossary.md
      - CHANGELOG.md
