"""Execute chapters, and turn them into a site, a report, a PDF or notebooks for a class."""
