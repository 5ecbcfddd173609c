figures:
  fig04_montford_maxima: >-
    Annual maxima of the Severn at Montford (NRFA station 54005), or the supplied ones. Water years are named by their end,
    one later than in the paper.
  fig05_montford_single_site: >-
    The enhanced single-site GLO at Montford over the gauged maxima. The limits are an addition.
  fig06_flood_layers: >-
    Peaks of ln(Zr/Rb) in each core, and their composite. The Roundabout cores were not published;
    unless the config names others, these are from Lago Pato, a lake in Patagonia. Substitute cores
    show the method and say nothing about the Severn. On the originals, the gauged years are shaded.
  fig07_threshold_regression: >-
    The regression of gauged peaks on ln(Zr/Rb), which gives the perception threshold.
  fig08_montford_curves: >-
    GLO curves at Montford: the enhanced single site, and maximum likelihood (ML) without and with the
    printed counts of palaeofloods (a); and how the curve with 54 of them moves with the threshold
    (b), the count (c) and the span (d).
  fig09_cwmdu_descriptors: >-
    Nant Cwm-du and its pooling group among all pooling stations. The group comes from a later release
    of the archive than the paper's. Unless descriptors are supplied, FARL is taken as 1 and FPEXT as 0.01.
  fig10_cwmdu_pooled: >-
    The pooled GLO at Nant Cwm-du from the printed QMED and L-moment ratios, with the 95 % limits of
    an ungauged site.
  fig11_cwmdu_berms: >-
    Reconstructed floods at Nant Cwm-du: the twelve of Table 2 or, if the unpublished survey is
    supplied, its berms (a) and the distinct floods among them (b).
  fig12_cwmdu_least_squares: >-
    The berm floods of Nant Cwm-du against the pooled GLO (a) and the least-squares one (b).
  fig13_cwmdu_curves: >-
    The pooled curve at Nant Cwm-du, and berm curves for three choices of roughness. That with
    Jarrett's is fitted; the other two are redrawn from Table 3 unless their discharges are supplied.
  extra_q100_sensitivity: >-
    The 100-year flood at Montford with 54 palaeofloods, as one input changes at a time. The 95 %
    limits take the threshold as exact.
tables:
  table1_montford_floods: >-
    Design floods at Montford in m³/s, and their change from the enhanced single site. The 95 % limits
    are an addition. With palaeofloods they take the threshold as exact and are far too narrow, so the
    floods for a threshold 10 % lower and higher stand beside those of the higher count.
  table2_cwmdu_least_squares: >-
    The berm floods of Nant Cwm-du, their plotting positions, and the GLO before and after fitting.
    Flows are in m³/s. The paper labels beta, the scale over the median, as α.
  table3_cwmdu_floods: >-
    Design floods at Nant Cwm-du in m³/s, and their change from the pooled curve. The limits of the
    berm curve are an addition, and take its flows and shape as exact. A fit that cannot be
    recomputed has a note that says why.
  extra_montford_group: >-
    The pooling group of Montford (station 0), with weights, discordancy and heterogeneity.
  extra_cwmdu_group: >-
    The pooling group of Fig. 9, with weights, discordancy and heterogeneity.
