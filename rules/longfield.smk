"""The longfield branch."""


rule longfield:
    input:
        paper_outputs("longfield"),
