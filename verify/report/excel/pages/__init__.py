"""A printed page for each detailed part. Start at `writer.py`."""
