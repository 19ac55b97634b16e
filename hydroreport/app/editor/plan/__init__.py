"""The plan of a network: what it shows, and what drawing on it changes in the study."""
