"""floodmark: five flood-frequency papers, from raw records to figures and checked numbers."""

from snakemake.utils import min_version

min_version("9.27")


include: "rules/common.smk"


config.update(or_exit(load_config, config, workflow.configfiles))


include: "rules/data.smk"
include: "rules/sweep.smk"
include: "rules/witt.smk"
include: "rules/aguilar.smk"
include: "rules/fischer.smk"
include: "rules/longfield.smk"
include: "rules/miniussi.smk"
include: "rules/catchments.smk"
include: "rules/report.smk"
# After the report, which fetches every data set that has been declared before it.
include: "rules/validation.smk"


rule all:
    default_target: True
    input:
        "results/index.html",


onstart:
    check_executor()
    announce_start()


onsuccess:
    announce_end()


onerror:
    announce_failure()
