# For clusters that offer conda but no recent Python. It installs the same lock as `make`.
name: floodmark
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
