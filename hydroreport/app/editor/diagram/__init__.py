"""The diagram of the system: its works, their links, and the joining of two of them."""
