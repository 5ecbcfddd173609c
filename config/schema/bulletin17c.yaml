description: The settings of Bulletin 17C, the method `lp3_ema`.
type: object
additionalProperties: false
default: {}
dependentRequired: {regional_skew: [regional_skew_mse], regional_skew_mse: [regional_skew]}
properties:
  regional_skew:
    description: The regional skew of the logarithms. Without it, the station's skew is used.
    type: number
    minimum: -3
    maximum: 3
  regional_skew_mse:
    description: Its mean square error, which is the square of its standard error.
    type: number
    exclusiveMinimum: 0
  weighting:
    description: How the two skews are weighted. The first is PeakFQ's default, the second the Bulletin's text.
    enum: [hwn, inv]
    default: hwn
  low_outliers:
    description: "`mgbt` for the multiple Grubbs-Beck test, `none`, or a threshold in m3/s."
    type: [string, number]
    pattern: ^(mgbt|none)$
    exclusiveMinimum: 0
    default: mgbt
  regulated:
    description: Whether peaks with the USGS codes 6 and C are kept.
    type: boolean
    default: false
