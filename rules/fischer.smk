"""The fischer branch."""


rule fischer:
    input:
        paper_outputs("fischer"),
