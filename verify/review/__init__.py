"""Set the verdicts against unread input, people's own answers, waivers and an earlier report."""
