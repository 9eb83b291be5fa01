"""What a key means, and what to write in place of one that cannot be read."""
