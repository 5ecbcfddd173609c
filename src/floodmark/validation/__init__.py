"""How well each design-flood method predicts the floods of years that it has not seen."""
