# Snakemake reads this profile on every run, and it wins over --profile.
# The default scheduler takes minutes over thousands of jobs.
scheduler: greedy
keep-going: true
rerun-incomplete: true
