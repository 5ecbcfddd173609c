# The same rules and outputs, with small ensembles and few gauges.
{quick: true}
