"""One package for each paper, with all that knows its rivers or its printed numbers.

records.py  `read_<record>(raw, ...)`: the user's file, else the public one, else a stand-in
claims.py   `claims(stores)` and `tables(stores)`
figures.py  `figures(stores)`
"""
