"""Parts that stand on each other: solve them together, and pass on their loads and sags."""
