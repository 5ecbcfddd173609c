"""The witt branch."""


rule witt:
    input:
        paper_outputs("witt"),
