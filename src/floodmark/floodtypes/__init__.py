"""Type-based flood statistics with historical floods (Fischer, 2024)."""
