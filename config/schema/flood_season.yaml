description: The first and last month of the flood season; [12, 2] crosses New Year. If empty, it is found from the dates of floods.
type: [array, "null"]
items: {type: integer, minimum: 1, maximum: 12}
minItems: 2
maxItems: 2
default: null
