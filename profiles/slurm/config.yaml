# snakemake --profile profiles/slurm          (docs/cluster.md)

# Your site's account and partition: the one place to set them.
default-resources:
  # slurm_account: my_project
  # slurm_partition: normal
  tmpdir: system_tmpdir

executor: slurm
# Submissions in the queue at once.
jobs: 100
# Each retry asks for more memory and time.
retries: 2
# Seconds for a shared file system to show a new file.
latency-wait: 60
# Works with or without an accounting database, where sacct would wait for ever.
slurm-status-command: squeue
# On a command line, the shell would read quotes in ids and paths a second time.
slurm-pass-command-as-script: true

# One job for each cell. A submission runs 51 of them, one after another, on one core.
config:
  - "sweep={cells_per_job: 1}"
groups:
  simulate_cells: cells
group-components:
  cells: 51
cores: 1
