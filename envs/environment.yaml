# From the repository's root: conda env create --file envs/environment.yaml
name: evoreplica
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.lock
      - --editable ..
