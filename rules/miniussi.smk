"""The miniussi branch."""


rule miniussi:
    input:
        paper_outputs("miniussi"),
