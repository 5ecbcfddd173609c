figures: {}
tables: {}
