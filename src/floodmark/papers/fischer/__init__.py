"""Fischer: type-based flood statistics with historical floods, at Wechselburg."""
