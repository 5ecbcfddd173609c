figures:
  fig04_montford_maxima: Annual maxima of the Severn at Montford (NRFA station 54005).
  fig08_montford_curves: >-
    GLO curves at Montford by maximum likelihood, without and with the palaeofloods of the
    Roundabout cores (a), and how the curve with 54 of them moves with the threshold (b), the count
    (c) and the span (d). The paper's enhanced single-site curve is not drawn.
  fig12_cwmdu_least_squares: >-
    The twelve berm floods of Nant Cwm-du against the pooled GLO (a) and the least-squares one (b).
tables:
  table1_montford_floods: >-
    Design floods at Montford in m³/s: the paper's three maximum likelihood columns. The 95 % profile
    limits are an addition. With palaeofloods they take the threshold as exact and are far too
    narrow, so the floods for a threshold 10 % lower and higher stand beside those of the higher count.
  table2_cwmdu_least_squares: >-
    The berm floods of Nant Cwm-du, their plotting positions, and the GLO before and after fitting.
    Flows are in m³/s. The shape is positive for a heavy tail, so it is minus the paper's κ.
