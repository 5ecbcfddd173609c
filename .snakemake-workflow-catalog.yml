usage:
  mandatory-flags:
    desc: >-
      Install the floodmark package beside Snakemake first, with `pip install .` in a clone of the
      repository. It brings every dependency, so no software deployment is needed.
    flags: ""
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
