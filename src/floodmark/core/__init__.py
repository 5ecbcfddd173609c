"""What every other package may use: notices, and the layout of variables and stores."""
