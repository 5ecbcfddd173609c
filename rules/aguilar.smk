"""The aguilar branch."""


rule aguilar:
    input:
        paper_outputs("aguilar"),
