witt:
  title: Clustering, long memory and cycles in a 9.3 kyr flood record
  citation: >-
    Witt, Malamud, Mangili and Brauer (2017). Analysis and modelling of a 9.3 kyr palaeoflood record:
    correlations, clustering and cycles. Hydrology and Earth System Sciences 21, 5547–5581,
    doi:10.5194/hess-21-5547-2017.
  data: The paper's varve record is public, so its numbers can be checked one by one.
aguilar:
  title: Updating the flood frequency curve from earlier flows
  citation: >-
    Aguilar, Montanari and Polo. Real time updating of the flood frequency distribution through data
    assimilation. Revised manuscript, with the reply to its reviewers.
  data: >-
    The paper's two gauge records must be requested from their agencies. Other records of the Po
    and the Danube stand in for them unless you name the originals in the config.
fischer:
  title: Type-based flood statistics with historical floods
  citation: >-
    Fischer (2024). Incorporating historical flood events in type-based statistics. Journal of
    Hydrology, doi:10.1016/j.jhydrol.2024.131289.
  data: >-
    The state of Saxony publishes the Wechselburg record, but floodmark does not fetch it. Unless you
    name it in the config, the printed parameters are checked and the methods run on another river.
longfield:
  title: Sediment evidence in UK flood estimation
  citation: >-
    Longfield, Faulkner, Kjeldsen, Macklin, Jones, Foulds, Brewer and Griffiths (2018). Incorporating
    sedimentological data in UK flood frequency estimation. Journal of Flood Risk Management,
    doi:10.1111/jfr3.12449.
  data: >-
    The gauge records are public and the berm discharges printed. The cores were not published. Unless
    you name them in the config, the core steps run on others, which enter no Montford result.
miniussi:
  title: Step changes in flood frequency curves
  citation: Miniussi, Merz, Kaule and Basso. Identifying discontinuities of flood frequency curves.
  data: >-
    The US records are public, but the paper does not list its gauges, and floodmark does not fetch
    its German records. Shares of cases are judged only if you supply the paper's list.
