"""Show the verdicts to people and to programs. No mechanics and no judging happen here."""
