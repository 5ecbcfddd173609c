# The settings of a run in this folder. A key that is left out keeps its default.

# Small ensembles and few gauges, as set in quick.yaml.
quick: false

# The witt branch.
witt:

# The aguilar branch.
aguilar:

# The fischer branch.
fischer:

# The longfield branch.
longfield:

# The miniussi branch.
miniussi:
