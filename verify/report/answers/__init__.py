"""The engineering answers of a part, as data that any report can show. Start at `gather.py`."""
